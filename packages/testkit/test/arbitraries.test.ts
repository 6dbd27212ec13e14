import type { Converter, Shape } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { base64, embedded } from '@wirefit/embedded-literal';
import { arbitraryText, arbitraryValue, checkConformance, ConformanceError } from '@wirefit/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const draw = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, 300);
const distinct = <T>(values: T[]) => new Set(values);

/** Reads any JSON at all, so that what is drawn depends on the shape alone. */
const claiming = (shape: Shape): Converter<w.RawJson> => ({
  shape,
  read: (reader) => reader.readRaw(),
  write: (writer, value) => writer.writeRaw(value),
});

it.each<[string, w.AnyModel]>([
  ['bounds', w.tuple([w.range(w.integer(), { min: -3, max: 900 }), w.range(w.number(), { min: 0.25, max: 0.5 })])],
  ['64 bits', w.tuple([w.int64(), w.int64({ unsigned: true, quoted: true })])],
  ['lengths', w.length(w.array(w.length(w.string(), { min: 20, max: 21 })), { min: 5, max: 6 })],
  ['a pattern', w.pattern(w.string(), /^[a-f]{3}-\d+$/i)],
  ['formats', w.tuple([w.isoDate(), w.isoDate({ dateOnly: true }), w.bytes(), w.bytes({ alphabet: 'base64url' })])],
  ['a set of few possible items', w.set(w.boolean())],
  ['keys with a model', w.map(w.range(w.integer(), { min: 1 }), w.boolean())],
  ['encoded layers', embedded(w.object({ a: embedded(w.string()) }), { layers: [base64] })],
])('aims well enough that nothing is refused: %s', (_, model) => {
  expect(checkConformance(model, { runs: 30, skip: ['adapters', 'errors'] })).toEqual({ passed: 30, refused: 0 });
});

it('reaches each variant, alias and order of members', () => {
  const Shape = tagged('k', [
    w.object({ k: w.literal('a'), n: w.optional(w.aliased(['old'], w.literal(1))) }),
    w.object({ k: w.literal('b') }),
  ]);
  expect(distinct(draw(arbitraryText(Shape)).map((text) => text.replaceAll(' ', '')))).toEqual(
    distinct([
      '{"k":"a"}',
      '{"k":"b"}',
      '{"k":"a","n":1}',
      '{"n":1,"k":"a"}',
      '{"k":"a","old":1}',
      '{"old":1,"k":"a"}',
    ]),
  );
});

it('reaches the cases that converters get wrong', () => {
  expect(draw(arbitraryText(w.decimal()))).toEqual(expect.arrayContaining(['2.50', '9007199254740993', '1e999', '-0']));
  expect(draw(arbitraryValue(w.string()))).toEqual(expect.arrayContaining(['', '"', '\ud800', '__proto__']));
  expect(draw(arbitraryValue(w.int64())).some((id) => id > 2n ** 53n)).toBe(true);
});

it('leaves out what the model refuses for reasons beyond its shape', () => {
  const even = w.refine(w.range(w.integer(), { min: 0, max: 5 }), (n) => n % 2 === 0, 'Expected an even number');
  expect(distinct(draw(arbitraryValue(even)))).toEqual(distinct([0, 2, 4]));
});

it('follows the serializer', () => {
  const serializer = w.createSerializer({ naming: w.snakeCase });
  expect(distinct(draw(arbitraryText(w.object({ isNew: w.literal(true) }), { serializer })))).toEqual(
    distinct(['{"is_new":true}']),
  );
});

it('takes strings for a format of your own', () => {
  const colour = claiming({ type: 'string', checks: { format: 'colour' } });
  expect(distinct(draw(arbitraryText(colour, { formats: { colour: fc.constant('red') } })))).toEqual(
    distinct(['"red"']),
  );
});

it('leaves off the items of a tuple that are not required', () => {
  const items: Shape[] = [{ type: 'null' }, { type: 'enum', values: [1] }];
  expect(distinct(draw(arbitraryText(claiming({ type: 'tuple', items, required: 1 }))))).toEqual(
    distinct(['[null]', '[null,1]']),
  );
});

it('ends a recursion, after going some way into it', () => {
  interface List {
    next: List | null;
  }
  const List: w.Model<List> = w.object({ next: w.nullable(w.lazy(() => List)) });
  const lengthOf = (list: List | null): number => (list === null ? 0 : 1 + lengthOf(list.next));
  expect(distinct(draw(arbitraryValue(List)).map(lengthOf))).toEqual(distinct([1, 2, 3, 4]));
});

it('says so when a recursion has no end', () => {
  const Endless: w.Model<any> = w.object({ next: w.lazy(() => Endless) });
  expect(() => arbitraryText(Endless)).toThrow('No finite JSON text');
});

it('gives up on a model that refuses its whole shape, where a filter would never return', () => {
  const never = arbitraryText(w.refine(w.boolean(), () => false, 'No'));
  expect(() => draw(never)).toThrow(ConformanceError);
});
