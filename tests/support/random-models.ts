import { isPlainObject } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw, RawJson, rawMembers, sourced, sourceText } from '@wirefit/raw';
import fc from 'fast-check';
import { tuple } from './containers.js';

/** A model, values that it writes and reads back, and its declaration for a failing test to show. */
export interface RandomModel {
  readonly model: w.Model<any, any>;
  readonly value: fc.Arbitrary<any>;
  readonly description: string;
}

interface Built extends RandomModel {
  /** Whether it can write `null`, which a `nullable` around it would take for its own. */
  readonly writesNull?: boolean;
}

/** A property of an object model. A value of `undefined` leaves it off. */
interface Property {
  readonly entry: w.Entry;
  readonly value: fc.Arbitrary<unknown>;
  readonly description: string;
}

/** Names are dealt out once the whole tree is chosen, so that none clashes with another, even under `flatten`. */
type Recipe<T = Built> = (name: () => string) => T;

const NAMES = ['id', '__proto__', 'é😀', 'a"b\\', 'constructor', '7', '', 'toString', 'a rather long name', '$type'];

const text = fc.oneof(fc.string(), fc.string({ unit: 'binary', maxLength: 5 }), fc.constantFrom('{"a":1}', '\ud800'));
const key = fc.oneof(fc.string({ maxLength: 4 }), fc.constantFrom(...NAMES, '10', '2'));
const double = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((n) => n / 100),
);
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const date = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const digits = fc.constantFrom('2.50', '-0.0', '1E+400', '9007199254740993', '0');
const spelling = fc.constantFrom('1.10', '"\\u00e9\\/"', '{ "k": [1e2 , null], "k": {} }', '[\n]', 'null');
const rawJson = spelling.map((spelled) => new RawJson(spelled));
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const entries = <K, V>(k: fc.Arbitrary<K>, v: fc.Arbitrary<V>) => few(fc.tuple(k, v)).map((pairs) => new Map(pairs));
/** No dealt name starts with a plus. */
const undeclared = <V>(v: fc.Arbitrary<V>) =>
  entries(
    key.map((name) => `+${name}`),
    v,
  );
const jsonValue = fc.oneof(
  fc.json({ maxDepth: 2 }).map((json) => JSON.parse(json)),
  fc.constantFrom(2n ** 53n + 1n, new w.Decimal('1e999')),
);

function built(description: string, model: w.AnyModel, value: fc.Arbitrary<unknown>, writesNull = false): Built {
  return { description, model: model as w.Model<any, any>, value, writesNull };
}

const LEAVES = [
  built('string()', w.string(), text),
  built('number()', w.number(), double),
  built('integer()', w.integer(), fc.oneof(fc.nat(999), fc.maxSafeInteger())),
  built('boolean()', w.boolean(), fc.boolean()),
  built('int64()', w.int64(), int64),
  built('int64({ quoted: true })', w.int64({ quoted: true }), int64),
  built(
    'decimal()',
    w.decimal(),
    digits.map((number) => new w.Decimal(number)),
  ),
  built("literal('only')", w.literal('only'), fc.constant('only')),
  built(
    "enumeration(['a', 'é', 2, null])",
    w.enumeration(['a', 'é', 2, null]),
    fc.constantFrom('a', 'é', 2, null),
    true,
  ),
  built('isoDate()', w.isoDate(), date),
  built('json()', w.json(), jsonValue, true),
  built('raw()', raw(), rawJson, true),
];

const box = { read: (boxed: unknown) => ({ boxed }), write: ({ boxed }: { boxed: unknown }) => boxed };

