import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown, unknownMembersOf } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { rewrite, writeError } from '../../../tests/support/outcome.js';

const settings = { unknownMembers: keepUnknown };
const wire = w.createSerializer(settings);
const Leaf = w.object({ a: w.integer() });

describe('keepUnknown', () => {
  class Point {
    a = 0;
  }

  it.each([
    ['nested objects', w.object({ list: w.array(Leaf) }), '{"list":[{"a":1,"x":1.0}],"30":0,"4":[ ]}'],
    ['an embedded string', embedded(Leaf), String.raw`"{\"a\":1,\"x\":1.0}"`],
    ['a flattened member', w.object({ leaf: w.flatten(Leaf), b: w.integer() }), '{"a":1,"b":2,"x":1.0}'],
    ['an absent flattened member', w.object({ leaf: w.optional(w.flatten(Leaf)) }), '{"x":1.0}'],
    ['a tagged variant', tagged('k', [w.extend(Leaf, { k: w.literal(1) })]), '{"a":1,"k":1,"x":1.0}'],
    ['a wrapper and its payload', wrapped({ L: Leaf }), '{"L":{"a":1,"x":1.0},"y":2.0}'],
    ['a variant by shape', byShape([Leaf, w.object({ b: w.integer() })]), '{"b":1,"x":1.0}'],
    ['an instance', w.instance(Point, Leaf), '{"a":1,"x":1.0}'],
    [
      'a transform',
      w.transform(Leaf, { read: ({ a }) => ({ b: a }), write: ({ b }) => ({ a: b }) }),
      '{"a":1,"x":1.0}',
    ],
  ])('keeps the members of %s', (_, model, text) => {
    expect(rewrite(model, text, settings)).toBe(text);
  });

  it('writes them after the declared ones', () => {
    expect(rewrite(Leaf, '{"x":1.0,"a":1}', settings)).toBe('{"a":1,"x":1.0}');
  });

  it('keeps them out of sight, and through a spread', () => {
    const leaf = wire.parse(Leaf, '{"a":1,"x":1.0}');
    expect(JSON.stringify(leaf)).toBe('{"a":1}');
    expect(wire.stringify(Leaf, { ...leaf, a: 2 })).toBe('{"a":2,"x":1.0}');
    expect(wire.stringify(Leaf, { a: 2 })).toBe('{"a":2}');
  });

  it('lets them be read and changed', () => {
    const leaf = wire.parse(Leaf, '{"a":1,"x":1.0}');
    expect(unknownMembersOf(leaf)?.get('x')?.text).toBe('1.0');
    unknownMembersOf(leaf)!.set('y', new w.RawJson('2.0'));
    expect(wire.stringify(Leaf, leaf)).toBe('{"a":1,"x":1.0,"y":2.0}');
    expect(unknownMembersOf(wire.parse(Leaf, '{"a":1}'))).toBeUndefined();
  });

  it('refuses a kept member whose name the writing model declares', () => {
    const leaf = wire.parse(Leaf, '{"a":1,"x":1.0}');
    const error = writeError(w.extend(Leaf, { x: w.integer() }), { ...leaf, x: 2 }, settings);
    expect(error).toMatchObject({ code: 'duplicate_member', path: ['x'] });
  });

  it("gives way to an object's own catch-all", () => {
    const value = wire.parse(w.extend(Leaf, { rest: extensionData(w.integer()) }), '{"a":1,"x":2}');
    expect([value.rest, unknownMembersOf(value)]).toEqual([new Map([['x', 2]]), undefined]);
  });

  it('can be turned on, or off, for a subtree', () => {
    const text = '[{"a":1,"x":1},{"a":1,"x":1}]';
    expect(rewrite(w.tuple([w.scoped(Leaf, settings), Leaf]), text)).toBe('[{"a":1,"x":1},{"a":1}]');
    const Dropping = w.scoped(Leaf, { unknownMembers: 'ignore' });
    expect(rewrite(w.tuple([Dropping, Leaf]), text, settings)).toBe('[{"a":1},{"a":1,"x":1}]');
  });

  it("leaves the user's object alone when a transform hands it out for writing", () => {
    const Boxed = w.transform(Leaf, { read: ({ a }) => ({ box: { a } }), write: ({ box }) => box });
    const value = wire.parse(Boxed, '{"a":1,"x":1.0}');
    expect(wire.stringify(Boxed, value)).toBe('{"a":1,"x":1.0}');
    expect(Reflect.ownKeys(value.box)).toEqual(['a']);
  });
});
