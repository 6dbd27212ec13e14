import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { fromStandard } from '@wirefit/standard-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { errorOf } from './support.js';

const libraries: Record<string, Record<'order' | 'numberId' | 'bigintId' | 'secrets' | 'length', any>> = {
  zod: {
    order: z.object({ name: z.string(), lines: z.array(z.object({ qty: z.number().min(1) })) }),
    numberId: z.object({ id: z.number() }),
    bigintId: z.object({ id: z.bigint().nullable() }),
    secrets: z.object({ a: z.number(), b: z.email(), c: z.enum(['x', 'y']), d: z.union([z.null(), z.literal('x')]) }),
    length: z.string().transform((text) => text.length),
  },
  valibot: {
    order: v.object({ name: v.string(), lines: v.array(v.object({ qty: v.pipe(v.number(), v.minValue(1)) })) }),
    numberId: v.object({ id: v.number() }),
    bigintId: v.object({ id: v.nullable(v.bigint()) }),
    secrets: v.object({
      a: v.number(),
      b: v.pipe(v.string(), v.email()),
      c: v.picklist(['x', 'y']),
      d: v.union([v.null(), v.literal('x')]),
    }),
    length: v.pipe(
      v.string(),
      v.transform((text) => text.length),
    ),
  },
  arktype: {
    order: type({ name: 'string', lines: type({ qty: 'number >= 1' }).array() }),
    numberId: type({ id: 'number' }),
    bigintId: type({ id: 'bigint | null' }),
    secrets: type({ a: 'number', b: 'string.email', c: "'x' | 'y'", d: "null | 'x'" }),
    length: type('string').pipe((text) => text.length),
  },
};

const modelOf = (schema: any) => fromStandard<any, any>(schema);

describe.each(Object.entries(libraries))('a schema of %s', (_, { order, numberId, bigintId, secrets, length }) => {
  it('reads and writes', () => {
    const text = '{"name":"a","lines":[{"qty":2}]}';
    expect(w.parse(modelOf(order), text)).toEqual(JSON.parse(text));
    expect(w.stringify(modelOf(order), JSON.parse(text))).toBe(text);
  });

  it('locates every issue', () => {
    const { issues } = errorOf(() => w.parse(modelOf(order), '{\n"lines": [\n {"qty": 1},\n {"qty": "x", "qty": 0}]}'));
    const places = issues.map(({ code, path, line, column }) => `${code} ${w.formatPath(path)} ${line}:${column}`);
    expect(places.sort()).toEqual(['failed_check lines[1].qty 4:22', 'missing_member name 1:1']);
  });

  it('locates an issue inside an embedded string', () => {
    const text = JSON.stringify({ body: '{"name":7,"lines":[]}' });
    const error = errorOf(() => w.parse(w.object({ body: embedded(modelOf(order)) }), text));
    expect(error).toMatchObject({ path: ['body', 'name'], offset: text.indexOf('7') });
  });

  it('validates what is written', () => {
    const { issues } = errorOf(() => w.stringify(w.array(modelOf(order)), [{ name: 1, lines: [{ qty: 0 }] }]));
    expect(issues.map(({ path }) => w.formatPath(path)).sort()).toEqual(['[0].lines[0].qty', '[0].name']);
  });

  it('quotes no input, and keeps its own issue as the cause', () => {
    const { issues } = errorOf(() =>
      w.parse(modelOf(secrets), '{"a":"s3cret","b":"s3cret","c":"s3cret","d":"s3cret"}'),
    );
    expect(issues).toHaveLength(4);
    for (const { message, hint, cause } of issues) {
      expect(message + hint).not.toContain('s3cret');
      expect(cause).toHaveProperty('message');
    }
  });

  it.each(['9007199254740993', '1e999'])('refuses %s as a number', (id) => {
    const error = errorOf(() => w.parse(modelOf(numberId), `{"id":${id}}`));
    expect(error).toMatchObject({ code: 'inexact_number', path: ['id'], column: 7 });
  });

  it.each(['7', '1234567890123456800', '100000000000000000000', '1e+21'])('takes %s as a number', (id) => {
    const value = w.parse(modelOf(numberId), `{"id":${id}}`);
    expect(value).toEqual({ id: Number(id) });
    expect(w.stringify(modelOf(numberId), value)).toBe(`{"id":${id}}`);
  });

  it.each(['7', '9007199254740993', '1234567890123456800'])('takes %s as a bigint', (id) => {
    const value = w.parse(modelOf(bigintId), `{"id":${id}}`);
    expect(value).toEqual({ id: BigInt(id) });
    expect(w.stringify(modelOf(bigintId), value)).toBe(`{"id":${id}}`);
  });

  it('refuses a fraction as a bigint', () => {
    expect(errorOf(() => w.parse(modelOf(bigintId), '{"id":1.5}')).code).toBe('failed_check');
  });

  it('needs `encode` to write what it has transformed', () => {
    expect(w.parse(modelOf(length), '"abc"')).toBe(3);
    expect(errorOf(() => w.stringify(modelOf(length), 3)).hint).toContain('`encode`');
    expect(w.stringify(fromStandard<string, number>(length, { encode: (n) => 'x'.repeat(n) }), 3)).toBe('"xxx"');
    expect(errorOf(() => w.stringify(fromStandard<any, number>(length, { encode: (n) => n }), 3)).code).toBe(
      'failed_check',
    );
  });
});

