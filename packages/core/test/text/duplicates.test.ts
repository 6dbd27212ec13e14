import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { custom, errorOf, issuesOf } from '../outcomes.js';

const n = w.number();
const unique = w.createSerializer({ duplicates: 'error' });
const Walker = custom({
  read(reader) {
    const all = {};
    reader.beginObject();
    for (let name; (name = reader.nextName()) !== undefined;) Object.assign(all, { [name]: reader.readNumber() });
    return all;
  },
});
const fromMap = { read: (map: Map<string, number>) => Object.fromEntries(map), write: () => new Map() };
const MODELS: [string, w.Model<any>][] = [
  ['object', w.object({ a: n, b: n })],
  ['record', w.record(n)],
  ['map', w.transform(w.map(w.string(), n), fromMap)],
  ['json', w.json()],
  [
    'a catch-all',
    w.transform(w.object({ rest: w.flatten(w.record(n)) }), { read: ({ rest }) => rest, write: (rest) => ({ rest }) }),
  ],
];
const twice = '{"a":1,"b":2,"\\u0061":3}';

describe('a repeated name', () => {
  it.each(MODELS)('has its last value, in its first place, in %s', (_, model) => {
    expect(Object.entries(w.parse(model, twice))).toEqual(Object.entries(JSON.parse(twice)));
  });

  it.each(MODELS)('takes back the mismatch of an earlier occurrence in %s', (_, model) => {
    expect(w.parse(model, '{"a":["wrong"],"b":2,"a":3}')).toEqual({ a: 3, b: 2 });
  });

  it('does not fall back on an earlier occurrence, or merge with it', () => {
    expect(errorOf(() => w.parse(w.object({ a: n }), '{"a":1,"a":null}'))).toMatchObject({ path: ['a'], column: 12 });
    const Nested = w.object({ a: w.object({ x: w.optional(n), y: w.optional(n) }) });
    expect(w.parse(Nested, '{"a":{"x":1},"a":{"y":2}}')).toEqual({ a: { y: 2 } });
  });

  it('does not excuse broken JSON in an earlier occurrence', () => {
    expect(issuesOf(() => w.parse(w.object({ a: n }), '{"a":[tru],"a":1}'))).toEqual(['invalid_json a[0]']);
  });
});

describe("duplicates: 'error'", () => {
  it.each([
    ...MODELS,
    ['unknown members', w.object({})],
    ['a converter of your own', Walker],
    ['a skipped value', custom({})],
  ] as typeof MODELS)('points at the second name in %s', (_, model) => {
    expect(errorOf(() => unique.parse(model, twice)).issues).toMatchObject([
      { code: 'duplicate_member', path: ['a'], column: 14 },
    ]);
  });

  it('looks inside members that are skipped', () => {
    expect(issuesOf(() => unique.parse(w.object({}), `{"x":[${twice}]}`))).toEqual(['duplicate_member x[0].a']);
  });

  it('allows one name in different objects, and names that every object inherits', () => {
    const text = '{"a":{"a":1},"toString":[{"a":1},{"a":1}],"__proto__":1}';
    expect(unique.stringify(w.json(), unique.parse(w.json(), text))).toBe(text);
    expect(unique.parse(w.object({}), text)).toEqual({});
  });

  it('can hold for one subtree, or for all but one', () => {
    const text = `[${twice},${twice},${twice}]`;
    const around = (duplicates: 'last' | 'error') => w.tuple([w.json(), w.scoped(w.json(), { duplicates }), w.json()]);
    expect(issuesOf(() => w.parse(around('error'), text))).toEqual(['duplicate_member [1].a']);
    expect(issuesOf(() => unique.parse(around('last'), text))).toEqual([
      'duplicate_member [0].a',
      'duplicate_member [2].a',
    ]);
  });

  it('reaches the values of a scope that is flattened', () => {
    const Flat = w.object({ inner: w.flatten(w.scoped(w.object({ b: w.json() }), { duplicates: 'error' })) });
    expect(issuesOf(() => w.parse(Flat, `{"b":${twice}}`))).toEqual(['duplicate_member b.a']);
  });
});
