// Installs and builds if need be, then runs a TypeScript script against the built packages.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { ensureBuilt } from '../workspace/build.mjs';
import { ensureInstalled } from '../workspace/install.mjs';
import { repositoryRoot } from '../workspace/layout.mjs';

const args = process.argv.slice(2);
const scriptIndex = args.findIndex((arg) => !arg.startsWith('-'));
const [script, ...scriptArgs] = args.slice(scriptIndex);
if (scriptIndex < 0 || !script) {
  console.error('Usage: npm run script -- [--node-option...] <path from the repository root> [argument...]');
  process.exit(2);
}

ensureInstalled();
ensureBuilt();

const nodeOptions = ['--import', new URL('register.mjs', import.meta.url).href, ...args.slice(0, scriptIndex)];
const result = spawnSync(process.execPath, [...nodeOptions, resolve(repositoryRoot, script), ...scriptArgs], {
  // npm moves to the repository root, but file arguments are relative to where the user typed them.
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
if (result.error) throw result.error;
process.exitCode = result.status ?? 1;
