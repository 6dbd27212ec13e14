import * as w from '@wirefit/core';
import { fromZod } from '@wirefit/zod';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { errorOf, read, write } from './support.js';

const messageFor = (schema: z.ZodType, text: string) => errorOf(() => read(schema, text)).issues[0]!.message;

it('lists every issue, each with its path, line and column', () => {
  const schema = z.object({
    name: z.string().min(2),
    lines: z.array(z.object({ qty: z.int().min(1) })),
    note: z.string(),
  });
  const { issues } = errorOf(() => read(schema, '{"name":"a",\n "lines":[{"qty":0},{"qty":"x"}]}'));
  expect(issues.map(({ code, path, line, column }) => [code, w.formatPath(path), line, column])).toEqual([
    ['failed_check', 'name', 1, 9],
    ['failed_check', 'lines[0].qty', 2, 18],
    ['wrong_type', 'lines[1].qty', 2, 28],
    ['missing_member', 'note', 1, 1],
  ]);
  expect(issues[0]).toMatchObject({
    message: 'Too small: expected string to have >=2 characters',
    cause: { code: 'too_small' },
  });
});

it("leads a refinement's path to the wire name", () => {
  const schema = z
    .object({ user: z.object({ newPassword: z.string() }) })
    .refine(() => false, { path: ['user', 'newPassword'] });
  const serializer = w.createSerializer({ naming: w.snakeCase });
  expect(errorOf(() => read(schema, '{"user":{"new_password":"x"}}', { serializer }))).toMatchObject({
    path: ['user', 'new_password'],
    column: 25,
  });
});

it('locates a missing member that a schema was to fill in', () => {
  const schema = z.array(z.object({ a: z.string().min(3).prefault('') }));
  expect(errorOf(() => read(schema, '[{"a":"abc"}, {}]'))).toMatchObject({
    code: 'failed_check',
    path: [1, 'a'],
    column: 15,
  });
});

describe('the nearest miss of a union', () => {
  const pathFor = (schema: z.ZodType, text: string) => w.formatPath(errorOf(() => read(schema, text)).path);

  it('declares most of the members', () => {
    const schema = z.union([z.object({ a: z.number() }), z.object({ x: z.number(), y: z.object({ z: z.number() }) })]);
    expect(pathFor(schema, '{"x":1,"y":{"z":"no"}}')).toBe('y.z');
  });

  it('has the right literal, even with more issues', () => {
    const schema = z.union([
      z.object({ type: z.literal('a'), x: z.number(), y: z.number() }),
      z.object({ type: z.literal('b'), x: z.string(), y: z.string() }),
    ]);
    expect(pathFor(schema, '{"type":"b","x":1,"y":2}')).toBe('x');
  });

  it('is of the right kind', () => {
    const schema = z.union([z.string(), z.array(z.number())]);
    expect(pathFor(schema, '[1,"a"]')).toBe('[1]');
    expect(messageFor(schema, 'true')).toBe('Expected string or array, found boolean');
  });
});

