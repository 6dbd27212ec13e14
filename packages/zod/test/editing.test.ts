import * as w from '@wirefit/core';
import { asNew, edit, open } from '@wirefit/document';
import { fromZod } from '@wirefit/zod';
import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorOf } from './support.js';

const change = (schema: z.ZodType, text: string, how: (value: any) => unknown) => edit(fromZod(schema), text, how);

describe.each<[string, z.ZodType, string, (value: any) => unknown]>([
  ['a date', z.string().transform((text) => new Date(text)), '"2020-01-01"', (row) => row.at.setTime(0)],
  ['a number', z.string().transform((text) => text.length), '"abc"', (row) => row.at++],
  [
    'an instance',
    z.string().transform((text) => new URL(text)),
    '"https://example.com"',
    (row) => (row.at.pathname = 'a'),
  ],
  [
    'an object',
    z.object({ a: z.number() }).transform(({ a }) => ({ b: a })),
    '{"a": 1.0, "u": 2}',
    (row) => row.at.b++,
  ],
  [
    'nothing',
    z
      .string()
      .nullable()
      .transform((text) => text ?? undefined),
    'null',
    (row) => (row.at = 'a'),
  ],
  ['a piped value', z.string().transform(Number).pipe(z.number()), '"1"', (row) => row.at++],
])('a one-way transform to %s', (_, at, json, touch) => {
  const Row = z.object({ at, n: z.number() });
  const row = (n: number) => `{"at": ${json}, "n": ${n}, "u": ${n}.0}`;
  const text = `[${row(1)},\n ${row(2)}]`;

  it('needs no encoder while it is left alone', () => {
    expect(change(z.array(Row), text, (rows) => void (rows[0].n = 5))).toBe(text.replace('"n": 1', '"n": 5'));
    expect(change(z.array(Row), text, (rows) => rows.map((each: any) => ({ ...each, n: 5 })))).toBe(
      text.replace(/"n": \d/g, '"n": 5'),
    );
  });

  it('moves and goes with its object', () => {
    expect(change(z.array(Row), text, (rows) => void rows.reverse())).toBe(`[${row(2)},\n ${row(1)}]`);
    expect(change(z.array(Row), text, (rows) => void rows.shift())).toBe(`[${row(2)}]`);
  });

  it('is left alone inside a union too', () => {
    const Rows = z.array(z.union([Row, z.object({})]));
    expect(change(Rows, text, (rows) => void (rows[0].n = 5))).toBe(text.replace('"n": 1', '"n": 5'));
  });

  it('is a located error when it is changed', () => {
    const error = errorOf(() => change(z.array(Row), text, (rows) => void touch(rows[1])));
    expect(error).toMatchObject({
      code: 'lost_edit',
      path: [1, 'at'],
      line: 2,
      column: 9,
      hint: expect.stringContaining('z.codec()'),
    });
  });
});

it('reorders items that are transformed one way', () => {
  const Lengths = z.array(z.string().transform((text) => new Date(text)));
  expect(change(Lengths, '["2020-01-01", "2021-01-01", "2022"]', (dates) => void dates.splice(1, 1))).toBe(
    '["2020-01-01", "2022"]',
  );
  expect(errorOf(() => change(Lengths, '[]', (dates) => void dates.push(new Date(0))))).toMatchObject({
    code: 'lost_edit',
    path: [0],
  });
});

it.each<[z.ZodType, string, unknown, string]>([
  [z.coerce.bigint(), '"9007199254740993"', 9007199254740994n, '"9007199254740994"'],
  [z.coerce.bigint(), '1', 2n, '2'],
  [z.coerce.number().min(0).optional(), '"1.5"', 2.5, '"2.5"'],
  [z.coerce.number().nullable().default(1), '"1"', 2, '"2"'],
  [z.coerce.number().catch(0).describe('A count'), '"1"', 2, '"2"'],
  [z.coerce.string(), '12', '13', '13'],
  [z.coerce.string(), '12', '013', '"013"'],
  [z.coerce.boolean(), '1', false, '0'],
  [z.coerce.date(), '1000', new Date(2000), '2000'],
  [z.coerce.date(), '"2020-01-01"', new Date(0), '"1970-01-01"'],
  [z.coerce.date(), '"2020-01-01"', new Date(1), '"1970-01-01T00:00:00.001Z"'],
  [z.string().pipe(z.coerce.number()), '"1"', 2, '"2"'],
  [z.stringbool(), '"yes"', false, '"false"'],
])('keeps the form of a coerced member, where that can hold the value: %#', (schema, before, value, after) => {
  expect(change(z.object({ a: schema }), `{"a": ${before}}`, (object) => void (object.a = value))).toBe(
    `{"a": ${after}}`,
  );
});

