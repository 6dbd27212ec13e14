import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from './layout.mjs';

/**
 * The script behind a dependency's command. Running it with Node needs no shell, on any platform.
 * @param {string} dependency
 * @param {string} command
 * @returns {string}
 */
export function commandScript(dependency, command) {
  const folder = join(repositoryRoot, 'node_modules', dependency);
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[command]);
}

/**
 * Runs a Node script in the repository root. If it fails, shows what it printed and ends this process.
 * @param {string} script
 * @param {string[]} args
 * @returns {void}
 */
export function runQuietly(script, args) {
  const result = spawnSync(process.execPath, [script, ...args], {
    cwd: repositoryRoot,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (result.error) throw result.error;
  if (result.status === 0) return;
  console.error(result.stdout + result.stderr);
  process.exit(result.status ?? 1);
}
