import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { jsonNet } from '@wirefit/json-net';
import { raw, sourced } from '@wirefit/raw';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const all = net({ preserveReferences: 'all' });
const objects = net({ preserveReferences: 'objects' });
const Item = w.object({ n: w.string() });
const Items = w.array(Item);

/** Reads a text, checks that it is written back as it was, and gives the value. */
function roundTrip<T>(model: w.Model<T, NoInfer<T>>, text: string, serializer = objects): T {
  const value = serializer.parse(model, text);
  expect(serializer.stringify(model, value)).toBe(text);
  return value;
}

describe('shared values', () => {
  it('keeps the ids of a closed object, which still refuses other members', () => {
    const Closed = w.array(w.closed(Item));
    const items = roundTrip(Closed, '[{"$id":"1","n":"a"},{"$ref":"1"}]');
    expect(items[1]).toBe(items[0]);
    expect(errorOf(() => objects.parse(Closed, '[{"$id":"1","n":"a","x":1}]')).issues).toMatchObject([
      { code: 'unknown_member', path: [0, 'x'] },
    ]);
  });

  it('reads an array that holds the same object twice', () => {
    const items = roundTrip(Items, '{"$id":"1","$values":[{"$id":"2","n":"a"},{"$ref":"2"}]}', all);
    expect(items).toEqual([{ n: 'a' }, { n: 'a' }]);
    expect(items[0]).toBe(items[1]);
  });

  it('reads references whatever the option says, and writes none by default', () => {
    const items = net().parse(Items, '[{"n":"a","$id":7},{"$ref":"7"}]');
    expect(items[0]).toBe(items[1]);
    expect(net().stringify(Items, items)).toBe('[{"n":"a"},{"n":"a"}]');
  });

  it('writes metadata ahead of integer-like keys', () => {
    expect(objects.stringify(w.record(w.integer()), { b: 1, 2: 2 })).toBe('{"$id":"1","2":2,"b":1}');
    expect(objects.stringify(w.object({ 0: w.integer() }), { 0: 1 })).toBe('{"$id":"1","0":1}');
  });

  it('keeps one numbering across scoped', () => {
    const Pair = w.object({ a: Item, b: w.scoped(w.array(Item), { naming: w.pascalCase }) });
    const { a, b } = roundTrip(Pair, '{"$id":"1","a":{"$id":"2","n":"x"},"b":[{"$ref":"2"},{"$id":"3","N":"y"}]}');
    expect(b[0]).toBe(a);
  });

  it('lets a scope have a preset of its own', () => {
    const Pair = w.object({
      a: Items,
      b: w.scoped(Items, { converters: jsonNet({ preserveReferences: 'all' }).converters! }),
    });
    roundTrip(Pair, '{"a":[{"n":"x"}],"b":{"$id":"1","$values":[{"$id":"2","n":"y"},{"$ref":"2"}]}}', net());
  });

  it('numbers an embedded document on its own', () => {
    const inner = JSON.stringify('[{"$id":"1","n":"y"},{"$ref":"1"}]');
    const Outer = w.object({ a: Item, b: embedded(Items), c: Item });
    const { a, b, c } = roundTrip(Outer, `{"$id":"1","a":{"$id":"2","n":"x"},"b":${inner},"c":{"$ref":"2"}}`);
    expect(b[1]).toBe(b[0]);
    expect(c).toBe(a);
  });

  it('shares collections that are declared twice', () => {
    const lists = () => w.object({ a: w.array(w.nullable(Item)), s: w.set(w.string()), m: w.map(w.integer(), Item) });
    const first = '{"$id":"2","a":{"$id":"3","$values":[]},"s":{"$id":"4","$values":["x"]},"m":{"$id":"5"}}';
    const second = '{"$id":"6","a":{"$ref":"3"},"s":{"$ref":"4"},"m":{"$ref":"5"}}';
    const { p, q } = roundTrip(w.object({ p: lists(), q: lists() }), `{"$id":"1","p":${first},"q":${second}}`, all);
    for (const key of ['a', 's', 'm'] as const) expect(q[key]).toBe(p[key]);
  });

  it('shares the value of a transform', () => {
    const Url = w.transform(w.object({ href: w.string() }), {
      read: ({ href }) => new URL(href),
      write: ({ href }) => ({ href }),
    });
    const [a, b] = roundTrip(w.array(Url), '[{"$id":"1","href":"x:y"},{"$ref":"1"}]');
    expect(b).toBe(a);
  });

  it('gives a flattened object no metadata', () => {
    const Flat = w.object({ item: w.flatten(Item), more: w.flatten(w.optional(w.object({ m: w.string() }))) });
    expect(roundTrip(Flat, '{"$id":"1","n":"a"}')).toEqual({ item: { n: 'a' } });
  });

  it('is no unknown member, and no extension data', () => {
    expect(objects.with({ unknownMembers: 'error' }).parse(Item, '{"$id":"1","$type":"T","n":"a"}')).toEqual({
      n: 'a',
    });
    const Open = w.object({ rest: extensionData() });
    expect([...roundTrip(Open, '{"$id":"1","x":1.0}').rest.keys()]).toEqual(['x']);
    roundTrip(Item, '{"$id":"1","n":"a","x":1.0}', objects.with({ unknownMembers: keepUnknown }));
  });

  it('leaves the names to a model that declares them, and to all models when told', () => {
    expect(roundTrip(w.object({ $ref: w.string(), n: w.integer() }), '{"$ref":"#/a","n":1}', net())).toEqual({
      $ref: '#/a',
      n: 1,
    });
    expect(roundTrip(w.record(w.string()), '{"$ref":"#/a"}', net({ metadata: 'ignore' }))).toEqual({ $ref: '#/a' });
    expect(roundTrip(w.record(w.string()), '{"$ID":"a"}', net())).toEqual({ $ID: 'a' });
    expect(errorOf(() => net().stringify(w.record(w.string()), { $ref: '1' })).code).toBe('duplicate_member');
  });

  it('writes a value afresh for a model that could not read the reference', () => {
    const Full = w.object({ n: w.string(), m: w.string() });
    const value = { n: 'a', m: 'b' };
    expect(objects.stringify(w.tuple([Item, Full, Full]), [value, value, value])).toBe(
      '[{"$id":"1","n":"a"},{"$id":"2","n":"a","m":"b"},{"$ref":"2"}]',
    );
  });

  it('populates a target, which references then stand for', () => {
    interface Loop {
      n: string;
      self?: Loop;
    }
    const Loop: w.Model<Loop> = w.object({ n: w.string(), self: w.optional(w.lazy(() => Loop)) }) as never;
    const target: Loop = { n: 'old' };
    w.populate(Loop, target, '{"$id":"1","self":{"$ref":"1"}}', { serializer: objects });
    expect(target.n).toBe('old');
    expect(target.self).toBe(target);
  });
});