it('leaves a caught value and a missing default as they were, although neither fits', () => {
  const schema = z.object({ a: z.email().catch(''), b: z.email().default(''), n: z.number() });
  expect(change(schema, '{"a": {"x": 1.0}, "n": 1}', (value) => void value.n++)).toBe('{"a": {"x": 1.0}, "n": 2}');
  expect(change(schema, '{"a": 5, "n": 1}', (value) => void (value.a = value.b = 'a@b.co'))).toBe(
    '{"a": "a@b.co", "n": 1, "b": "a@b.co"}',
  );
  expect(errorOf(() => change(schema, '{"a": 5, "n": 1}', (value) => void (value.a = 'no'))).path).toEqual(['a']);
});

describe.each<[string, (row: z.ZodObject) => z.ZodType]>([
  ['an object', (row) => row],
  ['a loose object', (row) => row.loose()],
  ['a refined object', (row) => row.refine(() => true)],
  ['a read-only object', (row) => row.readonly()],
  ['an intersection', (row) => row.and(z.object({ other: z.string().optional() }))],
  ['a union', (row) => z.union([z.string(), row])],
  ['a catch', (row) => row.catch({ n: 0 })],
  ['a preprocess', (row) => z.preprocess((value) => value, row)],
  ['a described object with its own message', (row) => z.object(row.shape, 'Mine').describe('A row')],
])('undeclared members follow %s', (_, wrap) => {
  const Rows = z.array(wrap(z.object({ n: z.number() })));
  const text = '[{"n": 1, "u": 1.0}, {"n": 2, "u": 2.0}]';

  it('through a spread', () => {
    expect(change(Rows, text, ([a, b]) => [{ ...b, n: 3 }, a])).toBe('[{"n": 3, "u": 2.0}, {"n": 1, "u": 1.0}]');
  });

  it('through immer', () => {
    expect(change(Rows, text, (rows) => produce(rows, (draft: any) => void (draft.reverse()[0].n = 3)))).toBe(
      '[{"n": 3, "u": 2.0}, {"n": 1, "u": 1.0}]',
    );
  });
});

it('edits a record by its keys, also where they are tidied', () => {
  const text = '{"A": {"n": 1, "u": 1.0}, "b": {"n": 2}}';
  const schema = z.record(z.string().toLowerCase(), z.object({ n: z.number() }));
  expect(change(schema, text, (record) => ({ ...record, a: { ...record.a, n: 5 } }))).toBe(
    text.replace('"n": 1', '"n": 5'),
  );
  expect(change(z.record(z.string(), schema.valueType), text, ({ A }) => ({ A, c: { n: 3 } }))).toBe(
    '{"A": {"n": 1, "u": 1.0}, "c": {"n": 3}}',
  );
});

it('refuses a change that the schema refuses', () => {
  const document = open(fromZod(z.object({ n: z.int().max(5) })), '{\n"n": 1}');
  document.value.n = 6;
  expect(errorOf(() => document.text())).toMatchObject({ code: 'failed_check', path: ['n'], line: 2 });
});

it('edits a subtree that is left to zod', () => {
  const schema = z.object({ rows: z.array(z.object({ n: z.number() })).and(z.array(z.unknown())) });
  const text = '{"rows": [{"n": 1, "u": 1.0}, {"n": 2, "u": 2.0}]}';
  expect(change(schema, text, (value) => void (value.rows[1].n = 3))).toBe(text.replace('"n": 2', '"n": 3'));
});

it('keeps comments and names under other settings', () => {
  const options = { dialect: 'lenient', serializer: w.createSerializer({ naming: w.snakeCase }) } as const;
  const model = fromZod(z.object({ userId: z.bigint() }));
  expect(edit(model, '{user_id: 7 /* who */}', (value) => void value.userId++, options)).toBe('{user_id: 8 /* who */}');
});

