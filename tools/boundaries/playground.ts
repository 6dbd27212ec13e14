import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pathsUnder } from '../workspace/layout.mjs';
import { findImports } from './imports.js';

const SOURCE = 'playground/src';

/** How each folder's imports may start. Only the worker sees wirefit, so none of its work can hold up the page. */
const ALLOWED: Readonly<Record<string, readonly string[]>> = {
  [`${SOURCE}/page`]: [`${SOURCE}/page/`, '@codemirror/', '@lezer/'],
  [`${SOURCE}/worker`]: [`${SOURCE}/worker/`, 'packages/cli/src/', '@wirefit/', 'diff', 'pako'],
};

/** One line for each import that the playground's source may not have. Files at its top are shared by both folders. */
export function playgroundProblems(root: string): string[] {
  const files = pathsUnder(join(root, SOURCE)).filter((path) => path.endsWith('.ts'));
  return files.flatMap((path) => {
    const file = `${SOURCE}/${path}`;
    return findImports(file, readFileSync(join(root, file), 'utf8'))
      .filter(({ specifier }) => specifier === undefined || !mayImport(posix.dirname(file), specifier))
      .map(({ specifier, line }) => `${file}:${line}: it may not import ${specifier ?? 'a computed name'}`);
  });
}

function mayImport(folder: string, specifier: string): boolean {
  const target = specifier.startsWith('.') ? posix.join(folder, specifier) : specifier;
  return posix.dirname(target) === SOURCE || (ALLOWED[folder] ?? []).some((start) => target.startsWith(start));
}