describe('cycles', () => {
  it('closes through an array, a record, a map and a set', () => {
    const List: w.Model<any> = w.array(w.lazy(() => List));
    const Rec: w.Model<any> = w.record(w.lazy(() => Rec));
    const Dict: w.Model<any> = w.map(
      w.string(),
      w.lazy(() => Dict),
    );
    const Bag: w.Model<any> = w.set(w.lazy(() => Bag));
    const list = roundTrip(List, '{"$id":"1","$values":[{"$ref":"1"}]}', all);
    const bag = roundTrip(Bag, '{"$id":"1","$values":[{"$ref":"1"}]}', all);
    const rec = roundTrip(Rec, '{"$id":"1","__proto__":{"$ref":"1"}}');
    const dict = roundTrip(Dict, '{"$id":"1","k":{"$ref":"1"}}');
    expect(list[0]).toBe(list);
    expect(bag.has(bag)).toBe(true);
    expect(Object.getOwnPropertyDescriptor(rec, '__proto__')!.value).toBe(rec);
    expect(dict.get('k')).toBe(dict);
  });

  it('closes when the id comes last', () => {
    const Loop: w.Model<any> = w.object({ self: w.lazy(() => Loop) });
    const loop = objects.parse(Loop, '{"self":{"$ref":"1"},"$id":"1"}');
    expect(loop.self).toBe(loop);
  });

  it('closes through tagged and byShape', () => {
    const Tagged: w.Model<any> = tagged('k', [
      w.object({ k: w.literal('a'), next: w.lazy(() => Tagged) }),
      w.object({ k: w.literal('b'), next: w.lazy(() => Tagged) }),
    ]);
    const a = roundTrip(Tagged, '{"$id":"1","k":"a","next":{"$id":"2","k":"b","next":{"$ref":"1"}}}');
    expect(a.next.next).toBe(a);

    const Shaped: w.Model<any> = byShape([
      w.object({ next: w.lazy(() => Shaped), v: w.string() }),
      w.object({ next: w.lazy(() => Shaped), v: w.integer() }),
    ]);
    const b = roundTrip(
      Shaped,
      '{"$id":"1","next":{"$id":"2","next":{"$id":"3","next":{"$ref":"1"},"v":"x"},"v":2},"v":1}',
    );
    expect(b.next.next.next).toBe(b);
  });

  it('closes through an object with a flattened union', () => {
    const Loop: w.Model<any> = w.object({
      self: w.lazy(() => Loop),
      data: w.flatten(byShape([w.object({ v: w.integer() }), w.object({ v: w.string() })])),
    });
    const loop = roundTrip(Loop, '{"$id":"1","self":{"$ref":"1"},"v":1}');
    expect(loop.self).toBe(loop);
  });

  class Link {
    next: Link | null = null;
  }

  it('closes through a class instance, with a check under it', () => {
    const fields = w.object({ next: w.nullable(w.lazy(() => Model)) });
    const Model: w.Model<Link> = w.instance(
      Link,
      w.refine(fields, ({ next }) => next !== null, 'No end'),
    );
    const link = roundTrip(Model, '{"$id":"1","next":{"$ref":"1"}}');
    expect(link).toBeInstanceOf(Link);
    expect(link.next).toBe(link);
    expect(errorOf(() => objects.parse(Model, '{"$id":"1","next":null}')).code).toBe('failed_check');
  });

  it('cannot close through a constructor argument', () => {
    const Model: w.Model<Link> = w.instance(Link, w.object({ next: w.nullable(w.lazy(() => Model)) }), {
      create: ({ next }) => Object.assign(new Link(), { next }),
    });
    expect(errorOf(() => objects.parse(Model, '{"$id":"1","next":{"$ref":"1"}}'))).toMatchObject({
      code: 'cycle',
      path: ['next', '$ref'],
      column: 27,
    });
  });

  it('binds a recursive model that omits nulls', () => {
    const Loop: w.Model<any> = w.object({ next: w.nullable(w.lazy(() => Loop)) });
    roundTrip(Loop, '{"$id":"1","next":{"$id":"2"}}', objects.with({ omit: 'nulls' }));
  });

  it('is an error, or left out, without references', () => {
    const Loop: w.Model<any> = w.object({ self: w.optional(w.lazy(() => Loop)) });
    const loop: any = {};
    loop.self = loop;
    expect(errorOf(() => net().stringify(Loop, loop))).toMatchObject({ code: 'cycle', path: ['self'] });
    expect(net().with({ cycles: 'omit' }).stringify(Loop, loop)).toBe('{}');
  });

  it('keeps the shape of any graph', () => {
    const Node: w.Model<any> = w.object({ n: w.integer(), to: w.array(w.lazy(() => Node)) });
    fc.assert(
      fc.property(fc.array(fc.array(fc.nat(), { maxLength: 4 }), { minLength: 1, maxLength: 8 }), (edges) => {
        const nodes = edges.map((_, n) => ({ n, to: [] as unknown[] }));
        edges.forEach((to, n) => nodes[n]!.to.push(...to.map((i) => nodes[i % nodes.length])));
        const back = all.parse(w.array(Node), all.stringify(w.array(Node), nodes));
        expect(back.map(({ to }) => to.map((node: unknown) => back.indexOf(node)))).toEqual(
          edges.map((to) => to.map((i) => i % nodes.length)),
        );
      }),
    );
  });
});

