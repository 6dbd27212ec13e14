import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from './outcomes.js';

const n = w.number();
const Order = w.object({ id: n, items: w.array(w.object({ sku: w.string(), count: w.integer() })), paid: w.boolean() });
const order = '{\n  "id": 9007199254740993,\n  "items": [{ "sku": null, "count": "2" }]\n}';

describe('a WireError', () => {
  it('lists every mismatch, and has the fields of the first', () => {
    const error = errorOf(() => w.parse(Order, order));
    expect(error).toMatchInlineSnapshot(
      `[WireError: A double would alter this integer at id (line 2, column 9). Use int64() or decimal() to keep it, or number({ round: true }) to round it. (3 more issues)]`,
    );
    expect(error.issues).toMatchInlineSnapshot(`
      [
        {
          "code": "inexact_number",
          "column": 9,
          "hint": "Use int64() or decimal() to keep it, or number({ round: true }) to round it.",
          "line": 2,
          "message": "A double would alter this integer",
          "offset": 10,
          "path": [
            "id",
          ],
        },
        {
          "code": "wrong_type",
          "column": 22,
          "hint": "If null is allowed here, wrap the model in nullable().",
          "line": 3,
          "message": "Expected a string, found null",
          "offset": 49,
          "path": [
            "items",
            0,
            "sku",
          ],
        },
        {
          "code": "wrong_type",
          "column": 37,
          "hint": "If numbers arrive in quotes, wrap the model in quoted().",
          "line": 3,
          "message": "Expected an integer, found a string",
          "offset": 64,
          "path": [
            "items",
            0,
            "count",
          ],
        },
        {
          "code": "missing_member",
          "column": 1,
          "hint": "Supply it, or declare it with optional() or withDefault().",
          "line": 1,
          "message": "A required member is missing",
          "offset": 0,
          "path": [
            "paid",
          ],
        },
      ]
    `);
    const { message: _, ...fields } = error.issues[0]!;
    expect(error).toMatchObject(fields);
  });

  it('is what safeParse gives in place of a value', () => {
    expect(w.safeParse(n, '1')).toStrictEqual({ ok: true, value: 1 });
    expect(w.safeParse(Order, order)).toStrictEqual({ ok: false, error: errorOf(() => w.parse(Order, order)) });
  });

  it('names the fix for a mismatch', () => {
    const message = (model: w.Model<unknown, never>, text: string) => errorOf(() => w.parse(model, text)).message;
    expect([
      message(Order, '"{}"'),
      message(n, '1e999'),
      message(w.integer(), '0.5'),
      message(w.int64(), '1e19'),
      message(w.isoDate(), '"2031-03-04"'),
      message(w.tuple([n]), '[]'),
    ]).toMatchInlineSnapshot(`
      [
        "Expected an object, found a string (line 1, column 1). If the string holds JSON, wrap the model in embedded().",
        "The number is beyond the range of a double (line 1, column 1). Use decimal() to keep it, or number({ round: true }) to round it.",
        "Expected an integer, found a fraction (line 1, column 1). Use number() or decimal() if fractions are allowed.",
        "The integer does not fit in 64 bits with a sign (line 1, column 1). Check the \`unsigned\` option, or use bigint() for any size.",
        "Expected a timestamp such as 2031-03-04T05:06:07Z, found another string (line 1, column 1). It needs Z or an offset. For a day alone use isoDate({ dateOnly: true }), and for other forms transform().",
        "Expected 1 item, found 0 (line 1, column 1). Correct the value, or change the model to fit it.",
      ]
    `);
  });

  it('names the likely cause of broken JSON', () => {
    const texts = [
      '{"a":[1,',
      '{"a":1}\n{"a":2}',
      '{“a”:1}',
      '{"a":1,}',
      '["a\nb"]',
      '[1\u00a0]',
      '{"a" 1}',
      '["\\u12"]',
      '<html>',
    ];
    expect(texts.map((text) => errorOf(() => w.parse(w.json(), text)).message)).toMatchInlineSnapshot(`
      [
        "Expected a value, found the end of the input at a[1] (line 1, column 9). The input is cut off.",
        "Expected the end of the input, found "{" (line 2, column 1). JSON is one value. For one value a line (NDJSON), read each line by itself.",
        "Expected a name in double quotes, found U+201C (line 1, column 2). Typographic quotes are not JSON: use straight ones.",
        "Expected a name in double quotes, found "}" (line 1, column 8). The lenient dialect accepts this: pass \`dialect: 'lenient'\`.",
        "Expected the closing quote of a string, found a line break at [0] (line 1, column 4). The lenient dialect accepts this: pass \`dialect: 'lenient'\`.",
        "Expected "," or "]", found U+00A0 at [0] (line 1, column 3). The lenient dialect accepts this: pass \`dialect: 'lenient'\`.",
        "Expected ":", found a digit at a (line 1, column 6). Correct the JSON at this place.",
        "Expected four hex digits after \\u, found "\\" at [0] (line 1, column 3). Correct the JSON at this place.",
        "Expected a value, found "<" (line 1, column 1). Correct the JSON at this place.",
      ]
    `);
  });

  it('reports broken JSON alone, before any mismatch', () => {
    expect(issuesOf(() => w.parse(w.array(n), '["a", tru]'))).toEqual(['invalid_json [1]']);
    expect(issuesOf(() => w.parse(w.string(), '1 apple'))).toEqual(['invalid_json']);
    expect(errorOf(() => w.parse(w.array(n), `[${'"a",'.repeat(200)}`)).code).toBe('invalid_json');
  });

  it('locates issues that lie far apart', () => {
    const rows = Array.from({ length: 5000 }, (_, i) => `{"k":[${i % 2000 === 1 ? '"],["' : i}]}`);
    const { issues } = errorOf(() => w.parse(w.array(w.record(w.array(n))), `[${rows.join(',\n')}]`));
    expect(issues).toMatchObject([1, 2001, 4001].map((i) => ({ path: [i, 'k', 0], line: i + 1, column: 7 })));
  });

  it('keeps its message short, and its path whole', () => {
    const name = 'k'.repeat(100_000);
    const long = errorOf(() => w.parse(w.record(n), `{"${name}":null}`));
    const deep = errorOf(() => w.parse(w.json(), '['.repeat(600)));
    expect([long.path, deep.path.length]).toEqual([[name], 512]);
    expect(Math.max(long.message.length, deep.message.length)).toBeLessThan(1000);
  });
});