describe('a fallback that is an object', () => {
  it.each<[z.ZodType, string, string]>([
    [z.array(z.string()).catch(['a']), '{"list": null}', '{"list": ["a", "b"]}'],
    [z.array(z.string()).catch(() => ['a']), '{"list": 5}', '{"list": ["a", "b"]}'],
    [z.array(z.array(z.string())).default([['a']]), '{}', '{"list":[["a","b"]]}'],
  ])("is the edit's own to change: %#", (list, before, after) => {
    const push = (value: any) => void (Array.isArray(value.list[0]) ? value.list[0] : value.list).push('b');
    const schema = z.object({ list });
    expect([change(schema, before, push), change(schema, before, push)]).toEqual([after, after]);
  });

  it('does not drop the object that it replaced', () => {
    const schema = z.object({ a: z.object({ n: z.number() }).catch({ n: 0 }), b: z.number() });
    const text = '{"a": {"n": "bad", "u": 1}, "b": 1}';
    expect(change(schema, text, (value) => ({ ...value, b: 2 }))).toBe(text.replace('"b": 1', '"b": 2'));
    expect(errorOf(() => change(schema, text, (value) => void (value.a.n = 2)))).toMatchObject({
      code: 'lost_edit',
      path: ['a'],
    });
    expect(change(schema, text, (value) => void (value.a = asNew({ n: 2 })))).toBe('{"a": {"n": 2}, "b": 1}');
  });
});

it('does not guess which of two caught items was removed', () => {
  const schema = z.array(z.object({ k: z.number() }).nullable().catch(null));
  const text = '[{"k": "a"}, {"k": "b"}, {"k": 1}]';
  expect(errorOf(() => change(schema, text, (items) => items.slice(1))).code).toBe('ambiguous_edit');
  expect(change(schema, text, (items) => items.slice(2))).toBe('[{"k": 1}]');
  expect(change(schema, text, (items) => items.slice(0, 2))).toBe('[{"k": "a"}, {"k": "b"}]');
});

it('sees that an instance with only private state was replaced', () => {
  class Secret {
    readonly #text: string;
    constructor(text: string) {
      this.#text = text;
    }
    get length() {
      return this.#text.length;
    }
  }
  const schema = z.object({ a: z.string().transform((text) => new Secret(text)), n: z.number() });
  expect(change(schema, '{"a": "x", "n": 1}', (value) => void value.n++)).toBe('{"a": "x", "n": 2}');
  expect(errorOf(() => change(schema, '{"a": "x", "n": 1}', (value) => void (value.a = new Secret('y')))).code).toBe(
    'lost_edit',
  );
});

describe('behind a preprocess', () => {
  const Body = z.object({ k: z.number() });
  const inString = (k: number) => JSON.stringify({ a: `{"k": ${k}, "id": 9007199254740993}` });
  const parsing = (more: object) =>
    z.object({ a: z.preprocess((text) => (typeof text === 'string' ? { ...JSON.parse(text), ...more } : text), Body) });

  it('edits inside a string that it parses', () => {
    expect(change(parsing({}), inString(1), (value) => void (value.a.k = 2))).toBe(inString(2));
    expect(change(parsing({}), inString(1), ({ a }) => ({ a: { ...a, k: 2 } }))).toBe(inString(2));
  });

  it('refuses if it does more than parse', () => {
    expect(
      errorOf(() => change(parsing({ more: 1 }), JSON.stringify({ a: '{"k": 1}' }), (value) => void (value.a.k = 2)))
        .code,
    ).toBe('lost_edit');
  });

  it('edits a document that it migrates', () => {
    const Config = z.preprocess(
      (value) => ({ version: 1, ...(value as object) }),
      z.object({ version: z.number(), rows: z.array(Body) }),
    );
    const text = '{"rows": [{"k": 1, "u": 1.0}, {"k": 2, "u": 2.0}]}';
    expect(change(Config, text, (value) => void (value.rows[1].k = 3))).toBe(text.replace('"k": 2', '"k": 3'));
  });
});