describe('a first occurrence that the model skips', () => {
  const Shown = w.object({ a: Item, b: w.optional(Item) });

  it('still resolves, to one object', () => {
    const { a, b } = objects.parse(Shown, '{"x":[{"y":{"$id":"5","n":"v"}}],"a":{"$ref":"5"},"b":{"$ref":"5"}}');
    expect(a).toEqual({ n: 'v' });
    expect(b).toBe(a);
  });

  it('resolves from the inside out', () => {
    const Link: w.Model<any> = w.object({ next: w.lazy(() => Link) });
    const text = '{"x":{"$id":"1","next":{"$id":"2","next":{"$ref":"1"}}},"inner":{"$ref":"2"},"outer":{"$ref":"1"}}';
    const { inner, outer } = objects.parse(w.object({ inner: Link, outer: Link }), text);
    expect(inner.next).toBe(outer);
    expect(outer.next).toBe(inner);
  });

  it('is blamed where it stands if it does not fit', () => {
    expect(errorOf(() => objects.parse(Shown, '{"x":{"$id":"5","n":1},"a":{"$ref":"5"}}')).path).toEqual(['x', 'n']);
  });

  it('ends a long chain at the depth limit', () => {
    const Link: w.Model<any> = w.object({ next: w.lazy(() => Link) });
    const chain = Array.from({ length: 5000 }, (_, i) => `{"$id":"${i + 1}","next":{"$ref":"${i}"}}`);
    const text = `{"x":[${chain.join()}],"next":{"$ref":"5000"}}`;
    expect(errorOf(() => objects.parse(Link, text)).code).toBe('depth_limit');
  });

  it('scans the text once for any number of them', () => {
    const ids = Array.from({ length: 30_000 }, (_, i) => i);
    const text = JSON.stringify({
      x: ids.map((i) => ({ $id: `${i}`, n: `${i}` })),
      a: ids.map((i) => ({ $ref: `${i}` })),
    });
    expect(objects.parse(w.object({ a: Items }), text).a.at(-1)).toEqual({ n: '29999' });
  });
});

