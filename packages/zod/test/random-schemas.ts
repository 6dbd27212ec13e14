import fc from 'fast-check';
import { z } from 'zod';

/** A schema, with a source of JSON values that mostly fit it. */
export interface Sample {
  readonly label: string;
  /** It is given the schema to use for a bigint, since plain zod never gets one from `JSON.parse`. */
  readonly make: (bigint: z.ZodType) => any;
  readonly input: fc.Arbitrary<unknown>;
}

/** Stands in an input for an integer that a double would alter. */
export const LONG = '<long>';

const strings = fc.constantFrom('', 'a', 'b', ' a ', 'abc', 'A', '1', '2.5', 'true', 'a@b.co', '2020-01-02', '😀😀');
const numbers = fc.constantFrom(0, 1, 2, 7, -3, 2.5, 1e21);
const scalars = fc.oneof(strings, numbers, fc.boolean(), fc.constant(null));
const names = fc.constantFrom('a', 'b', 'c', '1', 'constructor');
const anyJson = fc.oneof(
  scalars,
  scalars,
  fc.array(scalars, { maxLength: 2 }),
  fc.dictionary(names, scalars, { maxKeys: 2 }),
);

function leaves(long: boolean): Sample[] {
  const integers = long ? fc.oneof(numbers, fc.constant(LONG)) : numbers;
  const leaf = (make: Sample['make'], input: fc.Arbitrary<unknown>): Sample => ({
    label: String(make).replace(/.*?=>\s*/, ''),
    make,
    input,
  });
  const fromText = { decode: (text: string) => text.split(''), encode: (chars: string[]) => chars.join('') };
  return [
    leaf(() => z.string(), strings),
    leaf(() => z.string('own words').min(1).max(2), strings),
    leaf(() => z.string().trim().toUpperCase(), strings),
    leaf(() => z.email(), strings),
    leaf(() => z.iso.date(), strings),
    leaf(() => z.templateLiteral(['a', z.string()]), strings),
    leaf(() => z.string().brand('Name').describe('A name'), strings),
    leaf(() => z.number(), integers),
    leaf(() => z.int().positive(), integers),
    leaf(() => z.number().multipleOf(2), integers),
    leaf((bigint) => bigint, integers),
    leaf(() => z.boolean(), fc.boolean()),
    leaf(() => z.null(), fc.constant(null)),
    leaf(() => z.literal('a'), fc.constant('a')),
    leaf(() => z.literal([1, 'b', null, undefined]), scalars),
    leaf(() => z.enum(['a', 'b']), strings),
    leaf(() => z.enum({ One: 1, Two: 2 }), numbers),
    leaf(() => z.unknown(), fc.oneof(anyJson, integers)),
    leaf(() => z.json(), anyJson),
    leaf(() => z.never(), scalars),
    leaf(() => z.undefined(), scalars),
    leaf(() => z.date(), scalars),
    leaf(() => z.custom((value) => typeof value === 'string'), scalars),
    leaf(() => z.coerce.string(), anyJson),
    leaf(() => z.coerce.number().min(1), fc.oneof(anyJson, integers)),
    leaf(() => z.coerce.bigint(), anyJson),
    leaf(() => z.coerce.boolean(), anyJson),
    leaf(() => z.coerce.date(), anyJson),
    leaf(() => z.stringbool(), strings),
    leaf(() => z.string().pipe(z.coerce.number()), strings),
    leaf(() => z.codec(z.string(), z.array(z.string()).max(2), fromText), strings),
  ];
}

function wrapped(inner: fc.Arbitrary<Sample>): fc.Arbitrary<Sample> {
  const wrappers: ((schema: any) => any)[] = [
    (s) => s.optional(),
    (s) => s.optional(),
    (s) => s.exactOptional(),
    (s) => s.nullable(),
    (s) => s.nullish(),
    (s) => s.nonoptional(),
    (s) => s.default('a'),
    (s) => s.prefault('a'),
    (s) => s.catch('caught'),
    (s) => s.catch(undefined),
    (s) => s.readonly(),
    (s) => z.lazy(() => s),
    (s) => s.refine((value: unknown) => value !== 'a' && value !== 1),
    (s) => s.transform((value: unknown) => [value]),
    (s) => s.transform((value: unknown) => value ?? undefined),
    (s) => z.unknown().pipe(s),
    (s) => z.preprocess((value) => (value === '' ? 'a' : value), s),
  ];
  return fc.tuple(inner, fc.constantFrom(...wrappers)).map(([{ label, make, input }, wrap]) => ({
    label: `(${String(wrap)})(${label})`,
    make: (bigint) => wrap(make(bigint)),
    input,
  }));
}

const loosely = (input: fc.Arbitrary<unknown>) =>
  fc.oneof({ arbitrary: input, weight: 9 }, { arbitrary: anyJson, weight: 1 });
const sometimes = (input: fc.Arbitrary<unknown>) => fc.option(loosely(input), { nil: undefined, freq: 5 });
const labels = (samples: readonly Sample[]) => samples.map(({ label }) => label).join(', ');

