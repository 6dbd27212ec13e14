import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WireError } from '@wirefit/core';
import { applyPatch, type JsonPatchOperation } from '@wirefit/document';
import { describe, expect, it } from 'vitest';
import { findSuite, NEEDS_SUITES } from '../support/suites.js';

interface Case {
  readonly doc: unknown;
  readonly patch: JsonPatchOperation[];
  readonly expected?: unknown;
  readonly error?: string;
  readonly disabled?: boolean;
}

describe('json-patch-tests', () => {
  const folder = findSuite('json-patch-tests');
  if (folder === undefined) return it.skip(NEEDS_SUITES);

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
