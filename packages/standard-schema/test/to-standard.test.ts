import { sValidator } from '@hono/standard-validator';
import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw, rawMembers, sourced, sourceText } from '@wirefit/raw';
import { toStandard } from '@wirefit/standard-schema';
import { Hono } from 'hono';
import { describe, expect, it } from 'vitest';
import { errorOf } from './support.js';

const check = (model: w.AnyModel, input: unknown, options = {}): any =>
  toStandard(model as w.Model<any, any>, options)['~standard'].validate(input);
const Order = w.object({ orderId: w.int64() });

describe('over text', () => {
  it('reads a string or bytes exactly, with the serializer', () => {
    const serializer = w.createSerializer({ naming: w.snakeCase });
    const text = '{"order_id":9007199254740993}';
    for (const input of [text, new TextEncoder().encode(text)])
      expect(check(Order, input, { serializer })).toEqual({ value: { orderId: 9007199254740993n } });
  });

  it('gives located issues', () => {
    expect(check(w.array(Order), '[{},\n{"orderId":true}]').issues).toMatchInlineSnapshot(`
      [
        {
          "code": "missing_member",
          "column": 2,
          "line": 1,
          "message": "A required member is missing",
          "path": [
            0,
            "orderId",
          ],
        },
        {
          "code": "wrong_type",
          "column": 12,
          "line": 2,
          "message": "Expected an integer, found a boolean",
          "path": [
            1,
            "orderId",
          ],
        },
      ]
    `);
    expect(check(Order, '{').issues[0].code).toBe('invalid_json');
  });

  it('refuses anything else when told to', () => {
    expect(check(Order, { orderId: 1 }, { input: 'text' }).issues[0].code).toBe('wrong_type');
  });
});

describe('over a parsed value', () => {
  it('reads what needs no source text', () => {
    const Event = tagged('kind', [w.object({ kind: w.literal('made'), at: w.isoDate(), order: Order, any: w.json() })]);
    const value = {
      kind: 'made',
      at: '1970-01-01T00:00:00Z',
      order: { orderId: 7 },
      any: [1e300, 0.1],
      other: 2 ** 60,
    };
    expect(check(Event, value)).toEqual({
      value: { kind: 'made', at: new Date(0), order: { orderId: 7n }, any: value.any },
    });
  });

  it('takes a string for a value when told to', () => {
    expect(check(w.string(), '"a"', { input: 'value' })).toEqual({ value: '"a"' });
    expect(check(Order, '{"orderId":1}', { input: 'value' }).issues[0].code).toBe('wrong_type');
  });

  it('gives no line, since there is no text to look it up in', () => {
    expect(Object.keys(check(Order, { orderId: 'a' }).issues[0])).toEqual(['code', 'message', 'path']);
  });

  const needy: [string, w.AnyModel, string][] = [
    ['raw', raw(), '1.0'],
    ['sourced', sourced(w.number()), '1.0'],
    ['sourceText', w.object({ text: sourceText() }), '{ }'],
    ['rawMembers', w.object({ rest: rawMembers() }), '{"a":1.0}'],
    ['extensionData', w.object({ rest: extensionData() }), '{"a":1.0}'],
    ['an unknown variant', tagged('k', [w.object({ k: w.literal('a') })], { unknown: 'keep' }), '{"k":"b"}'],
    ['decimal', w.decimal(), '2.50'],
    ['a large int64', w.int64(), '9007199254740993'],
    ['a large number', w.number(), '9007199254740993'],
    ['a large integer in json', w.json(), '[9007199254740993]'],
  ];

  it.each(needy)('does not pretend with %s', (_, model, text) => {
    const { issues } = check(w.object({ it: model }), { it: JSON.parse(text) });
    expect(issues).toMatchObject([{ code: 'source_unavailable', path: expect.arrayContaining(['it']) }]);
  });

  it.each(needy.filter(([name]) => name !== 'a large number'))(
    'still has %s inside an embedded string',
    (_, model, text) => {
      expect(check(w.array(embedded(model)), [text])).toEqual({ value: [w.parse(model as w.Model<any>, text)] });
    },
  );

  it('gives an issue for what is not JSON', () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const codes = [undefined, { a: new Date() }, cyclic].map((value) => check(w.json(), value).issues[0].code);
    expect(codes).toEqual(['wrong_type', 'wrong_type', 'cycle']);
  });
});

it('throws for a faulty set-up, which is no fault of the input', () => {
  expect(errorOf(() => toStandard(w.object({ a: w.string(), b: w.named('a', w.string()) }))).code).toBe(
    'invalid_model',
  );
  expect(errorOf(() => check(Order, '1', { input: 'json' })).code).toBe('invalid_option');
  const Zone = w.token('zone').of<string>();
  const zoned = w.transform(w.string(), { needs: [Zone], read: (_, { service }) => service(Zone), write: String });
  expect(errorOf(() => check(zoned, '""')).code).toBe('missing_service');
});

describe('in a Hono route', () => {
  const Message = w.object({ count: w.int64(), body: embedded(Order) });
  const app = new Hono()
    .post('/parsed', sValidator('json', toStandard(Message, { input: 'value' })), (c) => {
      const { count, body } = c.req.valid('json');
      return c.text(`${count} ${body.orderId}`);
    })
    .post('/text', async (c) => {
      const result = await toStandard(Message)['~standard'].validate(await c.req.text());
      return result.issues ? c.json(result, 400) : c.text(`${result.value.count}`);
    });
  const post = async (path: string, count: string) =>
    app.request(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: `{"count":${count},"body":"{\\"orderId\\":9007199254740993}"}`,
    });

  it('hands the typed value to the handler', async () => {
    expect(await (await post('/parsed', '1')).text()).toBe('1 9007199254740993');
  });

  it.each([
    ['"1"', 'wrong_type'],
    ['9007199254740993', 'source_unavailable'],
  ])('answers %s with 400', async (count, code) => {
    const response = await post('/parsed', count);
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({ error: [{ code, path: ['count'] }] });
  });

  it('keeps every digit when given the text', async () => {
    expect(await (await post('/text', '9007199254740993')).text()).toBe('9007199254740993');
  });
});
