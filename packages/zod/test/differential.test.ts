import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { fromZod } from '@wirefit/zod';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { LONG, randomSchemas } from './random-schemas.js';

const DIGITS = '9007199254740993';
const RUNS = 250;

/** What `z.bigint()` is to us, in the terms of what `JSON.parse` gives. */
const integerAsBigint = z.number().refine(Number.isInteger).transform(BigInt);

function forAll(long: boolean, check: (make: (bigint: z.ZodType) => z.ZodType, text: string) => void) {
  const cases = randomSchemas(long).chain(({ label, make, input }) =>
    fc.array(input, { minLength: 6, maxLength: 6 }).map((values) => {
      const texts = values.map((value) => JSON.stringify(value).replaceAll(`"${LONG}"`, DIGITS));
      return { make, texts, [fc.toStringMethod]: () => label };
    }),
  );
  fc.assert(
    fc.property(cases, ({ make, texts }) => {
      const schemas = new Map<z.ZodType, z.ZodType>();
      for (const text of texts) {
        try {
          check((bigint) => schemas.get(bigint) ?? schemas.set(bigint, make(bigint)).get(bigint)!, text);
        } catch (error) {
          throw new Error(`For ${text}: ${(error as Error).message}`, { cause: error });
        }
      }
    }),
    { numRuns: RUNS },
  );
}

const bigint = z.bigint();

/** Nothing where zod throws, which it does for an intersection whose sides disagree. */
function byZod(schema: z.ZodType, text: string) {
  try {
    return schema.safeParse(JSON.parse(text));
  } catch (error) {
    if (String(error).includes('Unmergable')) return undefined;
    throw error;
  }
}

it('accepts, refuses and returns what zod does', () => {
  const counts = { accepted: 0, refused: 0 };
  forAll(false, (make, text) => {
    const theirs = byZod(make(integerAsBigint), text);
    if (theirs === undefined) return;
    const ours = w.safeParse(fromZod(make(bigint)), text);
    expect(ours.ok, ours.ok ? 'zod refuses it' : ours.error.message).toBe(theirs.success);
    if (ours.ok) deepStrictEqual(ours.value, theirs.data);
    else expect(ours.error.code).not.toMatch(/converter|invalid_model/);
    counts[ours.ok ? 'accepted' : 'refused']++;
  });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(RUNS);
});

it('never alters a long integer, and differs from zod in nothing else', () => {
  const shown = (value: unknown) =>
    JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part)) ?? '';
  const outcomes = new Set();
  forAll(true, (make, text) => {
    const theirs = byZod(make(integerAsBigint), text);
    if (theirs === undefined || !text.includes(DIGITS)) return;
    const ours = w.safeParse(fromZod(make(bigint)), text);
    if (ours.ok) expect(shown(ours.value)).not.toContain('9007199254740992');
    if (ours.ok && shown(theirs.data).includes('9007199254740992')) expect(shown(ours.value)).toContain(DIGITS);
    if (!ours.ok && theirs.success) expect(ours.error.issues.map(({ code }) => code)).toContain('inexact_number');
    outcomes.add(ours.ok ? shown(ours.value).includes(DIGITS) : ours.error.code);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining([true, 'inexact_number']));
});

it('reads back what it writes, or says that it cannot write it', () => {
  let written = 0;
  forAll(false, (make, text) => {
    const model = fromZod(make(bigint));
    const first = w.safeParse(model, text);
    if (!first.ok || !w.validate(model, first.value).ok) return;
    const second = w.safeParse(model, w.stringify(model, first.value));
    expect(second.ok, second.ok ? '' : second.error.message).toBe(true);
    written++;
  });
  expect(written).toBeGreaterThan(RUNS);
});

it('edits a member beside any value, and leaves that value as it was', () => {
  forAll(false, (make, text) => {
    const model = fromZod(z.object({ value: make(bigint), n: z.number() }));
    const source = `{"value": ${text}, "n": 1, "undeclared": 1.0}`;
    if (!w.safeParse(model, source).ok) return;
    expect(edit(model, source, (value) => void (value.n = 2))).toBe(source.replace('"n": 1', '"n": 2'));
    expect(edit(model, source, (value) => ({ ...value, n: 2 }))).toBe(source.replace('"n": 1', '"n": 2'));
  });
});

it.each<[z.ZodType, string]>([
  [
    z.array(
      z
        .bigint()
        .catch(undefined as never)
        .default(1n),
    ),
    '[null]',
  ],
  [z.object({ a: z.strictObject({}) }).and(z.object({ a: z.looseObject({}) })), '{"a":{"b":1}}'],
  [z.strictObject({ a: z.number() }).and(z.object({ b: z.number() })), '{"a":1,"b":2,"c":3}'],
])('agrees with zod where a sample of this size seldom gets: %#', (schema, text) => {
  const [ours, theirs] = [w.safeParse(fromZod(schema), text), schema.safeParse(JSON.parse(text))];
  expect(ours.ok ? ours.value : undefined).toStrictEqual(theirs.data);
});
