import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { bindError } from '../../../tests/support/outcome.js';

const A = w.object({ k: w.literal('a'), x: w.integer() });
const B = w.object({ k: w.literal('b') });

describe('a union that contradicts itself fails when it is bound', () => {
  it.each([tagged('k', []), wrapped({}), byShape([])])('$kind with no variants', (union) => {
    expect(bindError(union)).toBe('A union has no variants. Give it at least one.');
  });

  it.each([
    ['literal', w.literal('a')],
    ['enumeration', w.enumeration(['b', 'a'])],
    ['alias', w.literal('b', { aliases: ['a'] })],
  ])('one tag in two variants, through a %s', (_, k) => {
    expect(bindError(tagged('k', [A, w.object({ k })]))).toBe(
      'Both variant 0 {k, x} and variant 1 {k} have the tag "a". Give each variant its own.',
    );
  });

  it.each([
    ['missing', w.object({ j: w.named('k', w.literal('b')) })],
    ['any string', w.object({ k: w.string() })],
    ['open', w.object({ k: w.enumeration(['b'], { open: true }) })],
    ['never written', w.object({ k: w.readOnly(w.literal('b')) })],
  ])('a tag that is %s', (_, variant) => {
    expect(bindError(tagged('k', [A, variant]))).toBe(
      'In tagged(), variant 1 {k} does not declare k as a literal. ' +
        "The key is the property's name, not the wire's, and each variant needs a literal() there.",
    );
  });

  it('a tag with two wire names', () => {
    expect(bindError(tagged('k', [A, w.object({ k: w.named('kind', w.literal('b')) })]))).toBe(
      'The tag is k on the wire in variant 0 {k, x}, but kind in variant 1 {kind}. Give it the same wire name in each.',
    );
  });

  it.each([
    ['variant 1', w.string()],
    ['variant 1', raw()],
    ['variant 1', w.row(B)],
    ['variant 1 {k}', embedded(B)],
    ['variant 1 {k}', w.nullable(B)],
  ])('a tagged %s that is not an object on the wire', (name, variant) => {
    expect(bindError(tagged('k', [A, variant]))).toBe(
      `In tagged(), ${name} is not an object on the wire. Use byShape() or wrapped() for such variants.`,
    );
  });

  it('a variant that a factory turns into a string', () => {
    expect(bindError(tagged('k', [A, B]), { converters: [embedEverywhere(B)] })).toContain(
      'variant 1 {k} is not an object on the wire',
    );
  });

  it.each([byShape([A, w.string()]), wrapped({ A, Bare: null }), embedded(tagged('k', [A]))])(
    'a flattened $kind that is not always an object',
    (union) => {
      expect(bindError(w.object({ part: w.flatten(union) }))).toBe(
        'The flattened member part is not an object on the wire. ' +
          'Only objects, records and unions of objects have members to lift. A converter that wraps one must pass on its `members`.',
      );
    },
  );

  it('a flattened variant that claims a name of the parent', () => {
    expect(bindError(w.object({ x: w.string(), part: w.flatten(tagged('k', [B, A])) }))).toBe(
      'Both x and part.x claim the wire name "x". Give one another name with named().',
    );
  });

  it('a catch-all in a flattened variant and in the parent', () => {
    const union = tagged('k', [A, w.extend(B, { more: extensionData() })]);
    expect(bindError(w.object({ part: w.flatten(union), rest: extensionData() }))).toBe(
      'Both part.more and rest take the members that are left over. An object can have one catch-all.',
    );
  });

  it('a union that is its own variant', () => {
    const Loop: w.Model<any> = byShape([A, w.lazy(() => Loop)]);
    expect(bindError(Loop)).toBe(
      'A model contains itself with nothing in between. Put the recursion inside a member or an array.',
    );
  });

  it('a misspelled option', () => {
    expect(bindError(tagged('k', [A], { unknown: 'kept' as 'keep' }))).toBe(
      "The option `unknown` of a union is not valid. Use 'keep' or 'error'.",
    );
  });
});
