import * as w from '@wirefit/core';
import { asZod } from '@wirefit/zod';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { again, errorOf, read } from './support.js';

const LONG = '9007199254740993';
const withId = (id: z.ZodType) => z.object({ id });
/** The function gives something that is not JSON, so zod runs the schema behind it. */
const leftToZod = (schema: z.ZodType) =>
  z.preprocess((value) => ({ ...(value as object), added: new Date(0) }), schema);

describe.each([
  ['as a model', (schema: z.ZodType) => schema],
  ['left to zod', leftToZod],
])('%s', (_, place) => {
  it.each<[string, z.ZodType]>([
    ['a bigint', z.bigint()],
    ['under catch', z.bigint().catch(0n)],
    ['in a union', z.union([z.bigint(), z.string()])],
    ['coerced', z.coerce.bigint()],
    ['behind lazy', z.lazy(() => z.bigint().nullable())],
    ['behind unknown', z.unknown().pipe(z.coerce.bigint())],
  ])('reads an integer of any size: %s', (name, id) => {
    // Behind a pipe, zod itself sees a double.
    const sizes = ['7', LONG, ...(name === 'behind unknown' ? [] : ['1234567890123456800', '25000000000000000000000'])];
    for (const digits of sizes) expect(read(place(withId(id)), `{"id":${digits}}`)).toEqual({ id: BigInt(digits) });
  });

  it.each<[string, z.ZodType, string?]>([
    ['a number', z.number()],
    ['under catch', z.number().catch(0)],
    ['coerced', z.coerce.number()],
    ['coerced from a string', z.coerce.number(), `"${LONG}"`],
    ['coerced from a padded string', z.coerce.number(), `" +0${LONG}"`],
    ['in a pipe', z.string().pipe(z.coerce.number()), `"${LONG}"`],
    ['in a transform', z.bigint().transform(Number)],
    ['on its way to a bigint', z.number().transform(BigInt), '1234567890123456800'],
  ])('refuses to alter a number: %s', (_name, id, digits = LONG) => {
    expect(errorOf(() => read(place(withId(id)), `{"id":${digits}}`))).toMatchObject({
      code: 'inexact_number',
      path: ['id'],
      column: 7,
    });
  });

  it('does not pass to an option that would drop the number', () => {
    const schema = z.union([withId(z.number()), z.object({})]);
    expect(errorOf(() => read(place(schema), `{"id":${LONG}}`))).toMatchObject({
      code: 'inexact_number',
      path: ['id'],
    });
  });

  it('passes to an option that keeps it', () => {
    const schema = place(z.union([withId(z.number()), withId(z.bigint())]));
    expect([read(schema, '{"id":7}'), read(schema, `{"id":${LONG}}`)]).toEqual([{ id: 7 }, { id: BigInt(LONG) }]);
  });
});

it('does not take another long number for the one that was refused', () => {
  const schema = z.union([z.object({ a: z.number() }), z.object({ b: z.bigint() })]);
  expect(errorOf(() => read(schema, `{"a":${LONG},"b":9007199254740995}`)).code).toBe('inexact_number');
});

it('catches a value that zod would have refused too', () => {
  expect(read(z.object({ id: z.number(), name: z.string() }).catch({ id: 0, name: '' }), `{"id":${LONG}}`)).toEqual({
    id: 0,
    name: '',
  });
});

it('takes the first option of a union for a small id', () => {
  const schema = z.union([z.object({ id: z.bigint(), name: z.string() }), z.object({ name: z.string() })]);
  expect(read(schema, '{"id":7,"name":"a"}')).toEqual({ id: 7n, name: 'a' });
});

it('checks a bigint as zod does', () => {
  expect(errorOf(() => read(z.int64(), '9223372036854775808')).message).toMatch(/^Too big/);
  expect(again(z.literal([1n, 9007199254740993n]), LONG)).toBe(LONG);
  expect(errorOf(() => read(z.literal(1n), '2')).code).toBe('wrong_value');
});

it('coerces a long integer to a string by its digits', () => {
  for (const digits of [LONG, '25000000000000000000000']) expect(read(z.coerce.string(), digits)).toBe(digits);
});

it('refuses a key that would be rounded', () => {
  expect(errorOf(() => read(z.record(z.number(), z.null()), `{"${LONG}":null}`))).toMatchObject({
    code: 'inexact_number',
    path: [LONG],
  });
});

it('keeps long numbers that the schema passes through', () => {
  const text = `{"any":${LONG},"other":[${LONG},1e999]}`;
  expect(again(z.looseObject({ any: z.unknown() }), text)).toBe(text);
});

it('has exact decimals through asZod', () => {
  const schema = z.object({ total: asZod(w.decimal()).refine((total) => total.compare(0) > 0, 'Must be positive') });
  expect(again(schema, '{"total":2.50}')).toBe('{"total":2.50}');
  expect(errorOf(() => read(schema, '{"total":-1}')).message).toMatch(/^Must be positive at total/);
});

it('coerces a long fraction to a string by its digits, and not to a bigint', () => {
  for (const digits of ['1234567890123456.78', '0.10000000000000001'])
    expect(read(z.coerce.string(), digits)).toBe(digits);
  expect(read(z.coerce.string(), '2.50000000000000000000')).toBe('2.5');
  expect(errorOf(() => read(z.coerce.bigint(), `${LONG}.5`)).code).toBe('wrong_type');
});

describe("the user's own code", () => {
  const parsed = z.string().transform((text) => JSON.parse(text));
  const inString = JSON.stringify(`{"id":${LONG},"n":1}`);

  it.each<[z.ZodType, string]>([
    [withId(z.string()).transform(({ id }) => ({ key: Number(id) })), `{"id":"${LONG}"}`],
    [z.string().transform((text) => text.split(',').map(Number)), `"1,${LONG}"`],
    [parsed, inString],
    [parsed.pipe(withId(z.coerce.bigint())), inString],
    [
      z.codec(z.string(), withId(z.number()), {
        decode: (text) => JSON.parse(text),
        encode: (value) => JSON.stringify(value),
      }),
      inString,
    ],
  ])('may not round a long id either: %#', (schema, text) => {
    expect(errorOf(() => read(schema, text)).code).toBe('inexact_number');
  });

  it('may round one that a later stage drops', () => {
    expect(read(parsed.pipe(z.object({ n: z.number() })), inString)).toEqual({ n: 1 });
  });

  it('is passed by where a preprocess only parses a string', () => {
    expect(
      read(
        z.preprocess((text) => JSON.parse(text as string), withId(z.bigint())),
        inString,
      ),
    ).toEqual({ id: BigInt(LONG) });
  });
});

it('refuses a number that is coerced out of a list', () => {
  expect(errorOf(() => read(z.coerce.number(), `[${LONG}]`))).toMatchObject({ code: 'inexact_number', path: [0] });
});
