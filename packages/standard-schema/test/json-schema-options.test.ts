import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { fromStandard, toJsonSchema, toStandard, type JsonSchemaOptions } from '@wirefit/standard-schema';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorOf } from './support.js';

function schemaOf(model: w.AnyModel, options?: JsonSchemaOptions): any {
  const { $schema: _, ...schema } = toJsonSchema(model, options);
  return schema;
}

const Name = w.describe(w.string(), { id: 'Name', title: 'A name' });
const $ref = '#/$defs/Name';
const $defs = { Name: { type: 'string', title: 'A name' } };

describe('describe()', () => {
  it('puts a model with an id among the definitions, once', () => {
    const Pair = w.tuple([Name, w.describe(Name, { description: 'The other', deprecated: true })]);
    expect(schemaOf(Pair)).toMatchObject({
      prefixItems: [{ $ref }, { $ref, description: 'The other', deprecated: true }],
      $defs,
    });
  });

  it('does not lend the id to a narrower model', () => {
    const schema = schemaOf(w.tuple([w.length(Name, { max: 1 }), w.refine(Name, () => true, 'No')]));
    expect(schema).toMatchObject({ prefixItems: [{ type: 'string', title: 'A name', maxLength: 1 }, { $ref }] });
    expect(schema.$defs).toEqual($defs);
  });

  it('numbers an id that stands for two schemas', () => {
    const User = w.describe(w.object({ userId: w.boolean() }), { id: 'User' });
    const schema = schemaOf(
      w.tuple([User, w.scoped(User, { duplicates: 'error' }), w.scoped(User, { naming: w.snakeCase })]),
    );
    expect(schema.prefixItems.map((item: any) => item.$ref)).toEqual([
      '#/$defs/User',
      '#/$defs/User',
      '#/$defs/User_2',
    ]);
    expect(schema.$defs.User_2.required).toEqual(['user_id']);
  });

  it('names a recursion', () => {
    const Tree: w.Model<any, any> = w.describe(
      w.array(
        w.describe(
          w.lazy(() => Tree),
          { title: 'A child' },
        ),
      ),
      { id: 'Tree' },
    );
    const tree = { $ref: '#/$defs/Tree' };
    expect(schemaOf(Tree)).toEqual({
      ...tree,
      $defs: { Tree: { type: 'array', items: { ...tree, title: 'A child' } } },
    });
  });

  it('shows examples as they are on the wire', () => {
    const examples = [{ orderId: 1n, at: new Date(0) }, { order_id: 2 }, { orderId: 2n ** 53n + 1n, at: new Date(0) }];
    const Order = w.describe(w.object({ orderId: w.int64(), at: w.isoDate() }), { examples });
    const serializer = w.createSerializer({ naming: w.snakeCase });
    expect(schemaOf(Order, { serializer }).examples).toEqual([
      { order_id: 1, at: '1970-01-01T00:00:00.000Z' },
      { order_id: 2 },
    ]);
    expect(errorOf(() => schemaOf(w.describe(w.string(), { examples: [new Date(0)] }))).code).toBe('invalid_model');
  });

  it('changes nothing about the model', () => {
    const Base = w.describe(w.object({ a: w.int64() }), { id: 'Base' });
    const Model = w.object({ inner: w.flatten(Base), more: w.extend(Base, { b: Name }) });
    const text = '{"a":1,"more":{"a":2,"b":"x"}}';
    expect(w.stringify(Model, w.parse(Model, text))).toBe(text);
    expect(schemaOf(Model).$defs).toEqual($defs);
  });

  it.each([{ name: 'a' }, { id: '' }, { title: 1 }, { examples: 'a' }])('refuses %j', (metadata) => {
    expect(errorOf(() => w.describe(w.string(), metadata as never)).code).toBe('invalid_option');
  });
});

