// However a document is split, streaming its array must accept, give and report what `parse` does.
import * as w from '@wirefit/core';
import { readArray } from '@wirefit/stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { corpusBytes, corpusFiles, describeCorpus } from '../../../tests/support/corpus.js';
import { inChunks, outcome, utf8 } from './support.js';

const Document = w.object({ rows: w.array(w.json()) });
const located = ({ code, path, line, column, offset, issues }: w.WireError) =>
  ({ code, message: issues[0]!.message, path, line, column, offset }) as const;

async function expectLikeParse(input: string | Uint8Array, size: number, dialect: w.Dialect) {
  const whole = w.safeParse(Document, input, { dialect });
  const { values, error } = await outcome(readArray(w.json(), inChunks(input, size), { path: ['rows'], dialect }));
  if (whole.ok) expect({ values, error }).toEqual({ values: whole.value.rows, error: undefined });
  // `parse` looks for bad bytes and broken JSON first, but a stream can only report what it meets first.
  else if (
    whole.error.code === 'invalid_encoding' ||
    error?.code === 'wrong_type' ||
    error?.code === 'missing_member'
  ) {
    expect(error).toBeDefined();
  } else if (dialect === 'lenient' && error !== undefined && input[error.offset!] === '/') {
    // Where a comment interrupts a token, `parse` points after the comment and a stream points at it.
    expect([error.code, error.path]).toEqual([whole.error.code, whole.error.path]);
    expect(error.offset).toBeLessThanOrEqual(whole.error.offset!);
  } else expect(error && located(error)).toEqual(located(whole.error));
}

describe('readArray against parse', () => {
  const value = fc.constantFrom<unknown>(0, -1.5e30, 'é"\\]', '', true, null, [], {}, [1, ['a']], {
    b: { c: false },
    d: [],
  });
  const debris = fc.constantFrom(
    '',
    ...'{}[]:,"\'\\/ \n\r0-.ex'.split(''),
    '//',
    '/*',
    '*/',
    '/**/',
    '// x\n',
    'null',
    'a:',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), debris), { maxLength: 2 });

  it.each(['strict', 'lenient'] as const)('agrees on damaged documents in the %s dialect', async (dialect) => {
    const parts = fc.record({ a: value, rows: fc.array(value, { maxLength: 3 }), z: value });
    await fc.assert(
      fc.asyncProperty(
        parts,
        fc.nat(1),
        edits,
        fc.constantFrom(1, 3, 7, 1000),
        async (document, indent, changes, size) => {
          let text = JSON.stringify(document, null, indent);
          for (const [at, cut, insert] of changes) {
            text = text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut);
          }
          await expectLikeParse(text, size, dialect);
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describeCorpus('readArray on JSONTestSuite', () => {
  it.each([
    ['as an item', '{"rows":[0,', ']}'],
    ['before the array', '{"a":', ',"rows":[0]}'],
    ['after the array', '{"rows":[0],"z":', '}'],
  ])('agrees with parse on every case %s', async (_, before, after) => {
    for (const file of corpusFiles('jsontestsuite/test_parsing')) {
      const input = new Uint8Array(Buffer.concat([utf8(before), corpusBytes(file), utf8(after)]));
      for (const size of [input.length < 1000 ? 1 : 999, input.length]) await expectLikeParse(input, size, 'strict');
    }
  });
});