const WRAPPERS: ((inner: Built) => Built)[] = [
  ({ description: d, model, value }) => built(`array(${d})`, w.array(model), few(value)),
  ({ description: d, model, value }) => built(`embedded(${d})`, embedded(model), value),
  ({ description: d, model, value }) =>
    built(
      `record(${d})`,
      w.record(model),
      entries(key, value).map((map) => Object.fromEntries(map)),
    ),
  ({ description: d, model, value }) => built(`map(string(), ${d})`, w.map(w.string(), model), entries(key, value)),
  ({ description: d, model, value }) => built(`map(int64(), ${d})`, w.map(w.int64(), model), entries(int64, value)),
  (inner) =>
    inner.writesNull
      ? inner
      : built(`nullable(${inner.description})`, w.nullable(inner.model), fc.option(inner.value), true),
  (inner) => ({ ...inner, description: `lazy(() => ${inner.description})`, model: w.lazy(() => inner.model) }),
  (inner) => ({
    ...inner,
    description: `refine(${inner.description})`,
    model: w.refine(inner.model, () => true, 'No'),
  }),
  (inner) => ({
    ...inner,
    description: `scoped(${inner.description}, { ignoreCase: true })`,
    model: w.scoped(inner.model, { ignoreCase: true }),
  }),
  ({ description: d, model, value, writesNull }) =>
    built(`transform(${d}, box)`, w.transform(model, box), value.map(box.read), writesNull),
  ({ description: d, model, value, writesNull }) =>
    built(
      `sourced(${d})`,
      sourced(model),
      value.map((held) => ({ value: held })),
      writesNull,
    ),
  ({ description: d, model, value }) => {
    const Tree: w.Model<any, any> = w.object({ item: model, kids: w.array(w.lazy(() => Tree)) });
    const node = (kids: fc.Arbitrary<unknown[]>) => fc.tuple(value, kids).map(([item, kids]) => ({ item, kids }));
    return built(`Tree = object({ item: ${d}, kids: array(Tree) })`, Tree, node(few(node(fc.constant([])))));
  },
];

const plain = ({ model, value, description }: Built): Property => ({ entry: model, value, description });
const maybe = (value: fc.Arbitrary<unknown>) => fc.option(value, { nil: undefined, freq: 3 });

const MEMBERS: ((inner: Built, name: () => string) => Property)[] = [
  plain,
  plain,
  ({ description: d, model, value }) => ({
    description: `optional(${d})`,
    entry: w.optional(model),
    value: maybe(value),
  }),
  ({ description: d, model, value }, name) => {
    const wire = name();
    return { description: `named(${JSON.stringify(wire)}, ${d})`, entry: w.named(wire, model), value };
  },
];

/** Members that an object can have only one of. */
const EXTRAS: Record<string, Property>[] = [
  {},
  { rest: { description: 'extensionData()', entry: extensionData(), value: undeclared(rawJson) } },
  { rest: { description: 'extensionData(json())', entry: extensionData(w.json()), value: undeclared(jsonValue) } },
  { rest: { description: 'rawMembers()', entry: rawMembers(), value: fc.constantFrom('', '"+p":1.0, "+q" : [ ]') } },
  { source: { description: 'sourceText()', entry: sourceText(), value: fc.constant(undefined) } },
];

function objectOf(properties: readonly (readonly [string, Property])[]): Built {
  const listed = properties.map(([name, { description }]) => `${JSON.stringify(name)}: ${description}`);
  const value = fc
    .tuple(...properties.map(([, property]) => property.value))
    .map((values) => properties.map(([name], i) => [name, values[i]]).filter(([, item]) => item !== undefined))
    .map((pairs) => Object.fromEntries(pairs));
  const model = w.object(Object.fromEntries(properties.map(([name, { entry }]) => [name, entry])));
  return built(`object({ ${listed.join(', ')} })`, model, value);
}

function unionOf(lead: string, model: (models: w.AnyModel[]) => w.AnyModel, variants: readonly Built[]): Built {
  return built(
    `${lead}[${variants.map(({ description }) => description).join(', ')}])`,
    model(variants.map((variant) => variant.model)),
    fc.oneof(...variants.map(({ value }) => value)),
  );
}

const tagOf = (tag: string | number) =>
  plain(built(`literal(${JSON.stringify(tag)})`, w.literal(tag), fc.constant(tag)));