describe('the list of issues', () => {
  const wrong = Array.from({ length: 150 }, () => 'x');
  const named = Object.fromEntries(wrong.map((value, i) => [`k${i}`, value]));

  it.each<[string, w.Model<any>, unknown, w.Path]>([
    ['an array', w.array(n), wrong, [99]],
    ['nested arrays', w.array(w.array(n)), [wrong.slice(90), wrong, wrong], [1, 39]],
    ['a tuple', w.tuple(wrong.map(() => n)), wrong, [99]],
    ['a record', w.record(n), named, ['k99']],
    ['missing members', w.object(Object.fromEntries(Object.keys(named).map((key) => [key, n]))), {}, ['k99']],
  ])('stops at 100 for %s, both ways', (_, model, value, last) => {
    for (const { issues } of [
      errorOf(() => w.parse(model, JSON.stringify(value))),
      errorOf(() => w.stringify(model, value)),
    ]) {
      expect(issues).toHaveLength(100);
      expect(issues[99]!.path).toEqual(last);
    }
  });
});

describe('input values', () => {
  const MODELS: w.Model<any>[] = [
    n,
    w.integer(),
    w.int64({ quoted: true }),
    w.boolean(),
    w.isoDate(),
    w.literal('a'),
    w.enumeration([1, 'b']),
    w.tuple([]),
    w.array(w.boolean()),
    w.object({ a: n }),
    w.refine(w.json(), () => false, 'No'),
  ];
  const told = (error: w.WireError) => `${error.message} ${JSON.stringify(error)}`;

  it.each([
    '"hunter"',
    '987654321987654321987',
    '["hunter"]',
    '{"a":"hunter"}',
    'hunter',
    '"hunter',
    '"\\hunter"',
    '1 hunter',
    '0987654',
  ])('are not quoted when %s is read', (text) => {
    for (const model of MODELS) expect(told(errorOf(() => w.parse(model, text)))).not.toMatch(/hunter|987/);
  });

  it.each([['hunter'], [['hunter']], [{ a: 'hunter' }], [987n ** 9n], [Symbol('hunter')]])(
    'are not quoted when %o is written',
    (value) => {
      for (const model of MODELS) expect(told(errorOf(() => w.stringify(model, value)))).not.toMatch(/hunter|\d{9}/);
    },
  );

  it('cannot act on a terminal through a name', () => {
    expect(errorOf(() => w.parse(w.record(n), '{"\\u001b[2J\\n\u202e\u009b":null}')).message).toContain(
      String.raw`["\u001b[2J\n\u202e\u009b"]`,
    );
  });
});

