// One of each model that the packages have, for a property that must hold for them all.
import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { base64, embedded, formEncoding } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { fromIoTs } from '@wirefit/io-ts';
import * as net from '@wirefit/json-net';
import { raw, rawMembers, renamedRaw, sourced, sourceText, tolerant } from '@wirefit/raw';
import { fromStandard } from '@wirefit/standard-schema';
import { superjsonPayload } from '@wirefit/superjson';
import { fromZod } from '@wirefit/zod';
import { type } from 'arktype';
import * as t from 'io-ts';
import { z } from 'zod';

export interface Specimen {
  readonly name: string;
  readonly model: any;
  readonly values: readonly unknown[];
}

/** Its values are what it reads from these texts. */
function reading(make: () => w.AnyModel, ...texts: string[]): Specimen {
  const model: any = make();
  return { name: String(make).replace(/__vite\w+\./g, ''), model, values: texts.map((text) => w.parse(model, text)) };
}

class Point {
  x = 0;
}

const Dog = w.object({ name: w.string(), label: net.typeLabel() });
const Cat = w.object({ lives: w.integer() });
export const types = [net.knownType(Dog, 'Zoo.Dog, App'), net.knownType(Cat, 'Zoo.Cat, App', { shortName: 2 })];
const A = w.object({ k: w.literal('a', { aliases: ['A'] }), n: w.optional(w.number()) });
const B = w.object({ k: w.literal('b') });
const Tree: w.Model<any, any> = w.describe(w.object({ kids: w.array(w.lazy(() => Tree)) }), { id: 'a/Tree ~é' });
const ZodTree = z.object({
  id: z.cuid2().meta({ id: 'Id' }),
  get kids() {
    return z.array(ZodTree);
  },
});
const dates = ['"2031-03-04T05:06:07.1234567+02:00"', '"0001-01-01T00:00:00Z"'];

