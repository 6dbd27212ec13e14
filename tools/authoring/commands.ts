import { spawnSync } from 'node:child_process';

/** What `npm run` says about this workspace would lead a command in another folder back here. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_(local_)?prefix|npm_package_.*|INIT_CWD)$/.test(name)),
);

/** Runs a Node script and gives what it printed, or throws with that. */
export function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd,
    env: ENVIRONMENT,
    encoding: 'utf8',
  });
  if (status === 0) return stdout;
  throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error });
}

export function npm(cwd: string, ...args: string[]): string {
  const script = process.env['npm_execpath'];
  if (script === undefined) throw new Error('Run this with `npm run authoring`.');
  return node(cwd, script, ...args);
}
