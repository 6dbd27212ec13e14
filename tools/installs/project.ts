import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { toolkitScript } from '../toolkit/toolkit.js';

export const TYPESCRIPTS = ['5.9', '6', '7'] as const;

/** A user's shell has none of what `npm run` adds, and no runtime should look for updates or report home. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)_|INIT_CWD$)/.test(name)),
  ),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NO_COLOR: '1',
};

/** A user's project, in a temporary folder that lasts as long as this process. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'wirefit-install-')));

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true, force: true }));
    this.write('package.json', JSON.stringify({ name: 'consumer', private: true, type: 'module' }));
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), text);
  }

  /** Returns what the command printed, or throws with it. */
  run(command: string, ...args: string[]): string {
    const options = { cwd: this.folder, env: ENVIRONMENT, maxBuffer: Infinity, timeout: 900_000 };
    const { error, status, stdout, stderr } = spawnSync(command, args, { ...options, encoding: 'utf8' });
    if (error) throw error;
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    return stdout.trim();
  }

  node(...args: string[]): string {
    return this.run(process.execPath, ...args);
  }

  install(...args: string[]): void {
    this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
  }

  /** The names of all installed packages, nested ones included. */
  installed(): string[] {
    const { packages } = JSON.parse(readFileSync(join(this.folder, 'node_modules/.package-lock.json'), 'utf8'));
    return Object.keys(packages)
      .map((path) => path.replace('node_modules/', ''))
      .sort();
  }

  /** Compiles into `out/`, checking our declarations too. Returns the paths of all files that the compiler read. */
  compile(version: (typeof TYPESCRIPTS)[number], files: string[], options: object = {}): string[] {
    const compilerOptions = {
      target: 'es2022',
      module: 'nodenext',
      lib: ['es2022', 'dom'],
      types: [],
      strict: true,
      skipLibCheck: false,
      // An exported model's inferred type must be one that the user's own declarations can name.
      declaration: true,
      rootDir: '.',
      outDir: 'out',
      ...options,
    };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    return this.node(toolkitScript(`typescript-${version}`, 'tsc'), '--project', '.', '--listFiles').split('\n');
  }
}

export function consumerSource(file: string): string {
  return readFileSync(new URL(`consumer/${file}`, import.meta.url), 'utf8');
}