export const SPECIMENS: readonly Specimen[] = [
  reading(() => w.length(w.pattern(w.string(), /^\p{L}*$/u), { max: 2 }), '""', '"𠮷é"'),
  reading(() => w.range(w.number(), { exclusiveMin: 0, max: 5 }), '0.5', '5'),
  reading(() => w.integer(), '-9007199254740991'),
  reading(() => w.nullable(w.boolean()), 'true', 'null'),
  reading(() => w.int64(), '9223372036854775807', '-9223372036854775808'),
  reading(() => w.range(w.int64({ unsigned: true, quoted: true }), { min: 1n }), '18446744073709551615'),
  reading(() => w.bigint(), '1e30'),
  reading(() => w.range(w.decimal(), { min: new w.Decimal('0.10') }), '0.10', '2.50'),
  reading(() => w.quoted(w.nullable(w.number())), '"1.5"', 'null'),
  reading(() => w.nullable(w.enumeration(['a', 2], { open: true })), '"z"', '2', 'null'),
  reading(() => w.nullable(w.literal('a')), '"a"', 'null'),
  reading(() => w.length(w.bytes(), { min: 2, max: 2 }), '"AAA="'),
  reading(() => w.bytes({ alphabet: 'base64url' }), '"-_8"', '""'),
  reading(() => w.isoDate(), '"9999-12-31T23:59:59-05:00"', '"0000-01-01T00:00:00Z"'),
  reading(() => w.isoDate({ dateOnly: true }), '"2031-03-04"'),
  reading(() => w.timestamp(), '"2031-03-04 05:06:07"'),
  reading(() => w.epoch('s'), '1.5', '0'),
  reading(() => w.epoch('ms'), '-1'),
  reading(() => w.uuid(), '"123E4567-e89b-02d3-0456-426614174000"'),
  reading(() => w.email(), '"a@b"'),
  reading(() => w.url(), '"https://example.com/é|"'),
  reading(() => w.json({ numbers: 'exact' }), '{"a":[2.50,null]}'),
  reading(() => w.set(w.decimal()), '[1.0,1.00]'),
  reading(() => w.set(w.string()), '["a","b"]'),
  reading(() => w.map(w.enumeration(['a', 'b']), w.boolean()), '{"a":true}'),
  reading(() => w.map(w.length(w.string(), { max: 1 }), w.boolean()), '{"a":true}'),
  reading(() => w.map(w.boolean(), w.string()), '{"true":"a"}'),
  reading(() => w.orEmptyArray(w.record(w.number())), '[]', '{"a":1}'),
  reading(() => w.length(w.oneOrMany(w.string(), { writeLone: true }), { max: 2 }), '"abc"', '["a","b"]'),
  reading(() => w.tuple([]), '[]'),
  reading(
    () => w.row(w.object({ a: w.number(), b: w.optional(w.string()), c: w.optional(w.string()) })),
    '[1]',
    '[1,"a"]',
  ),
  reading(() => w.dictionary({ a: w.number() }), '{}', '{"a":1}'),
  reading(() => w.partial(w.pick(w.extend(A, { z: w.string() }), ['z'])), '{}'),
  reading(() => w.instance(Point, w.object({ x: w.number() })), '{"x":1}'),
  reading(
    () =>
      w.length(
        w.masked(w.string(), () => '***'),
        { min: 5 },
      ),
    '"secret"',
  ),
  reading(
    () =>
      w.length(w.transform(w.string(), { read: (text) => text.split(','), write: (list) => list.join() }), { max: 2 }),
    '"abc,def"',
  ),
  reading(() => w.canonical(w.sortedKeys(A)), '{"k":"a","n":1}'),
  reading(
    () =>
      w.object({
        a: w.withDefault(w.number(), 1),
        b: w.omitWhen(w.withDefault(w.number(), 1), (n) => n === 1),
        c: w.nullish(w.string()),
        d: w.nullable(w.string()),
        e: w.array(w.string()),
      }),
    '{"d":null,"e":[]}',
  ),
  reading(
    () =>
      w.object({
        a: w.aliased(['old'], w.named('b', w.number())),
        c: w.constant('c'),
        d: w.computed(w.number(), () => 1),
        e: w.ignored(w.string()),
        f: w.neverWritten(w.optional(w.string())),
      }),
    '{"old":1,"c":"c","f":"x"}',
  ),
  reading(() => w.object({ a: w.flatten(w.optional(A)), rest: extensionData() }), '{"x":1}', '{"k":"a"}'),
  reading(
    () => w.object({ a: w.flatten(tagged('k', [A, B], { unknown: 'keep' })), n2: w.number() }),
    '{"k":"z","n2":1,"y":1}',
    '{"k":"b","n2":1}',
  ),
  reading(() => w.object({ rest: rawMembers(), text: sourceText() }), '{"x":1}'),
  reading(() => Tree, '{"kids":[{"kids":[]}]}'),
  reading(() => w.length(w.describe(w.string(), { id: 'Name', examples: ['a'], deprecated: true }), { max: 1 }), '"a"'),
  reading(() => tagged('k', [A, B], { unknown: 'keep', tagFirst: true }), '{"k":"A"}', '{"k":"z"}'),
  reading(() => wrapped({ one: w.number(), two: A }), '{"one":1}', '{"two":{"k":"a"}}'),
  reading(() => byShape([w.string(), B]), '"a"', '{"k":"b"}'),
  reading(() => embedded(A, { layers: [base64] }), '"eyJrIjoiYSJ9"'),
  reading(() => embedded(w.array(w.number()), { layers: [formEncoding] }), '"%5B1%5D"'),
  reading(() => raw(), '[1.0]'),
  reading(() => renamedRaw({ read: w.camelCase, write: w.snakeCase }), '{"a_b":1}'),
  reading(() => tolerant(w.number()), '1', '"no"'),
  reading(() => sourced(w.array(w.number())), '[1.0]'),
  reading(() => w.length(net.guid({ format: 'N' }), { min: 36 }), '"123e4567-e89b-12d3-a456-426614174000"'),
  reading(() => net.dateTime(), ...dates),
  reading(() => net.dateTimeOffset(), '"2031-03-04T05:06:07+02:00"'),
  reading(() => net.msDate(), '"/Date(0)/"'),
  reading(() => net.timeSpan(), '"1.02:03:04"'),
  reading(() => net.double(), '1.5', '"NaN"'),
  reading(() => net.dotNetEnum({ One: 1 }), '1'),
  reading(() => net.flagsEnum({ One: 1, Two: 2 }), '3'),
  reading(() => w.map(net.dotNetEnum({ One: 1 }), w.number()), '{"One":1}'),
  reading(() => w.map(net.guid(), w.number()), '{"123e4567-e89b-12d3-a456-426614174000":1}'),
  { name: 'polymorphic', model: net.polymorphic([Dog, Cat]), values: [{ name: 'Rex' }, { lives: 9 }] },
  { name: 'anyKnown', model: net.anyKnown(), values: [{ lives: 9 }, [1n, 'a']] },
  reading(() => superjsonPayload(), '{"json":"1","meta":{"values":["bigint"],"v":1}}', '{"json":1}'),
  reading(() => fromIoTs(t.type({ a: t.tuple([t.string, t.union([t.number, t.undefined])]) })), '{"a":["a"],"b":1}'),
  reading(
    () => fromStandard(z.object({ id: z.bigint(), tree: ZodTree })),
    '{"id":1,"tree":{"id":"a","kids":[{"id":"b","kids":[]}]}}',
  ),
  reading(() => fromStandard(ZodTree), '{"id":"a","kids":[{"id":"b","kids":[]}]}'),
  reading(() => fromStandard(type({ a: 'string > 0', 'b?': 'number | null' })), '{"a":"a","b":null}'),
  reading(
    () =>
      fromZod(
        z.strictObject({
          a: z.int64(),
          b: z.email().default(''),
          c: z.url().nullish(),
          d: z.iso.datetime({ local: true }),
        }),
      ),
    '{"a":1,"c":"a:é","d":"2031-03-04T05:06"}',
  ),
  reading(
    () => fromZod(z.looseObject({ a: z.coerce.date(), b: z.number().catch(0), c: z.string().trim().max(1) })),
    '{"a":0,"b":"x","c":" a ","d":1}',
  ),
  reading(() => fromZod(z.record(z.enum(['a']), z.tuple([z.string()], z.number()))), '{"a":["a",1,2]}'),
  reading(() => fromZod(z.record(z.string().regex(/^a/), ZodTree)), '{"a":{"id":"a","kids":[]}}'),
];

/** Each puts a specimen inside another model. Some hold a value twice, so that a reference is written for it. */
export const SURROUNDINGS: readonly ((inner: Specimen) => Specimen)[] = [
  (inner) => inner,
  ({ name, model, values }) => ({
    name: `array(${name})`,
    model: w.length(w.array(model), { min: 1 }),
    values: [[...values, ...values]],
  }),
  ({ name, model, values }) => ({
    name: `object(${name})`,
    model: w.object({ a: model, b: w.nullable(model) }),
    values: values.map((a) => ({ a, b: a })),
  }),
  ({ name, model, values }) => ({
    name: `record(${name})`,
    model: w.record(model),
    values: values.map((a) => ({ a, b: a })),
  }),
  ({ name, model, values }) => ({
    name: `describe(${name})`,
    model: w.describe(model, { id: 'Name', title: 'A title' }),
    values,
  }),
];
