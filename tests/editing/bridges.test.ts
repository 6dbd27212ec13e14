import * as w from '@wirefit/core';
import { edit, open } from '@wirefit/document';
import { fromIoTs } from '@wirefit/io-ts';
import { jsonNet } from '@wirefit/json-net';
import { fromStandard } from '@wirefit/standard-schema';
import { superjsonPayload } from '@wirefit/superjson';
import { produce } from 'immer';
import * as t from 'io-ts';
import { JsonFromString } from 'io-ts-types';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf } from '../support/outcome.js';

const rows = '[{"n":1,"u":"a"},{"n":2,"u":"b"}]';
const swapped = '[{"n":20,"u":"b"},{"n":10,"u":"a"}]';
const swap = (items: any[]) => items.map((item) => ({ ...item, n: item.n * 10 })).reverse();
const ZodRows = z.array(z.object({ n: z.number() }));

describe('a mark is followed', () => {
  test.each<[string, w.Model<any>]>([
    ['zod', fromStandard(ZodRows)],
    ['zod with encode', fromStandard(ZodRows, { encode: (value) => z.encode(ZodRows, value) })],
    ['io-ts, exact', fromIoTs(t.array(t.exact(t.type({ n: t.number }))))],
    ['io-ts, keeping other members', fromIoTs(t.array(t.type({ n: t.number })))],
  ])('under %s', (_, model) => {
    expect(edit(model, rows, swap)).toBe(swapped);
  });

  test('and is hidden from a schema that refuses symbol keys, also once immer has frozen the value', () => {
    const model = fromStandard(z.record(z.string(), z.record(z.string(), z.number())));
    const result = edit(model, '{"a":{"n":1.0},"b":{"n":2}}', (value) =>
      produce(value, (draft) => void (draft.b!.n = 3)),
    );
    expect(result).toBe('{"a":{"n":1.0},"b":{"n":3}}');
  });

  test('with its $id, through shared objects', () => {
    const serializer = w.createSerializer(jsonNet({ preserveReferences: 'objects' }));
    const Item = w.object({ n: w.number() });
    const text = '[{"$id":"7","n":1,"u":"a"},{"$id":"8","n":2,"u":"b"},{"$ref":"7"}]';
    const result = edit(
      w.array(Item),
      text,
      ([first, second]) => {
        const copy = { ...first!, n: 5 };
        return [{ ...second! }, copy, copy];
      },
      { serializer },
    );
    expect(result).toBe('[{"$id":"8","n":2,"u":"b"},{"$id":"7","n":5,"u":"a"},{"$ref":"7"}]');
  });

  test('and a literal under a schema inherits nothing', () => {
    const model = fromStandard(z.object({ auth: z.object({ user: z.string() }) }));
    const replacing = () => edit(model, '{"auth":{"user":"a","token":"T"}}', (v) => ({ ...v, auth: { user: 'b' } }));
    expect(errorOf(replacing)).toMatchObject({ code: 'ambiguous_edit', path: ['auth'] });
  });
});

describe('the form of the source stays', () => {
  const Body = z.object({
    body: z.codec(z.string(), z.object({ s: z.string() }), {
      decode: (text) => JSON.parse(text),
      encode: (value) => JSON.stringify(value),
    }),
  });
  const message = (s: string) => JSON.stringify({ body: `{"s":"${s}","id":9007199254740993}` });

  test.each<[string, w.Model<any>]>([
    ['zod', fromStandard(Body, { encode: (value) => z.encode(Body, value) })],
    ['io-ts', fromIoTs(t.type({ body: t.string.pipe(JsonFromString).pipe(t.type({ s: t.string }) as any) }))],
  ])('in a string that %s parses', (_, model) => {
    const doc = open(model, message('a'));
    doc.value.body.s = 'b';
    expect(doc.text()).toBe(message('b'));
    expect(edit(model, message('a'), (v) => void (v.body.s = 'b'))).toBe(message('b'));
  });

  test('in a bare $values wrapper', () => {
    const serializer = w.createSerializer(jsonNet());
    expect(edit(w.array(w.number()), '{ "$values": [1.0] }', (v) => void v.push(2), { serializer })).toBe(
      '{ "$values": [1.0, 2] }',
    );
  });

  test("in superjson's envelope", () => {
    const Payload = superjsonPayload<any>();
    expect(edit(Payload, '{"json":{"n":1,"m":1.0},"trace":"t"}', (v) => void (v.n = 2))).toBe(
      '{"json":{"n":2,"m":1.0},"trace":"t"}',
    );
    expect(edit(Payload, '{"json":{"n":1},"trace":"t"}', (v) => ({ ...v, n: 2n }))).toMatch(
      /^\{"json":\{"n":"2"\},"trace":"t","meta":\{"values"/,
    );
  });
});