describe("the user's messages", () => {
  const tagged = (error: string) => z.discriminatedUnion('k', [z.object({ k: z.literal('a') })], { error });

  it.each<[z.ZodType, string]>([
    [z.string().min(9, 'Mine'), '"a"'],
    [z.string('Mine').min(9), '"a"'],
    [z.string('Mine'), '1'],
    [z.object({ a: z.string('Mine') }), '{}'],
    [z.object({}, 'Mine'), '[]'],
    [z.strictObject({}, 'Mine'), '{"a":1}'],
    [z.enum(['a'], 'Mine'), '"b"'],
    [z.union([z.string(), z.number()], 'Mine'), 'null'],
    [tagged('Mine'), '{"k":"b"}'],
    [z.coerce.date('Mine'), '"soon"'],
    [z.number().refine(() => false, 'Mine is 18'), '18'],
    [z.string().superRefine((_, context) => context.addIssue('Mine, a word')), '"secret"'],
  ])('are used: %#', (schema, text) => {
    expect(messageFor(schema, text)).toMatch(/^Mine/);
  });

  it("do not take the place of a member's", () => {
    expect(messageFor(z.object({ a: z.string() }, 'Mine'), '{"a":1}')).toBe('Expected a string, found a number');
  });

  it.each<[z.ZodType, string?]>([
    [z.string().min(9, { error: (issue) => `${issue.input as string} is short` })],
    [z.number({ error: (issue) => `${String(issue.input)} is no number` })],
    [z.string().superRefine((value, context) => context.addIssue(`Bad: ${value.toUpperCase()}`))],
    [
      z
        .object({ a: z.string() })
        .superRefine((value, context) => context.addIssue({ code: 'custom', path: ['a'], message: `Bad: ${value.a}` })),
      '{"a":"s3cret"}',
    ],
    [z.preprocess((value) => ({ [value as string]: 1 }), z.strictObject({}))],
  ])('are not used where they quote input: %#', (schema, text = '"s3cret"') => {
    expect(messageFor(schema, text).toLowerCase()).not.toContain('s3cret');
  });

  it('cannot act on a terminal', () => {
    expect(messageFor(z.string().min(9, '\u001b[2J'), '""')).toBe('\\u001b[2J');
  });
});

describe('code that throws', () => {
  const cause = new Error('broken');
  const throwing = z.string().transform(() => {
    throw cause;
  });

  it.each([throwing, throwing.catch(undefined as never), z.union([throwing, z.string()])])(
    'is reported, not caught: %#',
    (schema) => {
      expect(errorOf(() => read(z.array(schema), '["a"]'))).toMatchObject({
        code: 'converter_threw',
        path: [0],
        cause,
      });
    },
  );
});

it.each<z.ZodType>([
  z.string().refine(async () => true),
  z.string().transform(async (text) => text),
  z.promise(z.string()),
])('refuses an asynchronous schema: %#', (schema) => {
  expect(errorOf(() => read(schema.catch(undefined as never), '"a"'))).toMatchObject({
    code: 'invalid_model',
    message: expect.stringContaining('asynchronous'),
  });
});

it('sends a zod 3 schema to fromStandard', () => {
  expect(errorOf(() => fromZod(z3.string() as never)).hint).toContain('fromStandard()');
});

it('checks what it writes', () => {
  const schema = z.object({ email: z.email(), age: z.int().min(18), tags: z.array(z.string()).max(1) });
  const { issues } = errorOf(() => write(schema, { email: 'no', age: '18', tags: ['a', 'b'] }));
  expect(issues.map(({ code, path }) => [code, ...path])).toEqual([
    ['failed_check', 'email'],
    ['wrong_type', 'age'],
    ['failed_check', 'tags'],
  ]);
});

it('does not show a part of the input either', () => {
  const schema = z.string().superRefine((text, context) => context.addIssue(`Bad: ${text.slice(3, 13)}...`));
  expect(messageFor(schema, '"sk_live_abcdefghijk"')).toBe('The schema refuses the value');
});

it("gives hints in zod's terms", () => {
  expect(errorOf(() => read(z.number(), '9007199254740993')).hint).toBe(
    'Declare it as z.bigint(), or as asZod(decimal()).',
  );
  expect(errorOf(() => read(z.enum(['a', 'b']), '"c"')).hint).toBe(
    'Correct the value, or change the schema to fit it.',
  );
  expect(errorOf(() => read(z.date(), '"2031-03-04"')).hint).toContain('z.coerce.date()');
});

it('refuses a schema that says it is from an earlier zod 4', () => {
  const schema = z.string();
  Object.assign(schema._zod, { version: { major: 4, minor: 3, patch: 6 } });
  expect(errorOf(() => fromZod(schema)).message).toMatch(/^Expected zod 4.5 or later, found 4.3/);
});
