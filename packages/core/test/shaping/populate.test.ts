import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { issuesOf } from './expectations.js';

const Size = w.object({ w: w.number(), h: w.number() });
const Circle = w.object({ k: w.literal('circle'), r: w.number(), fill: w.string() });
const Square = w.object({ k: w.literal('square'), side: w.number() });

describe('populate', () => {
  it('sets what is present, leaves the rest, and returns the target', () => {
    const target = { w: 1, h: 2, mine: true };
    expect(w.populate(Size, target, '{"h":3,"other":4}')).toBe(target);
    expect(target).toStrictEqual({ w: 1, h: 3, mine: true });
  });

  it('does not put a default or an omitted null over an existing value', () => {
    const model = w.object({ a: w.withDefault(w.number(), 0), b: w.nullable(w.number()), c: w.optional(w.number()) });
    const serializer = w.createSerializer({ omit: 'nulls' });
    expect(w.populate(model, { a: 1, b: 2 }, '{}', { serializer })).toStrictEqual({ a: 1, b: 2 });
  });

  it.each([
    ['nested', Size, '{"size":{"h":3}}'],
    ['nullable', w.nullable(Size), '{"size":{"h":3}}'],
    ['optional', w.optional(Size), '{"size":{"h":3}}'],
    ['lazy', w.lazy(() => Size), '{"size":{"h":3}}'],
    ['refined', w.refine(Size, () => true, ''), '{"size":{"h":3}}'],
    ['scoped', w.scoped(Size, { naming: w.pascalCase }), '{"size":{"H":3}}'],
    ['sorted', w.sortedKeys(Size), '{"size":{"h":3}}'],
    ['possibly []', w.orEmptyArray(Size), '{"size":{"h":3}}'],
    ['tolerant', tolerant(Size), '{"size":{"h":3}}'],
    ['embedded', embedded(Size), '{"size":"{\\"h\\":3}"}'],
    ['flattened', w.flatten(Size), '{"h":3}'],
    ['optionally flattened', w.optional(w.flatten(Size)), '{"h":3}'],
  ])('fills a %s object in place', (_, member, text) => {
    const size = { w: 1, h: 2 };
    const target = { size };
    w.populate(w.object({ size: member as typeof Size }), target, text);
    expect(target.size).toBe(size);
    expect(size).toStrictEqual({ w: 1, h: 3 });
  });

  it('wants a whole object where the target has none', () => {
    const model = w.object({ a: w.nullable(Size), b: w.optional(w.flatten(Size)) });
    expect(issuesOf(() => w.populate(model, { a: null }, '{"a":{"h":3},"w":1}'))).toEqual([
      'missing_member at a.w',
      'missing_member at h',
    ]);
    const filled = w.populate(model, { a: null }, '{"a":{"w":1,"h":2},"w":3,"h":4}');
    expect(filled).toStrictEqual({ a: { w: 1, h: 2 }, b: { w: 3, h: 4 } });
    expect(w.populate(model, filled, '{"a":null}')).toStrictEqual({ a: null, b: { w: 3, h: 4 } });
  });

  it('replaces collections and leaves the old ones as they were', () => {
    const model = w.object({ list: w.array(Size), record: w.record(w.number()), set: w.set(w.number()) });
    const before = () => ({ list: [{ w: 1, h: 2 }], record: { a: 1 }, set: new Set([1]) });
    const target = before();
    const old = { ...target };
    w.populate(model, target, '{"list":[],"record":{"b":2},"set":[2]}');
    expect(target).toStrictEqual({ list: [], record: { b: 2 }, set: new Set([2]) });
    expect(old).toStrictEqual(before());
  });

  it('takes the last of two objects under one name, as parse does', () => {
    const target = { size: { w: 1, h: 2 } };
    w.populate(w.object({ size: Size }), target, '{"size":{"w":8},"size":{"h":9}}');
    expect(target).toStrictEqual({ size: { w: 1, h: 9 } });
  });

  it('takes only the own name when an alias is there too', () => {
    const target = { size: { w: 1, h: 2 } };
    w.populate(w.object({ size: w.aliased(['old'], Size) }), target, '{"old":{"w":8},"size":{"h":9}}');
    expect(target).toStrictEqual({ size: { w: 1, h: 9 } });
  });

  it('passes over members that are not read', () => {
    const model = w.object({ a: w.ignored(w.number()), b: w.writeOnly(w.number()), c: w.readOnly(w.number()) });
    expect(w.populate(model, { a: 1, b: 1, c: 1 }, '{"a":2,"b":2,"c":2}')).toStrictEqual({ a: 1, b: 1, c: 2 });
  });

  it('checks the result as a whole', () => {
    const Wide = w.refine(Size, (size) => size.w > size.h, 'Expected a wide size');
    expect(w.populate(Wide, { w: 5, h: 1 }, '{"h":4}')).toStrictEqual({ w: 5, h: 4 });
    expect(issuesOf(() => w.populate(Wide, { w: 5, h: 1 }, '{"h":6}'))).toEqual(['failed_check at the root']);
  });

  it('replaces a catch-all only if the input has members for it', () => {
    const model = w.object({ a: w.number(), extra: extensionData(w.number()) });
    const target = w.parse(model, '{"a":1,"x":1}');
    expect(w.stringify(model, w.populate(model, target, '{"a":2}'))).toBe('{"a":2,"x":1}');
    expect(w.stringify(model, w.populate(model, target, '{"y":2}'))).toBe('{"a":2,"y":2}');
  });

  it('adds to the members that keepUnknown kept', () => {
    const serializer = w.createSerializer({ unknownMembers: keepUnknown });
    const target = serializer.parse(Size, '{"w":1,"h":2,"x":1.0,"y":1.0}');
    w.populate(Size, target, '{"y":2.0,"z":3.0}', { serializer });
    expect(serializer.stringify(Size, target)).toBe('{"w":1,"h":2,"x":1.0,"y":2.0,"z":3.0}');
  });

  it('sets __proto__ as data, and never fills a prototype', () => {
    const Flags = w.object({ admin: w.optional(w.boolean()) });
    const model = w.object({ ['__proto__']: w.optional(Flags), constructor: w.optional(Flags) });
    const target = w.populate(model, {} as never, '{"__proto__":{"admin":true},"constructor":{"admin":true}}');
    expect(JSON.stringify(target)).toBe('{"__proto__":{"admin":true},"constructor":{"admin":true}}');
    expect('admin' in {} || 'admin' in Object).toBe(false);
  });

  it('refuses a root that it could only replace', () => {
    expect(issuesOf(() => w.populate(w.array(w.number()), [1], '[2]'))).toEqual(['wrong_type at the root']);
  });
});

