import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { issuesOf, untyped } from '../outcomes.js';

const n = w.number();

describe('array', () => {
  it('reads and writes nested and empty arrays', () => {
    const Rows = w.array(w.array(n));
    expect(w.parse(Rows, ' [ [ ] , [ 1 , 2 ] ] ')).toEqual([[], [1, 2]]);
    expect(w.stringify(Rows, [[], [1, 2]])).toBe('[[],[1,2]]');
  });

  it('does not write a hole as null, or take something else for an array', () => {
    expect(issuesOf(() => w.stringify(w.array(w.nullable(n)), new Array(1)))).toEqual(['wrong_type [0]']);
    for (const value of ['ab', new Set([1]), { length: 0 }])
      expect(issuesOf(() => w.stringify(w.array(n), untyped(value)))).toEqual(['wrong_type']);
  });
});

describe('tuple', () => {
  const Entry = w.tuple([w.string(), n]);

  it('has a model for each position', () => {
    expect(w.parse(Entry, '["a",1]')).toEqual(['a', 1]);
    expect(w.stringify(Entry, ['a', 1])).toBe('["a",1]');
    expect(w.stringify(w.tuple([]), w.parse(w.tuple([]), '[ ]'))).toBe('[]');
  });

  it.each([[[]], [['a']], [['a', 1, 2]]])('refuses the length of %j both ways', (value) => {
    expect(issuesOf(() => w.parse(Entry, JSON.stringify(value)))).toEqual(['wrong_value']);
    expect(issuesOf(() => w.stringify(Entry, untyped(value)))).toEqual(['wrong_value']);
  });
});

describe('record', () => {
  it('does not rename its keys', () => {
    const snake = w.createSerializer({ naming: w.snakeCase });
    const Users = w.record(w.object({ userId: n }));
    expect(snake.stringify(Users, { firstUser: { userId: 1 } })).toBe('{"firstUser":{"user_id":1}}');
    expect(snake.parse(Users, '{"firstUser":{"user_id":1}}')).toEqual({ firstUser: { userId: 1 } });
  });

  it.each([
    [[1]],
    [new Map([['a', 1]])],
    [new Date(0)],
    [new URLSearchParams('a=1')],
    [new Headers({ a: '1' })],
    [/a/],
    [null],
  ])('does not write %o as an empty object', (value) => {
    expect(issuesOf(() => w.stringify(w.record(w.json()), untyped(value)))).toEqual(['wrong_type']);
  });

  it('writes own properties only, of an object with any prototype', () => {
    for (const prototype of [null, { inherited: 2 }])
      expect(w.stringify(w.record(n), Object.assign(Object.create(prototype), { a: 1 }))).toBe('{"a":1}');
  });
});

describe('map', () => {
  it('keeps the order of integer-like keys', () => {
    const Counts = w.map(w.string(), n);
    const counts = w.parse(Counts, '{"b":1,"10":2,"2":3}');
    expect([...counts.keys()]).toEqual(['b', '10', '2']);
    expect(w.stringify(Counts, counts)).toBe('{"b":1,"10":2,"2":3}');
  });

  it.each<[string, w.Model<any>, unknown]>([
    ['-7', w.integer(), -7],
    ['9007199254740993', w.int64(), 9007199254740993n],
    ['true', w.boolean(), true],
    ['a', w.enumeration(['a', 'b']), 'a'],
    ['2031-03-04', w.isoDate({ dateOnly: true }), new Date('2031-03-04')],
  ])('reads the name %s with the model of its keys', (name, key, value) => {
    expect(w.parse(w.map(key, n), `{"${name}":1}`)).toEqual(new Map([[value, 1]]));
    expect(w.stringify(w.map(key, n), new Map([[value, 1]]))).toBe(`{"${name}":1}`);
  });

  it('locates a name that is no key', () => {
    expect(issuesOf(() => w.parse(w.map(w.integer(), n), '{"x":1,"1.5":2," 1":3}'))).toEqual([
      'wrong_value x',
      'wrong_value ["1.5"]',
      'wrong_value [" 1"]',
    ]);
  });

  it('loses no value to two names for one key, or two keys for one name', () => {
    expect(issuesOf(() => w.parse(w.map(n, n), '{"1":1,"1.0":2}'))).toEqual(['duplicate_member ["1.0"]']);
    const twins = new Map([
      [new Date(0), 1],
      [new Date(0), 2],
    ]);
    expect(issuesOf(() => w.stringify(w.map(w.isoDate({ dateOnly: true }), n), twins))).toEqual([
      'duplicate_member ["1970-01-01"]',
    ]);
  });

  it.each<[w.Model<any>, unknown]>([
    [w.nullable(w.integer()), null],
    [w.nullable(w.string()), null],
    [w.enumeration(['a', 1]), 1],
  ])('does not write a key that would not read back (%#)', (key, value) => {
    expect(() => w.stringify(w.map(key, n), new Map([[value, 1]]))).toThrow(w.WireError);
  });

  it('fails when bound if its keys are containers', () => {
    expect(issuesOf(() => w.parse(w.map(w.array(n), n), '{}'))).toEqual(['invalid_model']);
  });

  it('writes nothing but a Map', () => {
    expect(issuesOf(() => w.stringify(w.map(w.string(), n), untyped({ a: 1 })))).toEqual(['wrong_type']);
  });
});

describe.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty', ''])('the name %j', (name) => {
  const Inner = w.object({ polluted: w.boolean() });
  const text = `{"${name}":{"polluted":true}}`;

  it.each<[string, w.Model<any>]>([
    ['record', w.record(Inner)],
    ['json', w.json()],
    ['object', w.object({ [name]: Inner })],
  ])('is data in %s', (_, model) => {
    const value = w.parse(model, text);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([[name, { polluted: true }]]);
    expect(w.stringify(model, value)).toBe(text);
  });

  it('is missing when it is only inherited', () => {
    const Optional = w.object({ [name]: w.optional(Inner) });
    expect(Object.keys(w.parse(Optional, '{}'))).toEqual([]);
    expect(w.stringify(Optional, {})).toBe('{}');
    expect(w.safeParse(w.object({ [name]: Inner }), '{}')).toMatchObject({
      error: { code: 'missing_member', path: [name] },
    });
  });

  it('is an unknown member where it is not declared', () => {
    expect(Object.getPrototypeOf(w.parse(w.object({}), text))).toBe(Object.prototype);
    expect(w.createSerializer({ unknownMembers: 'error' }).safeParse(w.object({}), text)).toMatchObject({
      error: { code: 'unknown_member', path: [name] },
    });
  });
});
