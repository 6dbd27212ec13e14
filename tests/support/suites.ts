import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { NEEDS_CORPUS } from '../../tools/vitest/corpus-reporter.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

/** The name of the skipped test that stands for a suite which is not there. */
export const NEEDS_SUITES = process.env.WIREFIT_CORPUS ? 'needs WIREFIT_SUITES' : NEEDS_CORPUS;

/** In the folder that WIREFIT_SUITES names, or else in `suites` beside the corpus. */
export function findSuite(name: string): string | undefined {
  const { WIREFIT_SUITES: suites, WIREFIT_CORPUS: corpus } = process.env;
  if (suites) return resolve(repositoryRoot, suites, name);
  const beside = corpus && resolve(repositoryRoot, corpus, '../suites', name);
  return beside && existsSync(beside) ? beside : undefined;
}
