import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { base64, embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw, tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const n = w.integer();
const A = w.object({ a: n });
const AB = w.object({ a: n, b: n });
const bothOrders = (...models: w.Model<any>[]) => [byShape(models), byShape(models.toReversed())];
const same = <T>(value: T) => value;

describe.each<[string, (model: w.Model<any>) => w.Model<any>, (json: string) => string, (value: object) => unknown]>([
  ['objects', same, same, same],
  ['embedded objects', (model) => embedded(model), JSON.stringify, same],
  ['objects under a layer', (model) => embedded(model, { layers: [base64] }), (json) => `"${btoa(json)}"`, same],
  ['arrays', (model) => w.array(model), (json) => `[${json}]`, (value) => [value]],
  ['tuples', (model) => w.tuple([n, model]), (json) => `[0,${json}]`, (value) => [0, value]],
  ['embedded arrays', (model) => embedded(w.array(model)), (json) => JSON.stringify(`[${json}]`), (value) => [value]],
])('among %s', (_, wrap, spell, hold) => {
  const unions = bothOrders(wrap(A), wrap(AB));

  it('each value finds the variant that declares its members', () => {
    for (const union of unions)
      for (const json of ['{"a":1}', '{"a":1,"b":2}']) expect(rewrite(union, spell(json))).toBe(spell(json));
  });

  it('a mistake in the richer one is the error, both ways', () => {
    for (const union of unions) {
      expect(readError(union, spell('{"a":1,"b":9007199254740993}')).path.at(-1)).toBe('b');
      expect(writeError(union, hold({ a: 1, b: 1.5 })).path.at(-1)).toBe('b');
    }
  });

  it('one that lacks a member or has another literal was not meant', () => {
    for (const richer of [w.extend(AB, { c: n }), w.object({ a: n, b: w.literal('x') })])
      for (const union of bothOrders(wrap(A), wrap(richer))) {
        expect(w.parse(union, spell('{"a":1,"b":2}'))).toEqual(hold({ a: 1 }));
        expect(w.stringify(union, hold({ a: 1, b: 2 }))).toBe(spell('{"a":1}'));
      }
  });

  it('a fallback that keeps everything gets the mistaken value', () => {
    const text = spell('{"a":1,"b":1.5}');
    for (const fallback of [raw(), w.json(), tolerant(w.boolean())])
      expect(rewrite(byShape([wrap(A), wrap(AB), fallback]), text)).toBe(text);
  });
});

it('a string and a record are such fallbacks too', () => {
  const text = '{"a":1,"b":1.5}';
  expect(w.parse(byShape([embedded(A), embedded(AB), w.string()]), JSON.stringify(text))).toBe(text);
  expect(w.parse(byShape([w.string(), embedded(AB)]), JSON.stringify('{"a":1,"b":2}'))).toBe('{"a":1,"b":2}');
  expect(rewrite(byShape([A, AB, w.record(w.number())]), text)).toBe(text);
});

it('a catch-all does not turn a request into a notification', () => {
  expect(readError(byShape([w.extend(A, { rest: extensionData() }), AB]), '{"a":1,"b":1.5}').path).toEqual(['b']);
});

it('a wrong value of an enumeration is a mistake', () => {
  expect(readError(byShape([A, w.extend(A, { b: w.enumeration(['x', 'y']) })]), '{"a":1,"b":"z"}').path).toEqual(['b']);
});

it('the same holds when the union is flattened', () => {
  const model = w.object({ id: n, rest: w.flatten(byShape([A, AB])) });
  expect(readError(model, '{"id":0,"a":1,"b":1.5}').path).toEqual(['b']);
  expect(writeError(model, { id: 0, rest: { a: 1, b: 1.5 } }).path).toEqual(['b']);
});

it('between arrays that declare as much, the first wins', () => {
  const Named = w.transform(A, { read: () => 'first', write: () => ({ a: 1 }) });
  expect(w.parse(byShape([w.array(Named), w.array(A)]), '[{"a":1}]')).toEqual(['first']);
});

it('a list that mixes two variants is no list of the poorer one', () => {
  const union = byShape([w.array(A), w.array(AB)]);
  expect(readError(union, '[{"a":1},{"a":1,"b":2}]')).toMatchObject({ path: [0, 'b'] });
  expect(writeError(union, [{ a: 1, b: 2 }, { a: 1 }])).toMatchObject({ path: [1, 'b'] });
});

it('a transform that keeps the form of its value does not hide the richer variant', () => {
  const through = (model: w.Model<any>) => w.transform(model, { read: same, write: same });
  for (const union of [...bothOrders(A, through(AB)), ...bothOrders(through(A), through(AB))]) {
    expect(w.stringify(union, { a: 1, b: 2 })).toBe('{"a":1,"b":2}');
    expect(writeError(union, { a: 1, b: 1.5 }).path).toEqual(['b']);
  }
});
