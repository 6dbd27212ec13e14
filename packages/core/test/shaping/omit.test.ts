import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf } from './expectations.js';

const Post = w.object({
  note: w.nullable(w.string()),
  votes: w.withDefault(w.integer(), 0),
  tags: w.array(w.string()),
});
const dull = () => ({ note: null, votes: 0, tags: [] });
const ALL = ['nulls', 'defaults', 'empty'] as const;

describe('withDefault', () => {
  it('fills in on read and on write, and does not take null for missing', () => {
    expect(w.parse(Post, '{"note":null,"tags":[]}')).toStrictEqual(dull());
    expect(w.stringify(Post, { note: null, tags: [] })).toBe('{"note":null,"votes":0,"tags":[]}');
    expect(issuesOf(() => w.parse(Post, '{"note":null,"votes":null,"tags":[]}'))).toEqual(['wrong_type at votes']);
  });

  it('gives each result its own copy, at every depth', () => {
    const Inner = w.object({ list: w.array(w.number()), map: w.map(w.string(), w.set(w.number())) });
    const initial = () => ({ list: [1], map: new Map([['a', new Set([1])]]) });
    const model = w.object({ inner: w.withDefault(Inner, initial()) });
    const { inner } = w.parse(model, '{}');
    inner.list.push(2);
    inner.map.get('a')!.add(2);
    expect(w.parse(model, '{}').inner).toEqual(initial());
  });

  it('calls a function once for each missing member', () => {
    let next = 0;
    const model = w.array(w.object({ id: w.withDefault(w.integer(), () => ++next) }));
    expect(w.parse(model, '[{},{"id":9},{}]')).toEqual([{ id: 1 }, { id: 9 }, { id: 2 }]);
  });

  it('reports what that function throws', () => {
    const cause = new Error('no');
    const id = w.withDefault(w.integer(), () => {
      throw cause;
    });
    expect(errorOf(() => w.parse(w.object({ id }), '{}'))).toMatchObject({ code: 'converter_threw', cause });
  });
});