describe('broken references', () => {
  class A {
    n = '';
  }
  class B {
    n = '';
  }
  const Other = w.object({ n: w.string() });
  const two = '[{"$id":"1","n":"a"},{"$ref":"1"}]';
  const lists = '[{"$id":"1","$values":[]},{"$ref":"1"}]';

  it.each<[string, w.AnyModel, string, string, w.Path]>([
    ['a dangling one', Items, '[{"$ref":"secret"}]', 'dangling_reference', [0, '$ref']],
    ['a forward one', Items, '[{"$ref":"1"},{"$id":"1","n":"a"}]', 'dangling_reference', [0, '$ref']],
    ['a repeated id', Items, '[{"$id":"secret","n":"a"},{"$id":"secret","n":"b"}]', 'duplicate_id', [1, '$id']],
    [
      'a repeated id in skipped text',
      w.object({ a: Item }),
      '{"x":[{"$id":"1"},{"$id":"1"}],"a":{"$ref":"1"}}',
      'duplicate_id',
      ['x', 1],
    ],
    ['one with members', Items, '[{"$ref":"1","n":"a"}]', 'invalid_reference', [0]],
    ['an id of the wrong kind', Item, '{"$id":[],"n":"a"}', 'wrong_type', ['$id']],
    ['another object model', w.tuple([Item, Other]), two, 'wrong_reference', [1, '$ref']],
    ['another class', w.tuple([w.instance(A, Item), w.instance(B, Item)]), two, 'wrong_reference', [1, '$ref']],
    ['an object for an array', w.tuple([Item, Items]), two, 'wrong_reference', [1, '$ref']],
    ['other items', w.tuple([w.array(w.string()), w.array(w.integer())]), lists, 'wrong_reference', [1, '$ref']],
    ['items that may be null', w.tuple([w.array(w.nullable(Item)), Items]), lists, 'wrong_reference', [1, '$ref']],
    ['a wrapper without values', Items, '{"$id":"1"}', 'wrong_type', []],
    ['a wrapper with members', Items, '{"$values":[],"x":1}', 'unknown_member', ['x']],
  ])('refuses %s', (_, model, text, code, path) => {
    const error = errorOf(() => all.parse(model as w.Model<unknown>, text));
    expect(error).toMatchObject({ code, path, line: 1 });
    expect(error.message).not.toContain('secret');
  });

  it('takes a model that extends the declared one', () => {
    const [a, b] = objects.parse(w.tuple([w.extend(Item, {}), Item]), two);
    expect(b).toBe(a);
  });

  it.each<[string, w.AnyModel]>([
    ['raw', w.object({ x: raw() })],
    ['extension data', w.object({ rest: extensionData() })],
    ['a kept variant', w.object({ x: tagged('k', [w.object({ k: w.literal('a') })], { unknown: 'keep' }) })],
  ])('does not renumber around ids in %s', (_, given) => {
    const model = given as w.Model<unknown>;
    const value = objects.parse(model, '{"$id":"7","x":{"$id":"1","k":"b"}}');
    expect(errorOf(() => objects.stringify(model, value)).code).toBe('kept_reference');
    roundTrip(model, '{"$id":"1","x":{"k":"{\\"$id\\":1}"}}');
  });

  it('does not write the old ids of sourced text', () => {
    const model = w.array(sourced(Item));
    expect(objects.stringify(model, objects.parse(model, '[{"$id":"9", "n":"a"}]'))).toBe('[{"$id":"1","n":"a"}]');
  });
});
