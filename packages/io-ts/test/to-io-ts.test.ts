import * as w from '@wirefit/core';
import { fromIoTs, parseEither, stringifyEither, toIoTs } from '@wirefit/io-ts';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { PathReporter } from 'io-ts/lib/PathReporter.js';
import { describe, expect, it } from 'vitest';

const Order = w.object({ orderId: w.int64(), paid: w.boolean() });
const order = { orderId: 9007199254740993n, paid: true };
const text = '{"orderId":9007199254740993,"paid":true}';
const serializer = w.createSerializer({ naming: w.snakeCase });

describe('toIoTs', () => {
  const Message = t.type({ body: toIoTs(Order) });

  it('decodes and encodes inside t.type', () => {
    expect(Message.decode({ body: text })).toEqual(E.right({ body: order }));
    expect(Message.encode({ body: order })).toEqual({ body: text });
  });

  it('tells its values from others, so that a union can encode', () => {
    const Either = t.union([toIoTs(Order), t.number]);
    expect([Either.encode(order), Either.encode(1), Either.is({ orderId: 1 })]).toEqual([text, 1, false]);
  });

  it('reports every issue in a form that PathReporter can print', () => {
    expect(PathReporter.report(Message.decode({ body: '{"orderId":1.5}' }))).toMatchInlineSnapshot(`
      [
        "Expected an integer, found a fraction at orderId (line 1, column 12). Use number() or decimal() if fractions are allowed.",
        "A required member is missing at paid (line 1, column 1). Supply it, or declare it with optional() or withDefault().",
      ]
    `);
    expect(PathReporter.report(Message.decode({ body: 1n }))).toEqual([
      'Expected a string that holds JSON, found a bigint',
    ]);
  });

  it('keeps its paths inside fromIoTs', () => {
    const result = w.safeParse(fromIoTs(Message), JSON.stringify({ body: '{"orderId":1,"paid":0}' }));
    expect(result).toMatchObject({ error: { code: 'wrong_type', path: ['body', 'paid'] } });
  });

  it('takes a serializer and a name', () => {
    const codec = toIoTs(Order, { serializer, name: 'Order' });
    expect([codec.name, codec.encode(order)]).toEqual(['Order', text.replace('orderId', 'order_id')]);
  });
});

describe('parseEither and stringifyEither', () => {
  it('give a Right, or a WireError on the left', () => {
    expect(parseEither(Order, text)).toEqual(E.right(order));
    expect(stringifyEither(Order, order)).toEqual(E.right(text));
    expect(parseEither(Order, '{')).toEqual(E.left(expect.any(w.WireError)));
    expect(stringifyEither(Order, undefined as never)).toEqual(E.left(expect.any(w.WireError)));
  });

  it('take options', () => {
    expect(parseEither(Order, text, { serializer })).toMatchObject({ left: { path: ['order_id'] } });
    expect(stringifyEither(Order, order, { serializer })).toEqual(E.right(text.replace('orderId', 'order_id')));
  });

  it('are curried for pipe and map', () => {
    expect(pipe(text, parseEither(Order), E.flatMap(stringifyEither(Order)))).toEqual(E.right(text));
    expect([text, text].map(parseEither(Order))).toEqual([E.right(order), E.right(order)]);
  });
});
