import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { jsonNet } from '@wirefit/json-net';
import { readLines } from '@wirefit/stream';
import { asZod, fromZod } from '@wirefit/zod';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { again, errorOf, read, write } from './support.js';

const roundTrip = (model: any, text: string, options?: w.Options<never, never, never>) =>
  w.stringify(model, w.parse(model, text, options), options);
const User = z.object({ userId: z.number(), nickName: z.string().optional() });

describe('settings', () => {
  const serializer = w.createSerializer({ naming: w.snakeCase, unknownMembers: keepUnknown });

  it.each<[string, z.ZodType]>([
    ['an object', User],
    ['a refined object', User.refine(() => true)],
    ['a loose object', User.loose()],
    ['a union', z.union([z.string(), User])],
    ['an intersection', User.and(z.object({}))],
    ['a catch', User.catch({ userId: 0 })],
    [
      'a codec',
      z.codec(User, z.object({ id: z.number() }), {
        decode: ({ userId }) => ({ id: userId }),
        encode: ({ id }) => ({ userId: id }),
      }),
    ],
    ['a read-only object', User.readonly()],
  ])('reach into %s', (_, schema) => {
    expect(again(schema, '{"user_id":1,"x":2}', { serializer })).toBe('{"user_id":1,"x":2}');
  });

  it("leave a record's keys, and a strict object's rule, alone", () => {
    expect(again(z.record(z.enum(['aB']), User), '{"aB":{"user_id":1}}', { serializer })).toBe('{"aB":{"user_id":1}}');
    const Outer = z.strictObject({ inner: User });
    expect(again(Outer, '{"inner":{"user_id":1,"x":2}}', { serializer })).toBe('{"inner":{"user_id":1,"x":2}}');
    expect(errorOf(() => read(Outer, '{"inner":{"user_id":1},"x":2}', { serializer }))).toMatchObject({
      code: 'unknown_member',
      path: ['x'],
    });
  });

  it('cannot make an undeclared member overwrite a declared one', () => {
    expect(errorOf(() => read(User.loose(), '{"user_id":1,"userId":"x"}', { serializer })).code).toBe(
      'duplicate_member',
    );
  });

  it('find a schema by its model', () => {
    const Secret = z.string();
    const converters = [
      w.override(fromZod(Secret), (_, resolver) => resolver.resolve(w.masked(w.string(), () => '*'))),
    ];
    const members = [w.memberRule(fromZod(User), 'userId', (declared) => w.named('id', declared))];
    const value = { user: { userId: 1 }, secret: 'a' };
    expect(
      write(z.object({ user: User, secret: Secret }), value, {
        serializer: w.createSerializer({ converters, members }),
      }),
    ).toBe('{"user":{"id":1},"secret":"*"}');
  });
});

describe('extend, pick and partial', () => {
  it('build on the fields', () => {
    expect(w.parse(w.extend(fromZod(User), { total: w.int64() }), '{"userId":1,"total":2}')).toEqual({
      userId: 1,
      total: 2n,
    });
    expect(w.parse(w.pick(fromZod(User), ['nickName']), '{"userId":1}')).toEqual({});
    expect(w.parse(w.partial(fromZod(z.object({ a: z.number().default(1), b: z.string() }))), '{}')).toStrictEqual({});
    expect(roundTrip(w.extend(fromZod(User), { more: extensionData() }), '{"userId":1,"x":1.0}')).toBe(
      '{"userId":1,"x":1.0}',
    );
  });

  it("keep the object's mode", () => {
    const Strict = w.extend(w.describe(fromZod(User.strict()), { title: 'User' }), { a: w.boolean() });
    expect(errorOf(() => w.parse(Strict, '{"userId":1,"a":true,"x":1}'))).toMatchObject({
      code: 'unknown_member',
      path: ['x'],
    });
    const Loose = w.extend(fromZod(User.loose()), { a: w.decimal() });
    expect(roundTrip(Loose, '{"userId":1,"a":2.50,"x":1}')).toBe('{"userId":1,"a":2.50,"x":1}');
  });

  it('keep its refinements, or refuse', () => {
    const Refined = fromZod(User.refine(({ userId }) => userId > 0, 'Mine'));
    const Extended = w.extend(Refined, { a: w.optional(w.boolean()) });
    expect(errorOf(() => w.parse(Extended, '{"userId":0}')).message).toMatch(/^Mine/);
    expect(errorOf(() => w.stringify(Extended, { userId: 0 })).message).toMatch(/^Mine/);
    expect(errorOf(() => w.parse(w.pick(Refined, ['nickName']), '{}')).code).toBe('invalid_model');
  });
});

describe('adapters', () => {
  const A = z.object({ k: z.literal('a'), n: z.int() });
  const B = z.object({ k: z.literal('b') }).refine(() => true);

  it.each<[string, z.ZodType]>([
    ['an object', A],
    ['a loose object', z.looseObject({ k: z.string() })],
    ['a record', z.record(z.string(), z.unknown())],
    ['a discriminated union', z.discriminatedUnion('k', [A, B])],
    ['a union', z.union([B, A])],
  ])('flatten %s', (_, schema) => {
    const Outer = w.object({ id: w.integer(), inner: w.flatten(fromZod(schema)) });
    expect(w.parse(Outer, '{"id":1,"k":"a","n":2}')).toEqual({ id: 1, inner: { k: 'a', n: 2 } });
    expect(roundTrip(Outer, '{"id":1,"k":"a","n":2}')).toBe('{"id":1,"k":"a","n":2}');
  });

  it('take zod objects as variants', () => {
    const Tagged = tagged('k', [fromZod(A), fromZod(B)], { unknown: 'keep' });
    for (const text of ['{"k":"z","n":1.0}', '{"k":"b"}']) expect(roundTrip(Tagged, text)).toBe(text);
    expect(errorOf(() => w.parse(byShape([fromZod(A), fromZod(z.object({}))]), '{"k":"a","n":1.5}')).path).toEqual([
      'n',
    ]);
  });

  it('stream', async () => {
    const items = [];
    for await (const item of readLines(fromZod(z.object({ id: z.bigint() })), [
      '{"id":1}\n{"id":90071992',
      '54740993}\n',
    ]))
      items.push(item);
    expect(items).toEqual([{ id: 1n }, { id: 9007199254740993n }]);
  });

  it('populate', () => {
    const target = { userId: 1, nickName: 'a' };
    w.populate(fromZod(User.strict().refine(() => true)), target, '{"userId":2}');
    expect(target).toEqual({ userId: 2, nickName: 'a' });
  });
});