describe('omit', () => {
  it.each([
    [[], '{"note":null,"votes":0,"tags":[]}'],
    ['nulls', '{"votes":0,"tags":[]}'],
    ['defaults', '{"note":null,"tags":[]}'],
    ['empty', '{"note":null,"votes":0}'],
    [ALL, '{}'],
  ] as const)('%j writes %s and reads it back', (omit, text) => {
    expectWire(Post, text, dull(), w.createSerializer({ omit }));
  });

  it('holds for a subtree or for one member', () => {
    const Both = w.object({ lean: w.scoped(Post, { omit: ALL }), full: Post });
    expectWire(Both, '{"lean":{},"full":{"note":null,"votes":0,"tags":[]}}', { lean: dull(), full: dull() });
    const Pinned = w.extend(Post, { note: w.omitting(Post.fields.note, []) });
    expectWire(Pinned, '{"note":null}', dull(), w.createSerializer({ omit: ALL }));
    const One = w.extend(Post, { tags: w.omitting(Post.fields.tags, 'empty') });
    expectWire(One, '{"note":null,"votes":0}', dull());
  });

  it('knows every empty collection, and no empty string', () => {
    const model = w.object({
      record: w.record(w.number()),
      map: w.map(w.integer(), w.number()),
      set: w.set(w.number()),
      many: w.oneOrMany(w.number()),
      php: w.orEmptyArray(w.record(w.number())),
      text: w.string(),
    });
    const value = { record: {}, map: new Map(), set: new Set<number>(), many: [], php: {}, text: '' };
    expectWire(model, '{"text":""}', value, w.createSerializer({ omit: 'empty' }));
  });

  it('leaves no stray comma or line in indented output', () => {
    const serializer = w.createSerializer({ omit: ALL, indent: 1 });
    expect(serializer.stringify(Post, dull())).toBe('{}');
    expect(serializer.stringify(Post, { ...dull(), votes: 1 })).toBe('{\n "votes": 1\n}');
  });

  it('keeps the items of arrays and records', () => {
    const model = w.object({ list: w.array(w.nullable(w.number())), record: w.record(w.nullable(w.number())) });
    const value = { list: [null], record: { a: null } };
    expectWire(model, '{"list":[null],"record":{"a":null}}', value, w.createSerializer({ omit: ALL }));
  });

  it('still demands a list that may not be empty', () => {
    const model = w.object({ tags: w.length(w.array(w.string()), { min: 1 }) });
    expect(issuesOf(() => w.createSerializer({ omit: 'empty' }).parse(model, '{}'))).toEqual([
      'missing_member at tags',
    ]);
  });

  it('writes a value that absence would not bring back', () => {
    const model = w.object({
      a: w.optional(w.nullable(w.number())),
      b: w.withDefault(w.nullable(w.number()), 1),
      c: w.withDefault(w.array(w.number()), [1]),
      d: w.withDefault(w.decimal(), new w.Decimal('1.0')),
    });
    const value = { a: null, b: null, c: [], d: new w.Decimal('1.00') };
    expectWire(model, '{"a":null,"b":null,"c":[],"d":1.00}', value, w.createSerializer({ omit: ALL }));
  });

  it('reads back whatever it wrote, for any mix of settings', () => {
    const list = w.nullable(w.array(w.integer()));
    const members = [list, w.optional(list), w.withDefault(list, null), w.withDefault(list, []), embedded(list)];
    const mixes = fc.record({
      member: fc.constantFrom(...members, w.withDefault(list, [1]), w.nullable(embedded(list)), w.json()),
      omit: fc.subarray([...ALL]),
      value: fc.constantFrom<number[] | null>(null, [], [1]),
    });
    fc.assert(
      fc.property(mixes, ({ member, omit, value }) => {
        const serializer = w.createSerializer({ omit });
        const model = w.object({ value: member as typeof list });
        expect(serializer.parse(model, serializer.stringify(model, { value }))).toEqual({ value });
      }),
      { numRuns: 400 },
    );
  });

  it.each<[string, w.Model<any>, unknown]>([
    ['an optional flattened object', w.object({ post: w.optional(w.flatten(Post)) }), { post: dull() }],
    [
      'an untagged variant',
      byShape([w.object({ a: w.array(w.number()) }), w.object({ b: w.array(w.number()) })]),
      { b: [] },
    ],
    [
      'a tag with a default',
      tagged(
        'k',
        ['a', 'b'].map((k) => w.object({ k: w.withDefault(w.literal(k), k) })),
      ),
      { k: 'b' },
    ],
  ])('keeps the members that say what a value is: %s', (_, model, value) => {
    const serializer = w.createSerializer({ omit: ALL });
    expect(serializer.parse(model, serializer.stringify(model, value))).toEqual(value);
  });

  it('refuses a misspelled sort', () => {
    expect(errorOf(() => w.createSerializer({ omit: 'null' as never })).code).toBe('invalid_option');
  });
});

describe('omitWhen', () => {
  const Person = w.object({
    listed: w.boolean(),
    phone: w.omitWhen(w.optional(w.string()), (phone, person: { listed: boolean }) => !person.listed || phone === ''),
  });

  it('asks with the value and its parent', () => {
    expectWire(Person, '{"listed":true,"phone":"1"}', { listed: true, phone: '1' });
    expect(w.stringify(Person, { listed: false, phone: '1' })).toBe('{"listed":false}');
    expect(w.stringify(Person, { listed: true, phone: '' })).toBe('{"listed":true}');
  });

  it('works together with omitted defaults', () => {
    const model = w.object({ n: w.omitWhen(w.withDefault(w.number(), 0), (n) => n < 0) });
    const { stringify } = w.createSerializer({ omit: 'defaults' });
    expect(stringify(w.array(model), [{ n: -1 }, { n: 0 }, { n: 1 }])).toBe('[{},{},{"n":1}]');
  });
});