/** Objects and unions of them: what can be flattened. With `extras`, each may also have one of `EXTRAS`. */
function objectLike(depth: number, extras: boolean): fc.Arbitrary<Recipe> {
  const field = fc.tuple(fc.constantFrom(...MEMBERS), recipe(depth - 1)).map(
    ([member, inner]): Recipe<Property> =>
      (name) =>
        member(inner(name), name),
  );
  const flattened = () =>
    objectLike(depth - 1, false).map((inner): Recipe<Property> => (name) => {
      const { description, model, value } = inner(name);
      return { description: `flatten(${description})`, entry: w.flatten(model), value };
    });
  const property = depth > 1 ? fc.oneof({ arbitrary: field, weight: 4 }, flattened()) : field;
  const object = fc
    .tuple(few(property), fc.constantFrom(...(extras ? EXTRAS : [{}])), fc.nat(3))
    .map(([properties, extra, place]) => (name: () => string, tag?: [string, Property]) => {
      const all = [...properties.map((each) => [name(), each(name)] as const), ...Object.entries(extra)];
      if (tag) all.splice(place, 0, tag);
      return objectOf(all);
    });
  const two = fc.tuple(object, object);
  return fc.oneof(
    { arbitrary: object, weight: 2 },
    two.map((variants): Recipe => (name) => {
      const tag = name();
      const objects = variants.map((variant, i) => variant(name, [tag, tagOf(i === 0 ? 'first' : 2)]));
      return unionOf(`tagged(${JSON.stringify(tag)}, `, (models) => tagged(tag, models), objects);
    }),
    two.map(
      (variants): Recipe =>
        (name) =>
          unionOf(
            'byShape(',
            byShape,
            variants.map((variant) => variant(name, [name(), tagOf('here')])),
          ),
    ),
  );
}

function recipe(depth: number): fc.Arbitrary<Recipe> {
  const leaf = fc.constantFrom(...LEAVES).map((chosen) => () => chosen);
  if (depth === 0) return leaf;
  const inner = recipe(depth - 1);
  const wrapper = fc.tuple(fc.constantFrom(...WRAPPERS), inner).map(
    ([wrap, each]): Recipe =>
      (name) =>
        wrap(each(name)),
  );
  const pair = (join: (a: Built, b: Built) => Built) =>
    fc.tuple(inner, inner).map(
      ([a, b]): Recipe =>
        (name) =>
          join(a(name), b(name)),
    );
  return fc.oneof(
    { withCrossShrink: true },
    leaf,
    { arbitrary: wrapper, weight: 5 },
    { arbitrary: objectLike(depth, true), weight: 5 },
    pair((a, b) =>
      built(`tuple([${a.description}, ${b.description}])`, tuple([a.model, b.model]), fc.tuple(a.value, b.value)),
    ),
    pair((a, b) =>
      built(
        `wrapped({ A: ${a.description}, B: ${b.description}, C: null })`,
        wrapped({ A: a.model, B: b.model, C: null }),
        fc.oneof(
          a.value.map((value) => ({ tag: 'A', value })),
          b.value.map((value) => ({ tag: 'B', value })),
          fc.constant({ tag: 'C' }),
        ),
      ),
    ),
  );
}

/** Models nested up to `depth` levels, from core's models and members and the four adapters. */
export function randomModels(depth = 3): fc.Arbitrary<RandomModel> {
  return fc.tuple(recipe(depth), fc.nat(NAMES.length - 1)).map(([build, first]) => {
    let dealt = 0;
    const { model, value, description } = build(() =>
      dealt++ < NAMES.length ? NAMES[(first + dealt) % NAMES.length]! : `m${dealt}`,
    );
    return { model, value, description, [fc.toStringMethod]: () => description };
  });
}

/** A random model with one of its values. */
export function randomCases(depth = 3): fc.Arbitrary<[RandomModel, any]> {
  return randomModels(depth).chain((random) => fc.tuple(fc.constant(random), random.value));
}

/** A value as read, without the `source` properties that `sourced` and `sourceText` add. It then equals what was written. */
export function withoutSources(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutSources);
  if (value instanceof Map) return new Map([...value].map(([name, item]) => [name, withoutSources(item)]));
  if (!isPlainObject(value)) return value;
  const kept = Object.entries(value).filter(([name]) => name !== 'source');
  return Object.fromEntries(kept.map(([name, item]) => [name, withoutSources(item)]));
}