describe('jsonNet()', () => {
  const serializer = w.createSerializer(jsonNet({ preserveReferences: 'all' }));
  const Item = z.object({ k: z.literal('a'), id: z.number() });

  it.each<[string, z.ZodType]>([
    ['an object', Item],
    ['a strict object', Item.strict()],
    ['a loose object', Item.loose()],
    ['a refined object', Item.refine(() => true).meta({ id: 'Item' })],
    ['a record', z.record(z.string(), z.union([z.string(), z.number()]))],
    ['a discriminated union', z.discriminatedUnion('k', [Item, z.object({ k: z.literal('b') })])],
    ['a union', z.union([z.object({ other: z.string() }), Item])],
    ['a catch', Item.catch({ k: 'a', id: 0 })],
  ])('follows a reference to %s', (_, schema) => {
    const text = '{"$id":"1","$values":[{"$id":"2","k":"a","id":1},{"$ref":"2"}]}';
    const items = read(z.array(schema).min(1), text, { serializer });
    expect(items).toEqual([
      { k: 'a', id: 1 },
      { k: 'a', id: 1 },
    ]);
    expect(items[0]).toBe(items[1]);
    expect(write(z.array(schema).min(1), items, { serializer })).toBe(text);
  });

  it('follows a cycle', () => {
    const Node = z.object({
      get next() {
        return Node.optional();
      },
    });
    const node = read(Node, '{"$id":"1","next":{"$ref":"1"}}', { serializer });
    expect(node.next).toBe(node);
  });
});

describe('asZod', () => {
  it('is turned back into its model', () => {
    const model = w.decimal();
    expect(fromZod(asZod(model))).toBe(model);
    const Order = z.object({
      total: asZod(model).optional(),
      body: asZod(embedded(fromZod(z.object({ id: z.bigint() })))),
    });
    const text = '{"total":2.50,"body":"{\\"id\\":9007199254740993}"}';
    expect(again(Order, text)).toBe(text);
  });

  it('checks a value in memory under plain zod', () => {
    const Order = z.object({ line: asZod(w.object({ total: w.decimal() })) });
    const order = { line: { total: new w.Decimal('2.50') } };
    expect(Order.parse(order)).toEqual(order);
    expect(Order.safeParse({ line: { total: 2.5 } }).error?.issues).toMatchObject([
      { path: ['line', 'total'], message: 'Expected a Decimal, found a number' },
    ]);
  });

  it('takes only a model', () => {
    expect(errorOf(() => asZod(w.optional(w.string()) as never)).code).toBe('invalid_model');
  });
});

it('reads zod/mini, compiled schemas and kinds that it does not know', () => {
  expect(read(mini.object({ id: mini.bigint(), total: mini.optional(asZod(w.decimal())) }), '{"id":7}')).toEqual({
    id: 7n,
  });
  expect(read(z.compile(z.object({ id: z.bigint().positive() })), '{"id":7}')).toEqual({ id: 7n });
  const Even = z.core.$constructor<any>('Even', (schema, def) => {
    z.core.$ZodType.init(schema, def);
    schema._zod.parse = (payload: any) => {
      if (payload.value % 2 !== 0) payload.issues.push({ code: 'custom', message: 'Odd', input: payload.value });
      return payload;
    };
  });
  const schema = z.array(new Even({ type: 'even' }));
  expect(again(schema, '[2]')).toBe('[2]');
  expect(errorOf(() => read(schema, '[2, 3]')).message).toMatch(/^Odd at \[1\] \(line 1, column 5\)/);
});

it('gives a catch function the input and its issues', () => {
  const schema = z
    .string()
    .min(5)
    .catch(({ value, error }) => `${String(value)}: ${error.issues[0]!.code}`);
  expect(read(schema, '"ab"')).toBe('ab: too_small');
});

it('drops __proto__ as zod does, and sets no prototype', () => {
  for (const schema of [z.looseObject({}), z.record(z.string(), z.unknown())])
    expect(read(schema, '{"__proto__":{"a":1},"b":2}')).toStrictEqual({ b: 2 });
});

it('reads what a preprocess has changed under the naming policy, and with exact decimals', () => {
  const serializer = w.createSerializer({ naming: w.snakeCase });
  const Config = z.object({ version: z.unknown(), maxRetries: z.number().default(0), fee: asZod(w.decimal()) });
  const adding = (version: unknown) => z.preprocess((value) => ({ version, ...(value as object) }), Config);
  const text = '{"max_retries":5,"fee":2.50}';
  expect(again(adding(1), text, { serializer })).toBe('{"version":1,"max_retries":5,"fee":2.50}');
  expect(errorOf(() => read(adding(new Date()), text, { serializer })).message).toContain('naming policy');
});
