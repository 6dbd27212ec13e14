// Prints a digest of the corpus. It is outside the workspace, where nx cannot see its files change.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathsUnder, repositoryRoot } from '../workspace/layout.mjs';

const hash = createHash('sha256');
if (process.env.WIREFIT_CORPUS) {
  const corpus = resolve(repositoryRoot, process.env.WIREFIT_CORPUS);
  for (const path of pathsUnder(corpus)) {
    const file = join(corpus, path);
    hash.update(`\0${path}\0`);
    if (statSync(file).isFile()) hash.update(readFileSync(file));
  }
}
console.log(hash.digest('hex'));