describe('io', () => {
  const Model = w.object({
    name: w.aliased(['title'], w.literal('a', { aliases: ['b'] })),
    size: w.withDefault(w.boolean(), true),
    secret: w.neverWritten(w.string()),
    total: w.neverRead(w.boolean()),
    body: embedded(w.boolean()),
  });
  const inString = { type: 'string', contentMediaType: 'application/json', contentSchema: { type: 'boolean' } };

  it('describes what is read', () => {
    expect(schemaOf(Model, { io: 'input' })).toEqual({
      type: 'object',
      properties: {
        name: { enum: ['a', 'b'] },
        title: { enum: ['a', 'b'] },
        size: { type: 'boolean' },
        secret: { type: 'string' },
        body: { anyOf: [inString, { type: 'boolean' }] },
      },
      required: ['body'],
    });
  });

  it('describes what is written', () => {
    expect(schemaOf(Model, { io: 'output' })).toMatchObject({
      properties: { name: { const: 'a' }, body: inString },
      required: ['name', 'size', 'body'],
    });
    expect(schemaOf(Model, { io: 'output' }).properties).not.toHaveProperty('secret');
    expect(
      schemaOf(Model, { io: 'output', serializer: w.createSerializer({ omit: 'defaults' }) }).required,
    ).not.toContain('size');
  });

  it('asks for an address in the standard format, and does not promise one', () => {
    expect([schemaOf(w.email(), { io: 'input' }).format, schemaOf(w.email(), { io: 'output' }).format]).toEqual([
      'email',
      undefined,
    ]);
  });

  it('has the type at the root', () => {
    expect(schemaOf(Name, { io: 'input' })).toEqual($defs.Name);
  });
});

describe('target', () => {
  const Model = w.object({
    name: w.describe(Name, { examples: ['a'] }),
    pair: w.tuple([w.literal(1), w.nullable(w.range(w.number(), { exclusiveMin: 0 }))]),
    $ref: w.bytes(),
  });

  it('draft-07', () => {
    expect(toJsonSchema(Model, { target: 'draft-07' })).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'object',
      properties: {
        name: { allOf: [{ $ref: '#/definitions/Name' }], examples: ['a'] },
        pair: {
          type: 'array',
          items: [{ const: 1 }, { type: ['number', 'null'], exclusiveMinimum: 0 }],
          additionalItems: false,
          minItems: 2,
        },
        $ref: { type: 'string', contentEncoding: 'base64' },
      },
      required: ['name', 'pair', '$ref'],
      definitions: $defs,
    });
  });

  it('openapi-3.0', () => {
    const anyOf = [{ enum: [1] }, { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true }];
    expect(toJsonSchema(Model, { target: 'openapi-3.0' })).toEqual({
      type: 'object',
      properties: {
        name: { allOf: [{ $ref: '#/definitions/Name' }], example: 'a' },
        pair: { type: 'array', items: { anyOf }, minItems: 2, maxItems: 2 },
        $ref: { type: 'string', format: 'byte' },
      },
      required: ['name', 'pair', '$ref'],
      definitions: $defs,
    });
  });

  it('is the same through Standard Schema, which refuses one that it does not know', () => {
    const serializer = w.createSerializer({ naming: w.pascalCase });
    const { jsonSchema } = toStandard(Model, { serializer })['~standard'];
    expect(jsonSchema.output({ target: 'draft-07' })).toEqual(
      toJsonSchema(Model, { serializer, io: 'output', target: 'draft-07' }),
    );
    expect(errorOf(() => jsonSchema.input({ target: 'draft-04' })).code).toBe('invalid_option');
  });
});

describe('a bridged schema', () => {
  it('describes itself, with its references moved among ours', () => {
    const Tree = z.object({
      name: z.number().meta({ id: 'Name' }),
      get kids() {
        return z.array(Tree);
      },
    });
    const validate = new Ajv2020({ strict: true }).compile(
      toJsonSchema(w.object({ name: Name, tree: fromStandard(Tree) })),
    );
    const withKid = (name: unknown) => ({ name: 'a', tree: { name: 1, kids: [{ name, kids: [] }] } });
    expect([validate(withKid(2)), validate(withKid('b'))]).toEqual([true, false]);
  });

  it('is any value if it cannot', () => {
    expect(schemaOf(fromStandard(v.string()))).toEqual({});
  });
});
