import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

const n = w.number();
const Point = w.object({ x: n, y: n });
const closed = w.createSerializer({ unknownMembers: 'error' });

describe('object', () => {
  it('reads members in any order and spelling, and writes them as declared', () => {
    const point = w.parse(Point, '{ "y" : 2 , "\\u0078" : 1 }');
    expect(Object.entries(point)).toEqual([
      ['x', 1],
      ['y', 2],
    ]);
    expect(w.stringify(Point, { y: 2, x: 1 })).toBe('{"x":1,"y":2}');
  });

  it('tells apart names that are nearly alike', () => {
    const names = ['a', 'ab', 'abc', 'abcd', 'abcde', 'aXcde', 'abcXe', 'é', 'è', '\u0080', 'a"', 'a\\'];
    const Alike = w.object(Object.fromEntries(names.map((name) => [name, w.optional(n)])));
    for (const name of names)
      expect(w.parse(Alike, JSON.stringify({ abcdef: 0, ê: 0, [name]: 1 }))).toEqual({ [name]: 1 });
  });

  it('drops undeclared members both ways', () => {
    expect(w.parse(Point, '{"x":1,"z":{"x":9},"y":2}')).toEqual({ x: 1, y: 2 });
    expect(w.stringify(Point, untyped({ x: 1, y: 2, password: 'p' }))).toBe('{"x":1,"y":2}');
  });

  it('reports each undeclared member at its name, when told to', () => {
    const { issues } = errorOf(() => closed.parse(Point, '{"a":0,"x":1,"y":2,"b":0}'));
    expect(issues).toMatchObject([
      { code: 'unknown_member', path: ['a'], column: 2 },
      { code: 'unknown_member', path: ['b'], column: 20 },
    ]);
  });

  it('reports each missing member both ways', () => {
    expect(issuesOf(() => w.parse(Point, '{}'))).toEqual(['missing_member x', 'missing_member y']);
    expect(issuesOf(() => w.stringify(Point, untyped({ x: undefined })))).toEqual([
      'missing_member x',
      'missing_member y',
    ]);
  });

  it('does not let a transform invent a missing member', () => {
    const Pixels = w.transform(w.string(), { read: (text) => parseFloat(text), write: (size) => `${size}px` });
    expect(issuesOf(() => w.stringify(w.object({ width: Pixels }), untyped({})))).toEqual(['missing_member width']);
  });

  it('writes an instance, through its getters', () => {
    class Diagonal {
      x = 1;
      get y() {
        return this.x;
      }
    }
    expect(w.stringify(Point, new Diagonal())).toBe('{"x":1,"y":1}');
  });

  it.each([[null], [[]], ['a'], [new Map()]])('does not write %o, even with no member required', (value) => {
    expect(issuesOf(() => w.stringify(w.object({ a: w.optional(n) }), untyped(value)))).toEqual(['wrong_type']);
  });
});

describe('optional and nullable', () => {
  const Both = w.object({ a: w.optional(n), b: w.nullable(n), c: w.optional(w.nullable(n)) });

  it('keep missing and null apart', () => {
    expect(w.parse(Both, '{"b":null}')).toStrictEqual({ b: null });
    expect(w.parse(Both, '{"a":0,"b":0,"c":null}')).toStrictEqual({ a: 0, b: 0, c: null });
    expect(w.stringify(Both, { a: undefined, b: null, c: null })).toBe('{"b":null,"c":null}');
  });

  it('do not stand in for each other', () => {
    expect(issuesOf(() => w.parse(Both, '{"a":null}'))).toEqual(['wrong_type a', 'missing_member b']);
    expect(issuesOf(() => w.stringify(Both, untyped({ a: null })))).toEqual(['wrong_type a', 'missing_member b']);
  });
});

describe('extend', () => {
  it('adds members, declares one anew in its old place, and leaves the base alone', () => {
    const Labelled = w.extend(Point, { z: n, x: w.string() });
    expect(w.stringify(Labelled, { z: 3, y: 2, x: 'a' })).toBe('{"x":"a","y":2,"z":3}');
    expect(w.parse(Point, '{"x":1,"y":2,"z":3}')).toEqual({ x: 1, y: 2 });
  });

  it('refuses a base that is not an object model', () => {
    expect(issuesOf(() => w.extend(untyped(w.nullable(Point)), {}))).toEqual(['invalid_model']);
  });
});

describe('named', () => {
  const snake = w.createSerializer({ naming: w.snakeCase });

  it.each([w.named('$Id', w.optional(n)), w.optional(w.named('$Id', n))])(
    'overrides the naming policy, inside or outside optional (%#)',
    (theId) => {
      const Item = w.object({ theId, theSize: n });
      expect(snake.stringify(Item, { theId: 1, theSize: 2 })).toBe('{"$Id":1,"the_size":2}');
      expect(snake.parse(Item, '{"$Id":1,"the_size":2}')).toEqual({ theId: 1, theSize: 2 });
      expect(snake.parse(Item, '{"theId":1,"the_id":1,"the_size":2}')).toStrictEqual({ theSize: 2 });
    },
  );

  it('puts the wire name in paths', () => {
    const Item = w.object({ id: w.named('ID', n) });
    expect(issuesOf(() => w.parse(Item, '{"ID":""}'))).toEqual(['wrong_type ID']);
    expect(issuesOf(() => w.stringify(Item, { id: NaN }))).toEqual(['wrong_type ID']);
  });
});

