// These tools take most of a gigabyte, so they are kept out of the root's dependencies and installed on first use.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';

const FOLDER = join(repositoryRoot, 'tools/toolkit');
const MODULES = join(FOLDER, 'node_modules');

export function ensureToolkit(): void {
  const stamp = join(MODULES, '.installed-lockfile');
  const lockfile = readFileSync(join(FOLDER, 'package-lock.json'), 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  console.error('Installing the toolkit...');
  execFileSync('npm', ['ci', '--no-audit', '--loglevel=error'], { cwd: FOLDER, stdio: 'inherit' });
  writeFileSync(stamp, lockfile);
}

/** The full path of a file in the toolkit, such as `deno/deno`. */
export function toolkitPath(path: string): string {
  return join(MODULES, path);
}

/** The script behind a command of one of the toolkit's packages. */
export function toolkitScript(dependency: string, command: string): string {
  const { bin } = JSON.parse(readFileSync(join(MODULES, dependency, 'package.json'), 'utf8'));
  return join(MODULES, dependency, typeof bin === 'string' ? bin : bin[command]);
}
