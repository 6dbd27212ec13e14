import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { base64, embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { toJsonSchema } from '@wirefit/standard-schema';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomModels } from '../../../tests/support/random-models.js';

const options = { formats: fullFormats, ownProperties: true, strict: true, code: { optimize: false } };
const ajv = new Ajv2020(options);

/** Ajv takes `contentSchema` for a comment, so this one is taught to go into the string and apply it. */
const deepAjv = new Ajv2020(options).removeKeyword('contentSchema').addKeyword({
  keyword: 'contentSchema',
  type: 'string',
  compile(schema, _parent, { schemaEnv }) {
    const { $defs = {} } = schemaEnv.root.schema as any;
    let validate: ((value: unknown) => boolean) | undefined;
    return (text: string) => (validate ??= deepAjv.compile({ ...schema, $defs }))(JSON.parse(text));
  },
});

function schemaOf(model: w.AnyModel, settings?: w.Settings) {
  const { $schema, ...schema } = toJsonSchema(model, { serializer: w.createSerializer(settings) });
  expect($schema).toBe('https://json-schema.org/draft/2020-12/schema');
  ajv.compile(schema);
  return schema;
}

it('has Ajv accept what a random model writes, inside embedded strings too', () => {
  const cases = randomModels().chain((random) =>
    fc.tuple(fc.constant(random), fc.array(random.value, { minLength: 3, maxLength: 3 })),
  );
  fc.assert(
    fc.property(cases, fc.constantFrom('ignore', 'error'), ([{ model }, values], unknownMembers) => {
      const serializer = w.createSerializer({ unknownMembers });
      const schema = JSON.stringify(toJsonSchema(model, { serializer }));
      // Ajv passes over a property of this name, and overflows to Infinity, which it then takes for no number.
      const tame = (text: string) => JSON.parse(text.replaceAll('__proto__', 'proto').replaceAll('1E+400', '1'));
      const validate: any = deepAjv.compile(tame(schema));
      for (const value of values) {
        validate(tame(serializer.stringify(model, value)));
        expect(validate.errors).toBeNull();
      }
    }),
    { numRuns: 200 },
  );
});

it('has Ajv refuse what the model refuses', () => {
  const Model = w.object({
    n: w.range(w.integer(), { min: 1 }),
    list: w.length(w.set(w.pattern(w.string(), /^a/)), { max: 2 }),
    pair: w.tuple([w.boolean(), w.nullable(w.isoDate())]),
    body: embedded(tagged('k', [w.object({ k: w.literal('a') }), w.object({ k: w.literal('b'), x: w.number() })])),
  });
  const good = { n: 1, list: ['a'], pair: [true, null], body: '{"k":"a"}' };
  const validate = deepAjv.compile(schemaOf(Model, { unknownMembers: 'error' }));
  expect(validate(good)).toBe(true);
  for (const change of [
    ...[0, 1.5, undefined].map((n) => ({ n })),
    ...[['b'], ['a', 'a'], ['a', 'ab', 'ac']].map((list) => ({ list })),
    ...[[true], [true, 'soon'], [true, null, 1]].map((pair) => ({ pair })),
    ...['{"k":"b"}', '{"k":"c"}'].map((body) => ({ body })),
    { other: 1 },
  ]) {
    const text = JSON.stringify({ ...good, ...change });
    expect([
      text,
      validate(JSON.parse(text)),
      w.safeParse(w.scoped(Model, { unknownMembers: 'error' }), text).ok,
    ]).toEqual([text, false, false]);
  }
});

describe('the schema', () => {
  it("has the wire's names, and requires only what is always there", () => {
    const Model = w.object({ userName: w.string(), a: w.optional(w.boolean()), b: w.withDefault(w.boolean(), true) });
    expect(schemaOf(Model, { naming: w.snakeCase })).toEqual({
      type: 'object',
      properties: { user_name: { type: 'string' }, a: { type: 'boolean' }, b: { type: 'boolean' } },
      required: ['user_name'],
    });
  });

  it('describes embedded JSON and its encoding', () => {
    expect(schemaOf(embedded(w.boolean(), { layers: [base64] }))).toEqual({
      type: 'string',
      contentEncoding: 'base64',
      contentMediaType: 'application/json',
      contentSchema: { type: 'boolean' },
    });
    expect(schemaOf(w.bytes())).toEqual({ type: 'string', contentEncoding: 'base64' });
  });

  const Tree: w.Model<any, any> = w.object({ kids: w.array(w.lazy(() => Tree)) });
  const $ref = '#/$defs/Recursive1';
  const tree = (items: unknown) => ({
    type: 'object',
    properties: { kids: { type: 'array', items } },
    required: ['kids'],
  });

  it('puts recursion in $defs', () => {
    expect(schemaOf(Tree)).toEqual({ $ref, $defs: { Recursive1: tree({ $ref }) } });
  });

  it('follows a factory that embeds a model everywhere but at the root', () => {
    const inString = { type: 'string', contentMediaType: 'application/json', contentSchema: { $ref } };
    expect(schemaOf(w.nullable(Tree), { converters: [embedEverywhere(Tree)] })).toEqual({
      anyOf: [{ $ref }, { type: 'null' }],
      $defs: { Recursive1: tree(inString) },
    });
  });

  it("describes a map's keys where they are strings", () => {
    expect(schemaOf(w.map(w.enumeration(['a', 'b']), w.json())).propertyNames).toEqual({ enum: ['a', 'b'] });
    expect(schemaOf(w.map(w.integer(), w.json()))).not.toHaveProperty('propertyNames');
  });

  it('leaves out what JSON Schema would take more strictly than the model does', () => {
    expect(schemaOf(w.pattern(w.string(), /^a/i))).toEqual({ type: 'string' });
    expect(schemaOf(w.range(w.int64(), { min: 0n, max: 9007199254740993n }))).toEqual({
      type: 'integer',
      format: 'int64',
      minimum: 0,
    });
  });

  it('puts no bound of a list on its lone item', () => {
    const Lone = w.length(w.oneOrMany(w.string(), { writeLone: true }), { max: 1 });
    expect(ajv.validate(schemaOf(Lone), JSON.parse(w.stringify(Lone, ['abc'])))).toBe(true);
  });
});
