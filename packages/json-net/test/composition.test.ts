import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { anyKnown, knownType, polymorphic, typeLabel } from '@wirefit/json-net';
import { isBadValue, sourced, tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Dog = w.object({ kind: typeLabel('dog'), n: w.string() });
const Cat = w.object({ kind: typeLabel('cat'), n: w.string() });
const Pet = polymorphic([Dog, Cat]);
const types = [knownType(Dog, 'Dog'), knownType(Cat, 'Cat')];
const serializer = net({ types, preserveReferences: 'objects' });
const twice = '[{"$id":"1","$type":"Cat","n":"a"},{"$ref":"1"}]';

describe('names and references inside other models', () => {
  it.each<[string, w.AnyModel]>([
    ['nullable', w.nullable(Pet)],
    ['lazy', w.lazy(() => Pet)],
    ['refine', w.refine(Pet, () => true, 'Never')],
    ['scoped', w.scoped(Pet, { unknownMembers: 'error', duplicates: 'error' })],
    ['transform', w.transform(Pet, { read: (pet) => ({ pet }), write: ({ pet }) => pet })],
    ['tolerant', tolerant(Pet)],
    ['byShape', byShape([w.string(), Pet])],
    ['polymorphic', polymorphic([Dog, polymorphic([Cat])])],
    ['anyKnown', anyKnown()],
  ])('hold in %s', (_, item) => {
    const model = w.array(item as w.Model<unknown>);
    const [first, second] = serializer.parse(model, twice);
    expect(second).toBe(first);
    expect(serializer.stringify(model, [first, second])).toBe(twice);
  });

  it('hold in sourced, wrapped and embedded', () => {
    const quoted = JSON.stringify(twice);
    for (const [model, text] of [
      [w.array(sourced(Pet)), twice],
      [wrapped({ pets: w.array(Pet) }), `{"pets":${twice}}`],
      [w.array(embedded(w.array(Pet))), `[${quoted},${quoted}]`],
    ] as [w.Model<unknown>, string][]) {
      expect(serializer.stringify(model, serializer.parse(model, text))).toBe(text);
    }
  });

  it('hold under a factory that embeds a model', () => {
    const embedding = serializer.with({ converters: [embedEverywhere(Dog)] });
    expect(embedding.stringify(w.object({ a: Dog }), { a: { kind: 'dog', n: 'a' } })).toBe(
      '{"$id":"1","a":"{\\"$id\\":\\"1\\",\\"n\\":\\"a\\"}"}',
    );
  });

  it('leave no id behind a value that did not fit', () => {
    const values = serializer.parse(w.array(tolerant(Dog)), '[{"$id":"1","n":1},{"$ref":"1"}]');
    expect(values.map(isBadValue)).toEqual([true, true]);
  });

  it('hold in a known type that has a member of type object, bound first or last', () => {
    const Node: w.Model<any> = w.object({ any: anyKnown(), next: w.optional(w.lazy(() => Node)) });
    const text = '{"$id":"1","any":{"$id":"2","$type":"Node","any":{"$ref":"1"},"next":{"$ref":"2"}}}';
    for (const first of [Node, anyKnown()]) {
      const nodes = net({ types: [knownType(Node, 'Node')], preserveReferences: 'objects' });
      nodes.verify(first);
      expect(nodes.stringify(Node, nodes.parse(Node, text))).toBe(text);
    }
  });
});

describe('deep input', () => {
  const nest = (depth: number, open: (level: number) => string, core: string, close = '}') =>
    Array.from({ length: depth }, (_, level) => open(level + 1)).join('') + core + close.repeat(depth);

  class Link {
    next: Link | null = null;
  }
  const Next: w.Model<any> = w.nullable(w.lazy(() => polymorphic([Instance])));
  const Instance = w.instance(Link, w.object({ next: Next }));
  const links = net({ types: [knownType(Instance, 'L')], preserveReferences: 'objects' });
  const chain = (depth: number) => nest(depth, (id) => `{"$id":"${id}","$type":"L","next":`, 'null');

  it('is read and written up to the limit', () => {
    const Plain: w.Model<any> = w.object({ next: w.nullable(w.lazy(() => Plain)) });
    const plain = net({ types: [knownType(Plain, 'L')], preserveReferences: 'objects', typeNameHandling: 'objects' });
    expect(plain.stringify(Plain, plain.parse(Plain, chain(512)))).toBe(chain(512));
    expect(errorOf(() => plain.parse(Plain, chain(513))).code).toBe('depth_limit');
  });

  it('has room for 200 levels of polymorphic instances, and gives a located error when the stack runs out', () => {
    for (const model of [Next, anyKnown()]) {
      expect(links.stringify(model, links.parse(model, chain(200)))).toBe(chain(200));
      const error = errorOf(() => links.parse(model, chain(20_000), { limits: { depth: Infinity } }));
      expect(error).toMatchObject({ code: 'depth_limit', line: 1 });
    }
  });

  it('takes no exponential time in unions without names', () => {
    const Shaped: w.Model<any> = w.nullable(
      byShape([
        w.object({ next: w.lazy(() => Shaped), v: w.string() }),
        w.object({ next: w.lazy(() => Shaped), v: w.integer() }),
      ]),
    );
    const Tagged: w.Model<any> = w.nullable(tagged('v', [w.object({ next: w.lazy(() => Tagged), v: w.literal(1) })]));
    const text = nest(100, (id) => `{"$id":"${id}","next":`, 'null', ',"v":1}');
    for (const model of [Shaped, Tagged]) expect(serializer.stringify(model, serializer.parse(model, text))).toBe(text);
  });
});