describe('formatError', () => {
  const frame = (text: string) =>
    w.formatError(
      errorOf(() => w.parse(w.array(w.string()), text)),
      text,
    );

  it('draws a frame for each issue', () => {
    expect(
      w.formatError(
        errorOf(() => w.parse(Order, order)),
        order,
        { file: 'order.json' },
      ),
    ).toMatchInlineSnapshot(`
      "order.json:2:9: A double would alter this integer at id [inexact_number]
        2 |   "id": 9007199254740993,
          |         ^
        Use int64() or decimal() to keep it, or number({ round: true }) to round it.

      order.json:3:22: Expected a string, found null at items[0].sku [wrong_type]
        3 |   "items": [{ "sku": null, "count": "2" }]
          |                      ^
        If null is allowed here, wrap the model in nullable().

      order.json:3:37: Expected an integer, found a string at items[0].count [wrong_type]
        3 |   "items": [{ "sku": null, "count": "2" }]
          |                                     ^
        If numbers arrive in quotes, wrap the model in quoted().

      order.json:1:1: A required member is missing at paid [missing_member]
        1 | {
          | ^
        Supply it, or declare it with optional() or withDefault()."
    `);
  });

  it('shows no input unless it is given some', () => {
    expect(w.formatError(errorOf(() => w.parse(n, '"hunter"')))).toMatchInlineSnapshot(`
      "1:1: Expected a number, found a string [wrong_type]
        If numbers arrive in quotes, wrap the model in quoted()."
    `);
    expect(w.formatError(errorOf(() => w.stringify(w.array(n), untyped(['hunter']))))).toMatchInlineSnapshot(`
      "Expected a finite number, found a string at [0] [wrong_type]
        Correct the value, or change the model to fit it."
    `);
  });

  it('cuts a long line down to the place', () => {
    expect(frame(`[${'"abc",'.repeat(50)}1${',"abc"'.repeat(50)}]`)).toMatchInlineSnapshot(`
      "1:302: Expected a string, found a number at [50] [wrong_type]
        1 | …"abc","abc","abc","abc","abc","abc","abc","abc",1,"abc","abc","abc","abc","abc","abc","abc","abc…
          |                                                  ^
        Correct the value, or change the model to fit it."
    `);
  });

  it('keeps the caret in place after tabs, wide characters and escapes', () => {
    expect(frame('[\t"漢😀\u202e",1,"\u009b"]\r\n')).toMatchInlineSnapshot(`
      "1:10: Expected a string, found a number at [1] [wrong_type]
        1 | [ "漢😀\\u202e",1,"\\u009b"]
          |                ^
        Correct the value, or change the model to fit it."
    `);
  });

  it('draws the same frame from bytes, and none from bytes that are no text', () => {
    const bytes = Buffer.from('\ufeff["é",1]', 'utf16le');
    expect(
      w.formatError(
        errorOf(() => w.parse(w.array(w.string()), bytes)),
        bytes,
      ),
    ).toBe(frame('["é",1]'));
    const bad = new Uint8Array([0x22, 0xff]);
    const error = errorOf(() => w.parse(n, bad));
    expect(w.formatError(error, bad)).toBe(w.formatError(error));
  });
});

it.each([
  ['```json\n{}\n```', 'Markdown code fence'],
  ['[NaN]', 'not finite'],
  ['{"a":-Infinity}', 'not finite'],
])('the hint for %j names the cause', (text, cause) => {
  expect(errorOf(() => w.parse(w.json(), text)).hint).toContain(cause);
});
