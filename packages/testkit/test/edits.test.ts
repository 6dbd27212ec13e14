import { wrongType, type Converter, type Model } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { tolerant } from '@wirefit/raw';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { expect, it } from 'vitest';
import { encrypting } from './encrypted.js';
import { failureOf } from './failure-of.js';

const edits = { runs: 10, include: ['edits'] } as const;

/** Reads as `model` does, and writes its whole container as one piece of text. */
function inOnePiece<T>(model: Model<T>): Model<T> {
  return {
    bind(resolver) {
      const inner = resolver.resolve(model);
      return {
        shape: inner.shape,
        read: (reader) => inner.read(reader),
        write: (writer, value) => writer.writeRaw(JSON.stringify(JSON.parse(writer.capture(inner, value)))),
      };
    },
  };
}

/** Changes what `model` writes, only while an edit is being worked out. */
function whenEditing<T>(model: Model<T>, change: (value: T) => T): Model<T> {
  return {
    bind(resolver) {
      const inner = resolver.resolve(model);
      return {
        shape: inner.shape,
        read: (reader) => inner.read(reader),
        write: (writer, value) => inner.write(writer, writer.editing ? change(value) : value),
      };
    },
  };
}

const Size = w.object({ width: w.integer(), unit: w.string() });
const Counts = w.array(w.integer());

it.each<[string, w.AnyModel]>([
  ['an array', inOnePiece(Counts)],
  ['an array of booleans, which has only comments to lose', inOnePiece(w.array(w.boolean()))],
  ['an object', inOnePiece(Size)],
  ['an object with only an undeclared member to lose', inOnePiece(w.object({ on: w.boolean() }))],
  ['a record', inOnePiece(w.record(w.string()))],
  ['a member of an item', w.array(w.object({ size: inOnePiece(Size) }))],
  ['a variant', byShape([w.string(), inOnePiece(Size)])],
])('fails a converter that writes in one piece: %s', (_, model) => {
  const error = failureOf(() => checkConformance(model, edits));
  expect(error.check).toBe('edits');
  expect(error.message).toContain('The untouched part');
  expect(checkConformance(model, { runs: 10 }).passed).toBe(10);
});

it('shows the source, the edit and the refusal', () => {
  const error = failureOf(() => checkConformance(inOnePiece(Counts), { ...edits, values: [[1, 5]] }));
  expect(error.message.split('\n').slice(0, 3)).toEqual([
    'The check "edits" failed: The untouched parts would lose their text, so the edit is refused.',
    '  edit: [1,5] becomes [2,5]',
    String.raw`  input: [\n  // subject\n  [\n    // at 1\n    1.0,\n    // at 3\n    5.0\n  ],\n  // neighbour\n  2.50\n]`,
  ]);
  expect(error.cause).toMatchObject({ code: 'lost_edit' });
});

it('fails a converter whose edits come out as another value', () => {
  const model = whenEditing(w.object({ n: w.integer() }), ({ n }) => ({ n: n * 2 }));
  const error = failureOf(() => checkConformance(model, { ...edits, values: [{ n: 1 }] }));
  expect(error.message).toContain('does not read back');
});

it('fails a converter that cannot write during an edit', () => {
  const model = whenEditing(w.isoDate(), () => expect.fail('Not while editing'));
  const error = failureOf(() => checkConformance(model, edits));
  expect(error.check).toBe('edits');
  expect(error.cause).toBeInstanceOf(w.WireError);
});

it('does not pass a model all of whose edits are refused', () => {
  const frozen = whenEditing(Size, () => ({ width: 0, unit: '' }));
  const error = failureOf(() => checkConformance(frozen, edits));
  expect(error.message).toContain('No edit could be made');
  expect(error.cause).toMatchObject({ code: 'lost_edit' });
});

const Sum = w.refine(
  w.object({ a: w.integer(), b: w.integer(), sum: w.integer() }),
  ({ a, b, sum }) => a > 0 && b > 0 && a + b === sum,
  'Expected the sum',
);

it('asks for values where no single part can be changed, and then checks with them', () => {
  const first = { a: 10, b: 20, sum: 30 };
  const second = { a: 10, b: 50, sum: 60 };
  const few = { ...edits, runs: 1 };
  expect(failureOf(() => checkConformance(Sum, { ...few, values: [first] })).message).toContain('Pass `values`');
  expect(checkConformance(Sum, { ...few, values: [first, second] }).passed).toBe(2);
  const error = failureOf(() => checkConformance(inOnePiece(Sum), { ...few, values: [first, second] }));
  expect(error.message).toContain('The untouched part');
});

const Bare = w.object({ id: w.integer() });
const Noted = w.extend(Bare, { note: w.string() });
const ofKind = (kind: string) => w.extend(Bare, { kind: w.literal(kind) });

/** A union that only `writeVariant` gives away. */
const Switched: Model<{ on: boolean; id: number }> = {
  bind(resolver) {
    const inner = resolver.resolve(w.object({ on: w.boolean(), id: w.integer() }));
    return {
      shape: inner.shape,
      read: (reader) => inner.read(reader),
      write: (writer, value) => writer.writeVariant(value?.on, inner, value),
    };
  },
};

