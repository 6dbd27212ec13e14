import { mapConverter, override, type Shape } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { anyKnown, jsonNet, knownType, polymorphic, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';
import { list, loopMap, loopRecord, loopSet, mappedSet, membersRecord, pair, passing, type Any } from './twins.js';

const Dog = w.object({ n: w.string() });
const types = [knownType(Dog, 'Shop.Dog, App')];
const graphs = net({ types, preserveReferences: 'all' });

const serializers = [
  ...(['none', 'objects', 'arrays', 'all'] as const).flatMap((preserveReferences) =>
    (['none', 'auto', 'objects', 'arrays', 'all'] as const).map((typeNameHandling) =>
      net({ types, preserveReferences, typeNameHandling }),
    ),
  ),
  net({ types, metadata: 'ignore' }),
  net({ types, typeNameHandling: 'all', runtime: 'core', typeTag: 'ConcreteType' }),
  graphs.with({ converters: [() => undefined] }),
  w.createSerializer(wcf({ types })),
  w.createSerializer(wcf({ types, typeHints: 'always' })),
  w.createSerializer(wcf({ types, dictionaries: 'simple' })),
];

type Make = (item: Any) => Any;
const asArray = (a: unknown, b: unknown) => [a, b];
const asSet = (a: unknown, b: unknown) => new Set([a, b]);
const asRecord = (a: unknown, b: unknown) => ({ a, b });
const asMap = (a: unknown, b: unknown) => new Map([a, b].map((value, key) => [key, value]));

const twins: [string, Make, Make, (a: unknown, b: unknown) => unknown][] = [
  ['a list', list, w.array, asArray],
  ['a tuple', pair, (item) => w.tuple([item, item]), asArray],
  ['a set with a loop', loopSet, w.set, asSet],
  ['a set around a list', mappedSet, w.set, asSet],
  ['a record with a loop', loopRecord, w.record, asRecord],
  ['a record with members', membersRecord, w.record, asRecord],
  ['a map with a loop', loopMap, (item) => w.map(w.integer(), item), asMap],
];

const wrappers: Make[] = [
  w.nullable,
  (model) => w.lazy(() => model),
  (model) => w.refine(model, () => true, 'Never'),
  (model) => w.transform(model, { read: (value) => value, write: (value) => value }),
  (model) => w.scoped(model, { duplicates: 'error' }),
  (model) => w.scoped(model, { converters: jsonNet({ metadata: 'ignore' }).converters! }),
  (model) => embedded(model),
  passing,
];

const KINDS =
  'array tuple set record map object bytes raw instance transform tagged byShape polymorphic anyKnown lazy row';

/** The text, what it reads back as and whether sharing survives, or else the error's code. */
function outcome(serializer: w.Serializer, model: Any, value: unknown): unknown {
  // A row has no metadata of its own to get in the way.
  const Twice: Any = w.row(w.object({ first: model, second: model }));
  try {
    const text = serializer.stringify(Twice, { first: value, second: value });
    const { first, second } = serializer.parse(Twice, text);
    return { text, first, shared: first === second };
  } catch (error) {
    return (error as w.WireError).code;
  }
}

describe.each(twins)('%s from outside', (_, twin, builtIn, hold) => {
  const dogs = hold({ n: 'a' }, { n: 'b' });

  it('gives what the built-in gives in every mode', () => {
    const nested = hold(dogs, hold({ n: 'c' }, { n: 'd' }));
    for (const serializer of serializers) {
      expect(outcome(serializer, twin(Dog), dogs)).toEqual(outcome(serializer, builtIn(Dog), dogs));
      expect(outcome(serializer, twin(twin(Dog)), nested)).toEqual(outcome(serializer, builtIn(builtIn(Dog)), nested));
    }
    expect(outcome(graphs, twin(Dog), dogs)).toMatchObject({ first: dogs, shared: true });
  });

  it('does so inside wrappers', () => {
    for (const serializer of serializers) {
      for (const wrap of wrappers) {
        expect(outcome(serializer, wrap(twin(Dog)), dogs)).toEqual(outcome(serializer, wrap(builtIn(Dog)), dogs));
      }
    }
  });

  it('does so whatever its kind', () => {
    const named = net({ types, preserveReferences: 'all', typeNameHandling: 'auto' });
    for (const serializer of [named, w.createSerializer(wcf({ types }))]) {
      for (const kind of KINDS.split(' ')) {
        expect(outcome(serializer, { ...twin(Dog), kind }, dogs), kind).toEqual(
          outcome(serializer, builtIn(Dog), dogs),
        );
      }
    }
  });

  it('is selected by its listed name', () => {
    const [ours, theirs] = [builtIn(Dog), twin(Dog)].map((model) => {
      const serializer = net({ types: [...types, knownType(model, 'Shop.Pack, App')], preserveReferences: 'all' });
      return outcome(serializer, polymorphic([model]), dogs);
    });
    expect(theirs).toEqual(ours);
    expect(theirs).toMatchObject({ text: expect.stringContaining('"$type":"Shop.Pack, App"'), shared: true });
  });

  it('is shared between two declarations, but not with one of other items', () => {
    const text = graphs.stringify(w.object({ a: twin(Dog), b: twin(Dog) }), { a: dogs, b: dogs });
    expect(text).toContain('"b":{"$ref":"2"}');
    const { a, b } = graphs.parse(w.object({ a: twin(Dog), b: twin(Dog) }), text);
    expect(b).toBe(a);
    expect(errorOf(() => graphs.parse(w.object({ a: twin(Dog), b: twin(w.string()) }), text)).code).toBe(
      'wrong_reference',
    );
  });

  it('is edited as the built-in is', () => {
    for (const serializer of [graphs, w.createSerializer(wcf({ types, dictionaries: 'simple' }))]) {
      const written = serializer.stringify(w.array(builtIn(Dog)), [dogs, dogs]);
      const text = written.replaceAll('"2"', '"70"').replace('"n":"a"', '"n":"a", "size":1.0');
      const [ours, theirs] = [builtIn, twin].map((make) => {
        const doc = open(w.array(make(Dog)), text, { serializer });
        expect(doc.text()).toBe(text);
        const first = doc.value[0];
        const [, dog] = first instanceof Set || first instanceof Map ? first.values() : Object.values(first);
        dog.n = 'changed';
        doc.value.push(hold({ n: 'c' }, dog));
        return doc.text();
      });
      expect(theirs).toBe(ours);
    }
  });
});

describe('an outside collection', () => {
  it('is read from `$values` with its id anywhere', () => {
    expect(net().parse(list(w.integer()), '{"$id":"1","$values":[1,2]}')).toEqual([1, 2]);
    expect(net().parse(loopRecord(w.integer()), '{"a":1,"$id":"1","$ID":2}')).toEqual({ a: 1, $ID: 2 });
  });

  it('is selected by its derived name', () => {
    const Either = polymorphic([list(Dog), loopSet(Dog)]);
    const text = '{"$type":"System.Collections.Generic.HashSet`1[[Shop.Dog, App]], System.Core","$values":[]}';
    const serializer = net({ types });
    expect(serializer.parse(Either, text)).toEqual(new Set());
    expect(serializer.stringify(Either, serializer.parse(Either, text))).toBe(text);
    expect(serializer.parse(list(anyKnown()), '[{"$values":[]}]')).toEqual([[]]);
  });

  it('shares a value with a built-in only if both hold the same class', () => {
    const dictionaries = '{"a":{"$id":"1"},"b":{"$ref":"1"}}';
    const lists = '{"a":{"$id":"1","$values":[]},"b":{"$ref":"1"}}';
    const shares = (a: Any, b: Any, text: string) => graphs.safeParse(w.object({ a, b }), text).ok;
    expect(shares(w.record(Dog), loopRecord(Dog), dictionaries)).toBe(true);
    expect(shares(w.set(Dog), loopSet(Dog), lists)).toBe(true);
    expect(shares(list(Dog), w.array(Dog), lists)).toBe(true);
    expect(shares(loopMap(Dog), w.record(Dog), dictionaries)).toBe(false);
    expect(shares(loopSet(Dog), w.array(Dog), lists)).toBe(false);
    expect(shares(w.array(Dog), { ...list(Dog), kind: 'array' }, lists)).toBe(false);
  });

  it('refuses a key that would be read back as metadata', () => {
    for (const make of [w.record, loopRecord, membersRecord] as Make[]) {
      expect(errorOf(() => net().stringify(make(w.string()), { $ref: '1' })).code).toBe('duplicate_member');
    }
  });

  it('gives a located error for a reference to itself that it cannot answer', () => {
    class Bag {}
    const cases: [Make, string][] = [
      [list, '{"$id":"1","$values":[{"$ref":"1"}]}'],
      [loopRecord, '{"$id":"1","self":    {"$ref":"1"}}'],
      [(item) => membersRecord(item, () => new Bag()), '{"$id":"1","self":    {"$ref":"1"}}'],
    ];
    for (const [make, text] of cases) {
      const Nested: Any = make(w.lazy(() => Nested));
      expect(errorOf(() => graphs.parse(Nested, text))).toMatchObject({ code: 'cycle', line: 1, column: 31 });
    }
  });

  it('holds itself if it is a record with members, or a set around a list', () => {
    const Record: Any = membersRecord(w.lazy(() => Record));
    const record = graphs.parse(Record, '{"$id":"1","self":{"$ref":"1"}}');
    expect(record.self).toBe(record);
    const Sets: Any = mappedSet(w.lazy(() => Sets));
    const set = graphs.parse(Sets, '{"$id":"1","$values":[{"$ref":"1"}]}');
    expect(set.has(set)).toBe(true);
  });

  it('is shared if it is another class around a list, and says `converted`', () => {
    const items = w.array(Dog);
    const queue: Any = {
      bind(resolver) {
        const inner = resolver.resolve(items);
        const shape: Shape = { ...inner.shape, checks: { converted: true } };
        return mapConverter(inner, { shape, read: (all) => ({ all }), write: ({ all }) => [...all] });
      },
    };
    expect(outcome(graphs, queue, { all: [] })).toMatchObject({ first: { all: [] }, shared: true });
  });
});

describe('metadata is written once', () => {
  const restating = (model: Any, shape: Shape): Any => ({
    bind: (resolver) => ({ ...passing(model).bind(resolver), shape }),
  });

  it('for a wrapper that declares a shape of its own', () => {
    const cases: [Any, Shape, unknown][] = [
      [w.array(w.integer()), { type: 'array', items: { type: 'integer' } }, [1]],
      [list(w.integer()), { type: 'array', items: { type: 'any' } }, [1]],
      [w.record(w.integer()), { type: 'object', members: [], rest: { type: 'integer' } }, { a: 1 }],
      [loopRecord(w.integer()), { type: 'object', members: [], rest: { type: 'integer' } }, { a: 1 }],
    ];
    for (const serializer of serializers) {
      for (const [model, shape, value] of cases) {
        expect(outcome(serializer, restating(model, shape), value)).toEqual(outcome(serializer, model, value));
      }
    }
  });

  it('or not at all, for the wrappers of a collection that has none', () => {
    const Replaced = w.object({});
    const replacing = graphs.with({
      converters: [override(Replaced, (_, resolver) => list(w.integer()).bind(resolver))],
    });
    const cases: [Any, unknown][] = [
      [w.row(w.object({ n: w.integer() })), { n: 1 }],
      [w.scoped(w.array(w.integer()), { converters: wcf().converters! }), [1]],
      [w.scoped(w.array(w.integer()), { converters: jsonNet({ metadata: 'ignore' }).converters! }), [1]],
      [Replaced, [1]],
    ];
    for (const [model, value] of cases) {
      expect(replacing.stringify(model, value)).toBe('[1]');
      for (const wrap of wrappers) expect(replacing.stringify(wrap(model), value)).toMatch(/^"?\[1\]"?$/);
    }
  });
});

describe("an outside dictionary on WCF's wire", () => {
  const service = w.createSerializer(wcf());

  it.each([
    '[]',
    '[{"Value":1,"other":[],"Key":"a"},{"Key":"b","Value":2,"more":{}}]',
    '[{"Key":"a","Value":1},{"Key":"a","Value":2}]',
    '[{"Key":"a"}]',
    '[{"Value":1}]',
    '[{"Key":1,"Value":1}]',
    '[{"Key":"a","Value":"1"}]',
    '[1]',
    '{"a":1}',
  ])('reads %s as record does', (text) => {
    for (const serializer of [service, service.with({ unknownMembers: 'error' })]) {
      const [ours, ...theirs] = ([w.record, loopRecord, membersRecord] as Make[]).map((make) => {
        const result = serializer.safeParse(make(w.integer()), text);
        return result.ok ? result.value : [result.error.code, result.error.path];
      });
      expect(theirs).toEqual([ours, ours]);
    }
  });
});
