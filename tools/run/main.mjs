// Runs a TypeScript script with tsx, in the folder where the npm command was typed. Packages load from built output.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';
import { TSX } from './tsx.mjs';

const args = process.argv.slice(2);
const scriptIndex = args.findIndex((arg) => !arg.startsWith('-'));
const [script, ...scriptArgs] = args.slice(scriptIndex);
if (scriptIndex < 0 || !script) {
  console.error('Usage: npm run script -- [--node-option...] <path from the repository root> [argument...]');
  process.exit(2);
}

const nodeOptions = ['--import', TSX, ...args.slice(0, scriptIndex)];
const result = spawnSync(process.execPath, [...nodeOptions, resolve(repositoryRoot, script), ...scriptArgs], {
  // npm moves to the repository root, but file arguments are relative to where the user typed them.
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
if (result.error) throw result.error;
process.exitCode = result.status ?? 1;
