import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { again, errorOf, read, write } from './support.js';

const Day = z.codec(z.iso.date(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString().slice(0, 10),
});

it('writes a codec through its encode, and checks both ends', () => {
  expect(write(z.object({ day: Day }), { day: new Date(0) })).toBe('{"day":"1970-01-01"}');
  expect(errorOf(() => write(z.object({ day: Day }), { day: 'soon' }))).toMatchObject({
    code: 'wrong_type',
    path: ['day'],
  });
  expect(errorOf(() => write(Day, new Date(8e15))).code).toBe('failed_check');
});

it('refuses to write a one-way transform, and says where', () => {
  const schema = z.object({ rows: z.array(z.object({ at: z.string().transform((text) => new Date(text)) })) });
  expect(errorOf(() => write(schema, { rows: [{ at: new Date(0) }] })).message).toMatchInlineSnapshot(
    `"The schema transforms this value one way, so it cannot be written at rows[0].at. Use z.codec() in place of the transform. An edit that leaves the value alone needs no encoder."`,
  );
});

it('writes with another option of a union where there is one', () => {
  expect(again(z.union([z.string().transform(Number), z.number()]), '"5"')).toBe('5');
});

it('writes with the option that has all of the value', () => {
  const schema = z.union([z.object({ a: z.number() }), z.object({ a: z.number(), b: z.number() })]);
  expect(write(schema, { a: 1, b: 2 })).toBe('{"a":1,"b":2}');
});

it('does not write what two options of an exclusive union would read', () => {
  const schema = z.xor([z.string().min(2), z.string().max(2)]);
  expect(write(schema, 'abc')).toBe('"abc"');
  expect(errorOf(() => write(schema, 'ab')).code).toBe('ambiguous_variant');
});

it('writes a tidied value, but not one that each reading would change again', () => {
  expect(write(z.string().trim(), ' a ')).toBe('"a"');
  expect(
    errorOf(() =>
      write(
        z.number().overwrite((n) => n * 2),
        1,
      ),
    ).code,
  ).toBe('one_way_transform');
});

it('undoes a coercion at the end of a pipe', () => {
  expect(again(z.string().pipe(z.coerce.number()), '"2.5"')).toBe('"2.5"');
});

it('writes a coerced value as its own kind', () => {
  const schema = z.object({ n: z.coerce.number(), id: z.coerce.bigint(), at: z.coerce.date() });
  expect(again(schema, '{"n":"1","id":"2","at":0}')).toBe('{"n":1,"id":2,"at":"1970-01-01T00:00:00.000Z"}');
});

describe('a default', () => {
  it('is made anew for each value, and filled in on write', () => {
    let count = 0;
    const schema = z.object({ n: z.number().default(() => ++count), list: z.array(z.string()).default([]) });
    const [first, second] = [read(schema, '{}'), read(schema, '{}')];
    expect([first.n, second.n, first.list === second.list]).toEqual([1, 2, false]);
    expect(write(schema, {})).toBe('{"n":3,"list":[]}');
  });

  it('is left out where its own schema would refuse it', () => {
    const schema = z.object({ email: z.email().default('') });
    expect(again(schema, '{}')).toBe('{}');
    expect(errorOf(() => write(schema, { email: 'no' })).code).toBe('failed_check');
  });
});

it('leaves the missing items of a tuple off', () => {
  const schema = z.tuple([z.string(), z.number().optional()], z.null());
  expect([write(schema, ['a', undefined]), again(schema, '["a",1,null]')]).toEqual(['["a"]', '["a",1,null]']);
  expect(again(z.tuple([z.string(), z.number().optional(), z.number().default(3)]), '["a"]')).toBe('["a"]');
  expect(errorOf(() => write(schema, [])).code).toBe('wrong_value');
});

it("checks a record's keys", () => {
  const schema = z.record(z.enum(['a', 'b']), z.number());
  expect(errorOf(() => write(schema, { a: 1 }))).toMatchObject({ code: 'missing_member', path: ['b'] });
  expect(errorOf(() => write(schema, { a: 1, b: 2, c: 3 }))).toMatchObject({ code: 'unknown_member', path: ['c'] });
});

it('writes behind a preprocess that would leave the text alone', () => {
  const schema = z.preprocess((value) => (typeof value === 'string' ? value.trim() : value), z.string());
  expect(write(schema, 'a')).toBe('"a"');
  expect(errorOf(() => write(schema, ' a')).code).toBe('one_way_transform');
});

it('takes time in proportion to the depth under a recursive preprocess', () => {
  const Tree: z.ZodType = z.preprocess((value) => value, z.array(z.lazy(() => Tree)));
  const text = '['.repeat(60) + ']'.repeat(60);
  expect(again(Tree, text)).toBe(text);
});