function objects(inner: fc.Arbitrary<Sample>, tag?: string): fc.Arbitrary<Sample> {
  const modes = fc.constantFrom('strip', 'strip', 'strict', 'loose', 'catchall', 'refined');
  const members = fc.dictionary(fc.constantFrom('a', 'b', 'c'), inner, { maxKeys: 3 });
  return fc.tuple(members, modes, inner).map(([fields, mode, rest]) => {
    const map = <T>(change: (sample: Sample) => T) =>
      Object.fromEntries(Object.entries(fields).map(([key, sample]) => [key, change(sample)]));
    const extra = fc.option(rest.input, { nil: undefined, freq: 2 });
    return {
      label: `${mode}${mode === 'catchall' ? `(${rest.label})` : ''} ${tag ?? ''} {${Object.entries(fields)
        .map(([key, { label }]) => `${key}: ${label}`)
        .join(', ')}}`,
      make(bigint) {
        const object = z.object({ ...(tag && { tag: z.literal(tag) }), ...map(({ make }) => make(bigint)) });
        if (mode === 'refined') return object.refine((value) => Object.keys(value).length !== 2);
        return mode === 'catchall' ? object.catchall(rest.make(bigint)) : object[mode]();
      },
      input: fc.record({
        ...(tag && { tag: sometimes(fc.constant(tag)) }),
        ...map(({ input }) => sometimes(input)),
        extra,
      }),
    };
  });
}

function records(inner: fc.Arbitrary<Sample>): fc.Arbitrary<Sample> {
  const kinds: ((value: any) => any)[] = [
    (value) => z.record(z.string(), value),
    (value) => z.record(z.enum(['a', 'b']), value),
    (value) => z.partialRecord(z.enum(['a', 'b']), value),
    (value) => z.looseRecord(z.string().regex(/^[ab]/), value),
    (value) => z.record(z.string().max(1).toLowerCase(), value),
    (value) => z.record(z.number(), value),
  ];
  const keys = fc.oneof(
    fc.subarray(['a', 'b']),
    fc.subarray(['a', 'A', 'b', '1', '1.0', 'long', '__proto__'], { maxLength: 3 }),
    fc.subarray(['1', '2']),
  );
  return fc.tuple(inner, fc.constantFrom(...kinds)).map(([{ label, make, input }, kind]) => ({
    label: `(${String(kind)})(${label})`,
    make: (bigint) => kind(make(bigint)),
    input: keys
      .chain((some) => fc.tuple(...some.map((key) => loosely(input).map((value) => [key, value] as const))))
      .map((entries) => Object.fromEntries(entries)),
  }));
}

function combined(
  name: string,
  parts: fc.Arbitrary<Sample[]>,
  make: (schemas: any) => any,
  input: (inputs: fc.Arbitrary<any>[]) => fc.Arbitrary<unknown>,
): fc.Arbitrary<Sample> {
  return parts.map((samples) => ({
    label: `${name}(${labels(samples)})`,
    make: (bigint) => make(samples.map((sample) => sample.make(bigint))),
    input: input(samples.map((sample) => loosely(sample.input))),
  }));
}

/** Schemas of every kind, nested. With `long`, the inputs have integers past a double's reach. */
export function randomSchemas(long: boolean): fc.Arbitrary<Sample> {
  const oneOf = (inputs: fc.Arbitrary<unknown>[]) => fc.oneof(...inputs);
  const joined = (inputs: fc.Arbitrary<any>[]) =>
    fc.tuple(...inputs).map(([a, b]) => (a?.constructor === Object && b?.constructor === Object ? { ...a, ...b } : a));
  const cut = (inputs: fc.Arbitrary<unknown>[]) =>
    fc.tuple(fc.tuple(...inputs, inputs.at(-1)!), fc.nat(4)).map(([items, length]) => items.slice(0, length));
  let level: fc.Arbitrary<Sample> = fc.constantFrom(...leaves(long));
  for (let depth = 0; depth < 2; depth++) {
    const inner = fc.oneof(level, level, wrapped(level), wrapped(wrapped(level)));
    const few = fc.array(inner, { minLength: 2, maxLength: 3 });
    const taggedUnion = combined(
      'tagged',
      fc.tuple(objects(inner, 'x'), objects(inner, 'y')),
      (options) => z.discriminatedUnion('tag', options),
      oneOf,
    );
    const objectUnion = combined('union', fc.tuple(objects(inner), objects(inner)), z.union, oneOf);
    const side = fc.oneof(objects(inner), objects(inner), records(inner), taggedUnion, objectUnion, inner);
    level = fc.oneof(
      inner,
      objects(inner),
      objects(inner),
      records(inner),
      taggedUnion,
      objectUnion,
      combined(
        'array',
        fc.tuple(inner),
        ([item]) => z.array(item).max(2),
        ([item]) => fc.array(item!, { maxLength: 3 }),
      ),
      combined('tuple', few, (items) => z.tuple(items), cut),
      combined('tuple with rest', few, (items) => z.tuple(items.slice(0, -1), items.at(-1)), cut),
      combined('union', few, z.union, oneOf),
      combined('xor', few, z.xor, oneOf),
      combined('and', fc.tuple(side, side), ([left, right]) => z.intersection(left, right), joined),
    );
  }
  return level;
}
