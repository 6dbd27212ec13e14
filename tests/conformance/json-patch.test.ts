import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { WireError } from '@wirefit/core';
import { applyPatch, type JsonPatchOperation } from '@wirefit/document';
import { describe, expect, it } from 'vitest';
import { NEEDS_CORPUS } from '../../tools/vitest/corpus-reporter.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

interface Case {
  readonly doc: unknown;
  readonly patch: JsonPatchOperation[];
  readonly expected?: unknown;
  readonly error?: string;
  readonly disabled?: boolean;
}

/** In the folder that WIREFIT_SUITES names, or else in `suites` beside the corpus. */
function findSuite(): string | undefined {
  const { WIREFIT_SUITES: suites, WIREFIT_CORPUS: corpus } = process.env;
  if (suites) return resolve(repositoryRoot, suites, 'json-patch-tests');
  const beside = corpus && resolve(repositoryRoot, corpus, '../suites/json-patch-tests');
  return beside && existsSync(beside) ? beside : undefined;
}

describe('json-patch-tests', () => {
  const folder = findSuite();
  if (folder === undefined) return it.skip(process.env.WIREFIT_CORPUS ? 'needs WIREFIT_SUITES' : NEEDS_CORPUS);

  describe.for(['tests.json', 'spec_tests.json'])('%s', (file) => {
    const cases = (JSON.parse(readFileSync(join(folder, file), 'utf8')) as Case[]).filter(({ disabled }) => !disabled);
    it.for(cases)('%# $comment', ({ doc, patch, expected, error }) => {
      for (const operations of [patch, JSON.stringify(patch)]) {
        const apply = () => applyPatch(JSON.stringify(doc, null, 2), operations);
        if (error === undefined) expect(JSON.parse(apply())).toEqual(expected);
        else expect(apply).toThrow(WireError);
      }
    });
  });
});