describe('coercion', () => {
  it('never rounds an id', () => {
    const error = errorOf(() => w.parse(modelOf(z.array(z.coerce.number())), '[1, 9007199254740993]'));
    expect(error).toMatchObject({ code: 'inexact_number', path: [1] });
  });

  it('never rounds one that the schema also moves', () => {
    const Renamed = z.object({ order_id: z.coerce.number() }).transform(({ order_id }) => new Map([['id', order_id]]));
    const error = errorOf(() => w.parse(modelOf(Renamed), '{"order_id":9007199254740993}'));
    expect(error).toMatchObject({ code: 'inexact_number', path: ['order_id'] });
  });

  it('does not take a neighbour of a stripped id for its rounding', () => {
    const text = '{"id":9007199254740993,"n":9007199254740992}';
    expect(w.parse(modelOf(z.object({ n: z.number() })), text)).toEqual({ n: 2 ** 53 });
  });

  it('gets every digit, also of an id that prints as a double does', () => {
    expect(w.parse(modelOf(z.coerce.bigint()), '1234567890123456800')).toBe(1234567890123456800n);
    expect(w.parse(modelOf(z.coerce.string()), '9007199254740993')).toBe('9007199254740993');
  });

  it('offers a number to a union that has no use for a bigint', () => {
    const Either = z.union([z.object({ n: z.number() }), z.object({ s: z.string() })]);
    expect(w.parse(modelOf(Either), '{"n":100000000000000000000}')).toEqual({ n: 1e20 });
  });

  it('does not get round a check by changing the type', () => {
    expect(errorOf(() => w.parse(modelOf(z.unknown().refine((n) => n !== 0)), '0')).code).toBe('failed_check');
  });
});

describe('writing without `encode`', () => {
  it('leaves out what the schema strips, and fills in its defaults', () => {
    const User = modelOf(z.object({ name: z.string(), role: z.string().default('guest') }));
    expect(w.stringify(User, { name: 'a', password: 'b' })).toBe('{"name":"a","role":"guest"}');
  });

  it('refuses a value that would be read back as another', () => {
    const error = errorOf(() =>
      w.stringify(modelOf(z.object({ cents: z.number().transform((n) => n * 100) })), { cents: 250 }),
    );
    expect(error.message).toMatchInlineSnapshot(
      `"The schema would read back a different value at cents. If the schema transforms, give fromStandard() an \`encode\` option that turns a value back."`,
    );
  });

  it('refuses a value that JSON cannot hold', () => {
    const error = errorOf(() => w.stringify(modelOf(z.object({ due: z.coerce.date() })), { due: new Date(0) }));
    expect(error.message).toMatchInlineSnapshot(
      `"Expected a JSON value, found a Date at due. If the schema transforms, give fromStandard() an \`encode\` option that turns a value back."`,
    );
  });
});