describe('flatten', () => {
  const Pin = w.object({ id: n, place: w.flatten(w.object({ at: w.flatten(Point), z: n })) });

  it('lifts members through any number of levels', () => {
    const pin = { id: 0, place: { at: { x: 1, y: 2 }, z: 3 } };
    expect(w.stringify(Pin, pin)).toBe('{"id":0,"x":1,"y":2,"z":3}');
    expect(w.parse(Pin, '{"z":3,"y":2,"id":0,"x":1}')).toEqual(pin);
  });

  it('leaves the check for unknown members to the owner', () => {
    expect(issuesOf(() => closed.parse(Pin, '{"id":0,"x":1,"y":"","z":3,"at":4}'))).toEqual([
      'wrong_type y',
      'unknown_member at',
    ]);
  });

  it.each([w.flatten(w.optional(Point)), w.optional(w.flatten(Point))])(
    'is all or nothing, inside or outside optional (%#)',
    (at) => {
      const Maybe = w.object({ at, id: n });
      expect(w.parse(Maybe, '{"id":0}')).toStrictEqual({ id: 0 });
      expect(w.stringify(Maybe, { id: 0 })).toBe('{"id":0}');
      expect(w.stringify(Maybe, w.parse(Maybe, '{"id":0,"y":2,"x":1}'))).toBe('{"x":1,"y":2,"id":0}');
      expect(issuesOf(() => w.parse(Maybe, '{"id":0,"x":1}'))).toEqual(['missing_member y']);
    },
  );

  it('gives a record the members that are left over, and never a claimed name', () => {
    const Bag = w.object({ rest: w.flatten(w.record(n)), id: w.optional(w.string()) });
    expect(closed.parse(Bag, '{"a":1,"id":"x","b":2}')).toEqual({ rest: { a: 1, b: 2 }, id: 'x' });
    expect(w.stringify(Bag, { rest: { a: 1 }, id: 'x' })).toBe('{"a":1,"id":"x"}');
    expect(issuesOf(() => w.stringify(Bag, { rest: { id: 1 } }))).toEqual(['duplicate_member id']);
  });

  it('works through a transform', () => {
    const Pair = w.transform(Point, { read: ({ x, y }) => [x, y] as const, write: ([x, y]) => ({ x, y }) });
    const Holder = w.object({ pair: w.flatten(Pair) });
    expect(w.parse(Holder, '{"x":1,"y":2}')).toEqual({ pair: [1, 2] });
    expect(w.stringify(Holder, { pair: [1, 2] })).toBe('{"x":1,"y":2}');
  });
});

describe('a contradictory object', () => {
  const rest = w.flatten(w.record(n));
  const refusal = (model: w.AnyModel, settings = {}) => {
    const { code, message } = errorOf(() => w.createSerializer(settings).verify(model));
    expect(code).toBe('invalid_model');
    return message;
  };

  it('names both claims on a wire name', () => {
    expect(refusal(w.object({ x: n, at: w.flatten(Point) }))).toMatchInlineSnapshot(
      `"Both x and at.x claim the wire name "x". Give one another name with named()."`,
    );
    expect(refusal(w.object({ a: n, b: w.named('a', n) }))).toMatchInlineSnapshot(
      `"Both a and b claim the wire name "a". Give one another name with named()."`,
    );
    expect(refusal(w.object({ userId: n, userID: n }), { naming: w.snakeCase })).toMatchInlineSnapshot(
      `"Both userId and userID claim the wire name "user_id". Give one another name with named()."`,
    );
  });

  it('names both catch-alls', () => {
    expect(refusal(w.object({ rest, inner: w.flatten(w.object({ rest })) }))).toMatchInlineSnapshot(
      `"Both rest and inner.rest take the members that are left over. An object can have one catch-all."`,
    );
  });

  it('names a flattened member that is no object', () => {
    expect(refusal(w.object({ list: w.flatten(w.array(n)) }))).toMatchInlineSnapshot(
      `"The flattened member list is not an object on the wire. Only objects, records and unions of objects have members to lift. A converter that wraps one must pass on its \`members\`."`,
    );
  });

  it('says from JavaScript what the compiler would have said', () => {
    expect(refusal(w.array(untyped(w.optional(n))))).toMatchInlineSnapshot(
      `"Expected a model, found a member. A member can only be a property of object()."`,
    );
    expect(refusal(w.object({ a: w.named('b', untyped(w.flatten(Point))) }))).toMatchInlineSnapshot(
      `"The member "a" is both named() and spread over its parent. named() is for a member with one wire name, which a flattened member or a catch-all does not have."`,
    );
    expect(refusal(w.array(untyped(w.string)))).toMatchInlineSnapshot(
      `"Expected a model, found a function. Call it: write string(), not string."`,
    );
    expect(refusal(w.array(untyped(undefined)))).toMatchInlineSnapshot(
      `"Expected a model, found undefined. If the model is declared further down, or imported in a circle, wrap it in lazy()."`,
    );
  });
});
