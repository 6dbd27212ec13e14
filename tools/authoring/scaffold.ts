import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';
import { node, npm } from './commands.js';

const NOT_SOURCE = ['.cache', '.git', '.nx', 'coverage', 'dist', 'node_modules'];
const NAME = 'scaffold-trial';

/** Generates an adapter in a copy of the repository, and holds it to what CI asks of any package. */
export function scaffoldInCopy(copy: string): void {
  const folder = `packages/${NAME}`;
  const exec = (...args: string[]): string => npm(copy, 'exec', '--no', '--', ...args);
  cpSync(repositoryRoot, copy, {
    recursive: true,
    filter: (path) => path === repositoryRoot || !NOT_SOURCE.includes(basename(path)),
  });
  npm(copy, 'ci', '--include=dev', '--prefer-offline', '--no-audit');

  npm(copy, 'run', 'new:adapter', '--', NAME);
  npm(copy, 'install', '--include=dev', '--prefer-offline', '--no-audit');

  // Unlike `run-many`, `run` fails if the package lacks the target.
  for (const target of ['build', 'test', 'lint', 'typecheck']) exec('nx', 'run', `@wirefit/${NAME}:${target}`);
  assert(existsSync(join(copy, folder, 'dist/index.d.ts')));
  npm(copy, 'run', 'boundaries');
  exec('prettier', '--check', folder, 'tools/boundaries');
  // The README's sample runs on the built core.
  exec('nx', 'run', '@wirefit/core:build');
  node(copy, 'tools/run/main.mjs', 'tools/docs/main.ts', `${folder}/README.md`);
}
