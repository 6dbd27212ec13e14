import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { describe, it } from 'vitest';
import { NEEDS_CORPUS } from '../../tools/vitest/corpus-reporter.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

/** A suite that reads the corpus. Without one, `define` is never called, so it may list and read files freely. */
export function describeCorpus(name: string, define: () => void): void {
  if (process.env.WIREFIT_CORPUS) {
    corpusRoot();
    describe(name, define);
  } else {
    describe(name, () => it.skip(NEEDS_CORPUS));
  }
}

/** Every file at any depth under `folder`, sorted, as a `/`-separated path from the corpus root. */
export function corpusFiles(folder: string): string[] {
  const root = corpusRoot();
  const files = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => join(root, folder, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => relative(root, path).replaceAll(sep, '/'));
  // A loop over no files would pass without testing anything.
  if (files.length === 0) throw new Error(`The corpus has no files under ${folder}.`);
  return files.sort();
}

/** A plain `Uint8Array`, since a `Buffer` compares and slices differently. */
export function corpusBytes(path: string): Uint8Array {
  return new Uint8Array(readFileSync(join(corpusRoot(), path)));
}

/** The file as UTF-8, with its BOM if it has one. Throws on other bytes rather than replacing them. */
export function corpusText(path: string): string {
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(corpusBytes(path));
}

function corpusRoot(): string {
  const setting = process.env.WIREFIT_CORPUS;
  if (!setting) throw new Error('WIREFIT_CORPUS is not set. Read the corpus only inside describeCorpus.');
  const root = resolve(repositoryRoot, setting);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`WIREFIT_CORPUS names ${root}, which is not a folder.`);
  }
  return root;
}
