import { deepStrictEqual } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import * as w from '@wirefit/core';
import { fromIoTs } from '@wirefit/io-ts';
import fc from 'fast-check';
import * as t from 'io-ts';
import * as tt from 'io-ts-types';
import { expect, it } from 'vitest';

/** A codec, and JSON values of which many fit it. */
type Sample = readonly [codec: t.Mixed, input: fc.Arbitrary<unknown>];

const key = fc.constantFrom('a', 'b', 'c', '1');
const scalar = fc.constantFrom(null, true, 0, 1, -2.5, '', 'a', 'b', '12', '2030-01-01T00:00:00.000Z');
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const entries = (item: fc.Arbitrary<unknown>) => few(fc.tuple(key, item)).map((pairs) => Object.fromEntries(pairs));
const noise = fc.oneof(scalar, few(scalar), entries(scalar));
const mostly = (input: fc.Arbitrary<unknown>) => fc.oneof({ arbitrary: input, weight: 9 }, noise);
const among = (codec: t.Mixed, ...values: unknown[]): Sample => [codec, mostly(fc.constantFrom(...values))];

const LEAVES: Sample[] = [
  among(t.string, '', 'a'),
  among(t.number, 0, -2.5),
  among(t.Int, 1, 1, 1.5),
  among(t.boolean, true, false),
  among(t.null, null),
  among(t.undefined, null),
  among(t.literal('a'), 'a'),
  among(t.literal(1), 1),
  among(t.keyof({ a: 0, b: 0 }), 'a', 'b'),
  [t.unknown, noise],
  [t.UnknownArray, noise],
  [t.UnknownRecord, noise],
  [tt.Json, noise],
  among(tt.NumberFromString, '12', '1e2'),
  among(tt.BigIntFromString, '9007199254740993'),
  among(tt.DateFromISOString, '2030-01-01T00:00:00Z'),
  among(tt.NonEmptyString, 'a', 'a', ''),
  among(tt.withFallback(t.number, 7), 1),
  among(tt.fromNullable(t.string, 'none'), null, 'a'),
  among(t.string.pipe(tt.JsonFromString).pipe(t.array(t.number) as any), '[1]', '["a"]'),
];

const merged = (...inputs: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...inputs).map((parts) => Object.assign({}, ...parts.filter(t.UnknownRecord.is)));

function objects(inner: fc.Arbitrary<Sample>): fc.Arbitrary<Sample> {
  return fc
    .tuple(
      fc.constantFrom<any>(t.type, t.partial, t.strict, (props: t.Props) => t.exact(t.partial(props))),
      few(fc.tuple(key, inner)),
    )
    .map(([make, props]) => {
      const each = (side: 0 | 1): any => Object.fromEntries(props.map(([name, sample]) => [name, sample[side]]));
      const declared = fc.oneof({ arbitrary: fc.record(each(1)), weight: 3 }, fc.record(each(1), { requiredKeys: [] }));
      return [make(each(0)), mostly(merged(entries(scalar), declared))];
    });
}

const both = ([a, x]: Sample, [b, y]: Sample): Sample => [t.intersection([a, b]), mostly(merged(x, y))];
const either = ([a, x]: Sample, [b, y]: Sample): Sample => [t.union([a, b]), fc.oneof(x, y)];
const labelled = (tag: string, sample: Sample) => both([t.type({ tag: t.literal(tag) }), fc.constant({ tag })], sample);

const WRAPPERS: ((sample: Sample) => Sample)[] = [
  ([codec, input]) => [t.array(codec), mostly(few(input))],
  ([codec, input]) => [t.readonlyArray(t.readonly(codec)), few(input)],
  ([codec, input]) => [t.union([codec, t.undefined]), input],
  ([codec, input]) => [t.record(t.string, codec), mostly(entries(input))],
  ([codec, input]) => [
    t.record(
      t.refinement(t.string, (name) => name !== 'b'),
      codec,
    ),
    mostly(entries(input)),
  ],
  ([codec, input]) => [t.record(t.keyof({ a: 0 }), codec), merged(entries(scalar), fc.record({ a: input }))],
  ([codec, input]) => [t.refinement(codec, (value) => Boolean(value)), input],
  ([codec, input]) => [tt.optionFromNullable(codec), fc.option(input)],
  ([codec, input]) => [tt.nonEmptyArray(codec), few(input)],
  ([codec, input]) => [tt.withMessage(codec, () => 'No'), input],
  ([codec, input]) => {
    const List: t.Mixed = t.recursion('List', () => t.type({ head: codec, tail: t.union([List, t.null]) }));
    return [List, fc.record({ head: input, tail: fc.option(fc.record({ head: input, tail: fc.constant(null) })) })];
  },
];

function samples(depth: number): fc.Arbitrary<Sample> {
  const leaf = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaf;
  const inner = samples(depth - 1);
  const object = objects(inner);
  return fc.oneof(
    { withCrossShrink: true },
    leaf,
    { arbitrary: object, weight: 2 },
    { arbitrary: fc.tuple(fc.constantFrom(...WRAPPERS), inner).map(([wrap, sample]) => wrap(sample)), weight: 4 },
    fc.tuple(inner, inner).map(([a, b]) => either(a, b)),
    fc.tuple(object, object).map(([a, b]) => both(a, b)),
    fc.tuple(object, object).map(([a, b]) => either(labelled('x', a), labelled('y', b))),
    fc.tuple(object, object, object).map(([a, b, c]) => both(a, either(b, c))),
    fc
      .tuple(inner, inner)
      .map(([[a, x], [b, y]]): Sample => [
        t.tuple([a, b]),
        mostly(fc.tuple(x, y, scalar, fc.constantFrom(1, 2, 2, 2, 3)).map((all) => all.slice(0, all[3]))),
      ]),
  );
}

const cases = samples(3).chain(([codec, input]) =>
  input.map((value) => {
    const text = JSON.stringify(value);
    return { codec, text, [fc.toStringMethod]: () => `${codec.name} on ${text}` };
  }),
);

it('accepts and refuses what the codec does, with the same value', () => {
  const verdicts = { accepted: 0, refused: 0 };
  fc.assert(
    fc.property(cases, ({ codec, text }) => {
      const theirs = codec.decode(JSON.parse(text));
      const ours = w.safeParse(fromIoTs(codec), text);
      expect(ours.ok).toBe(theirs._tag === 'Right');
      verdicts[ours.ok ? 'accepted' : 'refused']++;
      if (ours.ok) deepStrictEqual(ours.value, (theirs as { right: unknown }).right);
      else expect(ours.error.code).not.toMatch(/converter|model/);
    }),
    { numRuns: 1500 },
  );
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(375);
});

it('writes what the codec reads back, wherever its own encoding does', () => {
  const decoded = (codec: t.Mixed, text: string | undefined) => text && codec.decode(JSON.parse(text));
  let compared = 0;
  fc.assert(
    fc.property(cases, ({ codec, text }) => {
      const read = codec.decode(JSON.parse(text));
      if (read._tag === 'Left' || !codec.is(read.right)) return;
      const theirs = JSON.stringify(codec.encode(read.right));
      if (!isDeepStrictEqual(decoded(codec, theirs), read)) return;
      compared++;
      deepStrictEqual(decoded(codec, w.stringify(fromIoTs(codec), read.right)), read);
    }),
    { numRuns: 1000 },
  );
  expect(compared).toBeGreaterThan(250);
});
