import { relative } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../support/corpus.js';

afterEach(() => vi.unstubAllEnvs());

it('lists and reads a corpus named from the repository root', () => {
  const corpus = scratchFolder({ 'a/z.json': '1', 'a/deep/b.json': '\ufeff2', 'other/c.json': '3' });
  vi.stubEnv('WIREFIT_CORPUS', relative(repositoryRoot, corpus));
  expect(corpusFiles('a')).toEqual(['a/deep/b.json', 'a/z.json']);
  expect(corpusBytes('a/z.json')).toStrictEqual(Uint8Array.of(0x31));
  expect(corpusText('a/deep/b.json')).toBe('\ufeff2');
});

it('fails, rather than skips, when the named folder is missing', () => {
  vi.stubEnv('WIREFIT_CORPUS', 'no-such-corpus');
  expect(() => describeCorpus('suite', () => {})).toThrow('is not a folder');
});