interface Nest {
  id: number;
  inner?: Nest | undefined;
}

const Nesting: Model<Nest> = {
  bind(resolver) {
    const inner = resolver.resolve(w.object({ id: w.integer(), inner: w.optional(w.lazy(() => Nesting)) }));
    return {
      shape: inner.shape,
      read: (reader) => inner.read(reader),
      write: (writer, value) => writer.writeVariant(value?.inner === undefined, inner, value),
    };
  },
};

const pairAsObject: Converter<{ x: string; y: string }> = {
  shape: { type: 'object', members: ['x', 'y'].map((name) => ({ name, shape: { type: 'string' }, required: true })) },
  read(reader) {
    const found = new Map<string, string>();
    reader.beginObject();
    for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
      if (name === 'x' || name === 'y') found.set(name, reader.readString());
      else reader.skip();
    }
    if (found.size < 2) reader.fail('missing_member', 'Expected x and y');
    return { x: found.get('x')!, y: found.get('y')! };
  },
  write(writer, value) {
    if (typeof value?.x !== 'string') wrongType(writer, 'a pair', value);
    writer.beginObject();
    for (const name of ['x', 'y'] as const) {
      writer.writeName(name);
      writer.writeString(value[name]);
    }
    writer.endObject();
  },
};

const sealedTexts = (): Map<string, string> => new Map();

/** Random, except that during an edit it gives a value the text that it was read from. */
const Encrypted: Model<string> = {
  bind: () => ({
    shape: encrypting.shape,
    read(reader) {
      const start = reader.position;
      const value = encrypting.read(reader);
      reader.state(sealedTexts).set(value, reader.textFrom(start));
      return value;
    },
    write(writer, value) {
      const sealed = writer.editing?.readState(sealedTexts)?.get(value);
      if (sealed === undefined) encrypting.write(writer, value);
      else writer.writeRaw(sealed);
    },
  }),
};

it('fails lost text beside a random member', () => {
  const model = inOnePiece(w.extend(Size, { pin: Encrypted }));
  const values = [{ width: 1, unit: 'cm', pin: 'a' }];
  expect(failureOf(() => checkConformance(model, { ...edits, values, randomOutput: true })).check).toBe('edits');
});

const ascending = (items: number[]): number[] => [...items].sort((a, b) => a - b);

it.each<[string, w.AnyModel | Converter<any>, ConformanceOptions?]>([
  ['an object written member by member', pairAsObject],
  ['an array with equal items', w.array(w.boolean())],
  ['a constant', w.object({ a: w.literal(1), b: w.literal('b') })],
  ['a union whose variant an added member changes', w.array(byShape([Bare, Noted]))],
  ['a flattened union', w.object({ n: w.integer(), of: w.flatten(tagged('kind', [ofKind('a'), ofKind('b')])) })],
  ['a union that its shape does not show', Switched],
  ['items that go bad', w.array(tolerant(Size)), { equals: () => true }],
  ['an array that is sorted on read', w.transform(Counts, { read: ascending, write: (items) => items })],
  ['a masked member', w.extend(Size, { pin: w.masked(w.string(), () => '***') }), { equals: () => true }],
  ['an encrypted value', Encrypted, { values: ['a', 'b'], randomOutput: true }],
  [
    'an encrypted member',
    w.extend(Size, { pin: Encrypted }),
    { values: ['a', 'b'].map((pin) => ({ width: 1, unit: 'cm', pin })), randomOutput: true },
  ],
  [
    'encrypted items',
    w.array(Encrypted),
    {
      values: [
        ['a', 'b'],
        ['c', 'c', 'a'],
      ],
      randomOutput: true,
    },
  ],
  [
    'equal encrypted items',
    w.array(Encrypted),
    { values: [['a', 'b'], ['c', 'c'], ['c'], ['c', 'c']], randomOutput: true },
  ],
  ['a variant that gives way to one that was inside it', Nesting, { values: [{ id: 1, inner: { id: 2 } }] }],
])('passes %s', (_, model, options) => {
  checkConformance(model as w.AnyModel, { ...edits, ...options });
});

it('edits a value that contains itself', () => {
  const Looped = w.transform(Size, {
    read(size) {
      const looped = { self: {}, size };
      looped.self = looped;
      return looped;
    },
    write: ({ size }) => size,
  });
  expect(checkConformance(Looped, edits).passed).toBe(10);
});

it('leaves alone the objects that a model shares between its values', () => {
  const units = { a: { name: 'a' }, b: { name: 'b' } } as const;
  const Unit = w.transform(w.enumeration(['a', 'b']), { read: (name) => units[name], write: ({ name }) => name });
  checkConformance(w.object({ unit: Unit, n: w.integer() }), edits);
  expect(units).toEqual({ a: { name: 'a' }, b: { name: 'b' } });
});