describe('populate with a union', () => {
  const Shape = tagged('k', [Circle, Square]);
  const circle = (): w.Infer<typeof Shape> => ({ k: 'circle', r: 1, fill: 'red' });

  it.each([
    ['tagged', Shape, '{"k":"circle","r":2}'],
    ['tagged', Shape, '{"r":2}'],
    ['byShape', byShape([Circle, Square]), '{"r":2}'],
  ])('fills the variant that a %s target has', (_, model, text) => {
    const shape = circle();
    expect(w.populate(w.object({ shape: model }), { shape }, `{"shape":${text}}`).shape).toBe(shape);
    expect(shape).toStrictEqual({ k: 'circle', r: 2, fill: 'red' });
  });

  it.each([
    ['nested', Shape, '{"shape":{"k":"square","side":2}}'],
    ['untagged', byShape([Circle, Square]), '{"shape":{"k":"square","side":2}}'],
    ['flattened', w.flatten(Shape), '{"k":"square","side":2}'],
  ])('replaces a %s value whose variant changes', (_, member, text) => {
    const shape = circle();
    const target = w.populate(w.object({ shape: member as typeof Shape }), { shape }, text);
    expect(target).toStrictEqual({ shape: { k: 'square', side: 2 } });
    expect(shape).toStrictEqual(circle());
  });

  it('keeps the variant when a nested tag is absent', () => {
    const Event = tagged(['meta', 'k'], [w.object({ meta: Circle }), w.object({ meta: Square })]);
    const target = w.populate(Event, { meta: { k: 'square', side: 1 } }, '{"meta":{"side":2}}');
    expect(target).toStrictEqual({ meta: { k: 'square', side: 2 } });
  });

  it('cannot change the variant of the root', () => {
    expect(issuesOf(() => w.populate(Shape, circle(), '{"k":"square","side":2}'))).toEqual(['wrong_type at the root']);
  });
});

describe('populate with a class', () => {
  it('fills the instance through its setters', () => {
    class Oven {
      log: number[] = [];
      get heat() {
        return this.log.at(-1) ?? 0;
      }
      set heat(value) {
        this.log.push(value);
      }
    }
    const oven = new Oven();
    w.populate(w.object({ oven: w.instance(Oven, w.object({ heat: w.number() })) }), { oven }, '{"oven":{"heat":9}}');
    expect(oven.log).toEqual([9]);
  });

  it('hands the result to the setter when the getter gives copies', () => {
    class Window {
      #size = { w: 1, h: 2 };
      get size() {
        return { ...this.#size };
      }
      set size(size) {
        this.#size = size;
      }
    }
    expect(w.populate(w.object({ size: Size }), new Window(), '{"size":{"h":3}}').size).toEqual({ w: 1, h: 3 });
  });

  it('replaces a nested instance that only its constructor can build', () => {
    class Money {
      readonly #cents: number;
      constructor(cents: number) {
        this.#cents = cents;
      }
      get cents() {
        return this.#cents;
      }
    }
    const price = w.instance(Money, w.object({ cents: w.integer() }), { create: ({ cents }) => new Money(cents) });
    const target = w.populate(w.object({ price }), { price: new Money(1) }, '{"price":{"cents":2}}');
    expect(target.price.cents).toBe(2);
  });

  it('does not ask a tag of a class that has none', () => {
    class Dog {
      name = '';
    }
    const model = w.instance(Dog, w.object({ kind: w.constant('dog'), name: w.string() }));
    expect(Object.entries(w.populate(model, new Dog(), '{"kind":"dog","name":"a"}'))).toEqual([['name', 'a']]);
  });
});
