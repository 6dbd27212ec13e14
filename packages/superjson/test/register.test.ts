import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import * as w from '@wirefit/core';
import { isUnknownVariant, tagged } from '@wirefit/discriminated-union';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { DateTime, dateTime, TimeSpan, timeSpan } from '@wirefit/json-net';
import { isBadValue, raw, tolerant } from '@wirefit/raw';
import { registerModel, registerWireValues } from '@wirefit/superjson';
import { SuperJSON } from 'superjson';
import { describe, expect, it, onTestFinished } from 'vitest';

class Money {
  readonly #cents: bigint;
  constructor(cents: bigint) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
const MoneyModel = w.transform(w.int64(), { read: (cents) => new Money(cents), write: ({ cents }) => cents });

function transformer(dedupe = false) {
  const instance = registerWireValues(new SuperJSON({ dedupe }));
  registerModel(instance, 'Money', Money, MoneyModel);
  return instance;
}
const hop = <T>(value: T, dedupe = false) => transformer().parse<T>(transformer(dedupe).stringify(value));

const Order = w.object({
  total: MoneyModel,
  fee: w.decimal(),
  note: raw(),
  events: w.array(tagged('type', [w.object({ type: w.literal('paid'), at: w.isoDate() })], { unknown: 'keep' })),
  sizes: w.array(tolerant(w.integer())),
  address: w.scoped(w.object({ since: w.int64() }), { unknownMembers: keepUnknown }),
  rest: extensionData(),
});
const text =
  '{"total":9007199254740993,"fee":2.50,"note":{ "constructor": 1.0 },' +
  '"events":[{"type":"paid","at":"2030-01-01T00:00:00.000Z"},{"type":"new", "n":1e3}],' +
  '"sizes":[1,"XL"],"address":{"since":1,"prototype":0.10,"1":2},"__proto__":1.10}';

describe('registerWireValues', () => {
  it.each([false, true])('carries a parsed value intact, with dedupe %s', (dedupe) => {
    const order = w.parse(Order, text);
    const copies = hop([order, { ...order, address: { ...order.address } }], dedupe);
    expect(copies.map((copy) => w.stringify(Order, copy))).toEqual([text, text]);
  });

  it('gives values that the adapters know for their own', () => {
    const order = w.parse(Order, text);
    const { events, sizes } = hop(order);
    expect(isUnknownVariant(events[1]) && events[1].unknownTag).toBe('new');
    expect(isBadValue(sizes[1]) && sizes[1].error).toEqual((order.sizes[1] as any).error);
  });

  it('keeps both spellings of lenient raw text', () => {
    const value = w.parse(raw(), '{a: 1, /* c */}', { dialect: 'lenient' });
    expect(hop(value)).toStrictEqual(value);
  });

  it('leaves the static registry alone', () => {
    transformer();
    expect(SuperJSON.serialize(new w.Decimal('1')).meta).toBeUndefined();
  });
});

describe('registerModel', () => {
  it('takes a class that superjson would walk into, and a serializer', () => {
    class Refusal extends Error {
      constructor(readonly reasonCode: number) {
        super('Refused');
      }
    }
    const model = w.transform(w.object({ reasonCode: w.integer() }), {
      read: ({ reasonCode }) => new Refusal(reasonCode),
      write: (refusal) => refusal,
    });
    const instance = new SuperJSON();
    registerModel(instance, 'Refusal', Refusal, model, { serializer: w.createSerializer({ naming: w.snakeCase }) });
    expect(instance.serialize(new Refusal(4)).json).toEqual({ text: '{"reason_code":4}' });
    expect(instance.parse(instance.stringify(new Refusal(4)))).toStrictEqual(new Refusal(4));
  });

  it.each([{ text: '"1"' }, { text: 1 }, {}])('checks what arrives: %j', (json) => {
    expect(() => transformer().deserialize({ json, meta: { values: [['custom', 'Money']], v: 1 } })).toThrow(
      w.WireError,
    );
  });
});

it('is the transformer of a tRPC server and client', async () => {
  const trpc = initTRPC.create({ transformer: transformer() });
  const router = trpc.router({
    load: trpc.procedure.query(() => w.parse(Order, text)),
    save: trpc.procedure
      .input((order) => order as w.Infer<typeof Order>)
      .mutation(({ input }) => w.stringify(Order, input)),
  });
  const server = createHTTPServer({ router }).listen(0, '127.0.0.1');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client = createTRPCClient<typeof router>({ links: [httpBatchLink({ url, transformer: transformer() })] });

  const order = await client.load.query();
  expect(order.total.cents).toBe(9007199254740993n);
  expect(await client.save.mutate({ ...order, fee: new w.Decimal('3.00') })).toBe(text.replace('2.50', '3.00'));
});

describe('registrations', () => {
  const invalid = expect.objectContaining({ code: 'invalid_model' });

  it('refuse a name that another class has, whose instances would cross as {}', () => {
    const instance = transformer();
    expect(() => registerModel(instance, 'Money', TimeSpan, timeSpan())).toThrow(invalid);
    expect(instance.parse<Money>(instance.stringify(new Money(5n))).cents).toBe(5n);
  });

  it('may be repeated', () => {
    const instance = registerWireValues(transformer());
    registerModel(instance, 'Money', Money, MoneyModel);
    expect(instance.parse<Money>(instance.stringify(new Money(5n))).cents).toBe(5n);
  });

  it('refuse arguments of the wrong kind', () => {
    expect(() => registerWireValues({} as never)).toThrow(invalid);
    expect(() => registerModel(new SuperJSON(), Money as never, 'Money' as never, w.json() as never)).toThrow(invalid);
  });

  it('carry the dates and time spans of .NET', () => {
    const instance = new SuperJSON();
    registerModel(instance, 'DateTime', DateTime, dateTime());
    registerModel(instance, 'TimeSpan', TimeSpan, timeSpan());
    const values = [DateTime.parse('2031-03-04T05:06:07.1234567'), new TimeSpan(-1n)];
    expect(instance.parse(instance.stringify(values))).toStrictEqual(values);
  });
});

it('carries a Timestamp with its text', () => {
  const instance = registerWireValues(new SuperJSON());
  const at = new w.Timestamp('2020-01-01 00:00:00.123456+02');
  expect(instance.parse(instance.stringify({ at }))).toStrictEqual({ at });
});
