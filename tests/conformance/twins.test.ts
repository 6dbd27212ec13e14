import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { outcomeOf, set, tuple, twinWires } from '../support/containers.js';
import { errorOf } from '../support/outcome.js';

const builtIn = w.createSerializer();
const [whole, stepwise] = twinWires.map(({ serializer }) => serializer) as [typeof builtIn, typeof builtIn];
const n = w.integer();

describe('an outside container lists the same issues as a built-in one', () => {
  it.each<[w.Model<any>, string, number]>([
    [w.array(n), '["a", 1, {"b": [2]}, 1.5]', 3],
    [w.array(w.array(n)), '[["a"], 1, [null, true]]', 4],
    [w.array(n), `[${'"a",'.repeat(150)}1]`, 100],
    [w.array(n), '["a", 1 2]', 1],
    [tuple([n, n]), '["a", "b", "c"]', 3],
    [tuple([n, n]), '["a"]', 2],
    [set(n), '["a", "b"]', 2],
    [set(n), '[1, 2, 1]', 1],
    [w.record(n), '{"a": "x", "b": 1, "c": [], "d": null, "d": 2}', 2],
    [w.scoped(w.record(n), { duplicates: 'error' }), '{"a": 1, "a": 2, "b": ""}', 2],
  ])('on read: %#', (model, text, count) => {
    const { issues } = errorOf(() => whole.parse(model, text));
    expect(issues).toHaveLength(count);
    expect(issues).toEqual(errorOf(() => builtIn.parse(model, text)).issues);
  });

  it.each<[w.Model<any>, unknown]>([
    [w.array(n), ['a', 1, 1.5]],
    [tuple([n, n]), ['a', 'b']],
    [set(n), new Set(['a', 'b'])],
    [w.record(n), { a: 'x', b: 1, c: null }],
  ])('on write: %#', (model, value) => {
    const { issues } = errorOf(() => whole.stringify(model, value));
    expect(issues).toHaveLength(2);
    expect(issues).toEqual(errorOf(() => builtIn.stringify(model, value)).issues);
  });
});

describe('a cycle through an outside container', () => {
  const List: w.Model<any> = w.array(w.lazy(() => List));
  const Tree: w.Model<any> = w.record(w.lazy(() => Tree));
  const Mixed: w.Model<any> = w.array(w.record(w.lazy(() => Mixed)));
  const Team: w.Model<any> = w.array(w.object({ all: w.optional(w.lazy(() => Team)) }));
  const loop = (value: any, close: (value: any) => unknown) => (close(value), value);
  const outsideOnly: [w.Model<any>, unknown][] = [
    [List, loop([[]], (list) => list.push(list))],
    [List, [[], loop([], (list) => list.push([[], list]))]],
    [Tree, loop({ a: {} }, (tree) => (tree.a.b = tree))],
    [Mixed, loop([{}], (list) => (list[0].up = list))],
  ];

  it.each([...outsideOnly, [Team, loop([{}], (team) => (team[0].all = team))]] as typeof outsideOnly)(
    'is reported, or left out, as by a built-in: %#',
    (model, value) => {
      expect(errorOf(() => whole.stringify(model, value)).code).toBe('cycle');
      for (const cycles of ['error', 'omit'] as const) {
        const written = (wire: typeof builtIn) => outcomeOf(() => wire.with({ cycles }).stringify(model, value));
        expect(written(whole)).toEqual(written(builtIn));
      }
    },
  );

  it.each(outsideOnly)('is found without its help, whichever limit it reaches: %#', (model, value) => {
    const { issues } = errorOf(() => builtIn.stringify(model, value));
    for (const limits of [{}, { depth: Infinity }, { depth: Infinity, output: 100 }])
      expect(errorOf(() => stepwise.stringify(model, value, { limits })).issues).toEqual(issues);
  });

  it('is not mere depth', () => {
    const deep = Array.from({ length: 600 }).reduce((inner) => [inner], []);
    expect(errorOf(() => stepwise.stringify(List, deep)).code).toBe('depth_limit');
  });

  it('is not a value that a converter meets again and ends at', () => {
    const seen = () => new Set();
    const Once: w.Model<any> = {
      bind: (resolver) => {
        const self = resolver.resolve(Once);
        return {
          shape: { type: 'any' },
          read: (reader) => reader.skip(),
          write(writer, items) {
            const again = writer.state(seen).has(items);
            writer.state(seen).add(items);
            writer.beginArray();
            for (const item of again ? [] : items) self.write(writer, item);
            writer.endArray();
          },
        };
      },
    };
    expect(w.stringify(Once, outsideOnly[0]![1])).toBe('[[],[]]');
  });
});

describe('the whole-container methods hold a converter to its part', () => {
  const custom = (read: w.Converter<any>['read'], write: w.Converter<any>['write'] = () => {}): w.Model<any> => ({
    kind: 'custom',
    bind: () => ({ shape: { type: 'any' }, read, write }),
  });

  it('locate what it refuses or throws at the item', () => {
    const Picky = custom((reader) =>
      reader.readItems(() => (reader.readNumber() > 1 ? reader.fail('too_big', 'Too big') : new URL('nowhere'))),
    );
    const { issues } = errorOf(() => w.parse(Picky, '[2, 1]'));
    expect(issues.map(({ code, path, column }) => [code, path, column])).toEqual([
      ['too_big', [0], 2],
      ['converter_threw', [1], 5],
    ]);
  });

  it('count items', () => {
    const Some = custom((reader) => reader.readItems(() => reader.readNumber(), { min: 2 }));
    expect(w.parse(Some, '[1, 2, 3]')).toEqual([1, 2, 3]);
    expect(errorOf(() => w.parse(Some, '[1]')).issues[0]!.message).toBe('Expected at least 2 items, found 1');
  });

  it('refuse an item that is not read, or is written outside an array', () => {
    const Lazy = custom((reader) => reader.readMembers(() => 1));
    expect(errorOf(() => w.parse(Lazy, '{"a":1}')).code).toBe('converter_misuse');
    const inner = { shape: { type: 'null' }, read: () => null, write: (writer: any) => writer.writeNull() } as const;
    const Loose = custom(inner.read, (writer) => writer.writeItem(inner, null));
    expect(errorOf(() => w.stringify(Loose, null)).code).toBe('converter_misuse');
  });
});