describe('messages', () => {
  it("are the schema's own where they quote nothing", () => {
    expect(errorOf(() => w.parse(modelOf(z.string().min(9, 'Too short')), '"a"')).issues[0]!.message).toBe('Too short');
    const Short = v.pipe(v.string(), v.minLength(9, 'Too short'));
    expect(errorOf(() => w.parse(modelOf(Short), '"a"')).issues[0]!.message).toBe('Too short');
  });

  it('are not taken from a library that is not known', () => {
    const validate = (value: unknown) => ({ issues: [{ message: `Bad: ${String(value)}` }] });
    const error = errorOf(() =>
      w.parse(modelOf({ '~standard': { version: 1, vendor: 'other', validate } }), '"s3cret"'),
    );
    expect(error.issues[0]!.message).toBe('The schema refuses the value');
  });

  it('cannot act on a terminal', () => {
    expect(errorOf(() => w.parse(modelOf(z.strictObject({})), '{"\\u001b[2J":1}')).message).not.toContain('\u001b');
  });
});

describe('a schema that cannot be used', () => {
  it.each([
    ['zod', z.string().refine(async () => true)],
    [
      'valibot, rejecting',
      v.pipeAsync(
        v.string(),
        v.checkAsync(() => Promise.reject(new Error('down'))),
      ),
    ],
    [
      'valibot',
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => true),
      ),
    ],
  ])('is asynchronous: %s', (_, schema) => {
    for (const call of [() => w.parse(modelOf(schema), '"a"'), () => w.stringify(modelOf(schema), 'a')])
      expect(errorOf(call)).toMatchObject({ code: 'invalid_model', message: expect.stringContaining('asynchronous') });
  });

  it('is no Standard Schema', () => {
    expect(errorOf(() => w.parse(modelOf({}), '1')).code).toBe('invalid_model');
  });
});

it('does not take a zod transform that throws for an asynchronous one', () => {
  const cause = new Error('not a URL');
  const schema = z.string().transform(() => {
    throw cause;
  });
  const [issue] = errorOf(() => w.parse(w.array(modelOf(schema)), '["a"]')).issues;
  expect(issue).toMatchObject({ code: 'converter_threw', path: [0], cause });
});

it("makes a sentence of arktype's message", () => {
  expect(errorOf(() => w.parse(modelOf(type({ a: 'number>3' })), '{"a":1}')).message).toMatch(
    /^The value must be more/,
  );
});

describe('a round amount from 1e21 up', () => {
  const digits = '25000000000000000000000';

  it.each([
    z.bigint(),
    z.coerce.bigint(),
    v.bigint(),
    type('bigint'),
    z.unknown().transform((n) => BigInt(n as number)),
  ])('is read by its digits as a bigint: %#', (schema) => {
    for (const text of [digits, '2.5e22']) expect(w.parse(modelOf(schema), text)).toBe(BigInt(digits));
  });

  it('is read as it was written', () => {
    expect(w.stringify(modelOf(z.bigint()), w.parse(modelOf(z.bigint()), digits))).toBe(digits);
  });

  it('is not altered by a schema that wants a number and makes a bigint of it', () => {
    expect(errorOf(() => w.parse(modelOf(z.number().transform(BigInt)), digits)).code).toBe('inexact_number');
  });
});

it('does not let a schema round the digits in a string', () => {
  const Id = modelOf(z.object({ id: z.coerce.number() }));
  expect(errorOf(() => w.parse(Id, '{"id":"9007199254740993"}'))).toMatchObject({
    code: 'inexact_number',
    path: ['id'],
  });
  expect(w.parse(Id, '{"id":"12.50"}')).toEqual({ id: 12.5 });
});

describe("another library's message", () => {
  const saying = (message: string) =>
    modelOf({
      '~standard': { version: 1, vendor: 'other', validate: () => ({ issues: [{ message, path: ['age'] }] }) },
    });
  const messageFor = (model: w.Model<any, any>) =>
    errorOf(() => w.parse(model, '{"age":3,"name":"Ada Byron-Lovelace"}')).issues[0]!.message;

  it('is passed on if it quotes no input', () => {
    expect(messageFor(saying('Must be an adult, 31 at most'))).toBe('Must be an adult, 31 at most');
  });

  it.each(['3 is too young', 'Got 3.', 'ADA BYRON-LOVE… is too young'])('is held back if it does: %s', (message) => {
    expect(messageFor(saying(message))).toBe('The schema refuses the value');
  });

  it("is held back for zod's refinements and zod 3's enums too", () => {
    const quoting = z.object({ name: z.string().superRefine((name, context) => context.addIssue(`No ${name}`)) });
    for (const schema of [quoting, z3.object({ name: z3.enum(['a']) })])
      expect(messageFor(modelOf(schema))).not.toContain('Ada');
  });
});
