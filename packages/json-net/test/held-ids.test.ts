import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { extensionData } from '@wirefit/extension-data';
import { knownType, polymorphic } from '@wirefit/json-net';
import { raw, sourced, tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Party = w.object({ Name: w.string() });
const graphs = net({ preserveReferences: 'objects' });

/** A converter from outside that takes any JSON, and copies it as a schema does. */
const anyJson: w.Model<unknown> = {
  bind: () => ({
    shape: { type: 'any' },
    read: (reader) => JSON.parse(reader.readRaw().strictText),
    write: (writer, value) => writer.writeRaw(JSON.stringify(value)),
  }),
};

const holders: [string, w.Model<any, any>][] = [
  ['json()', w.json()],
  ['nullable(json())', w.nullable(w.json())],
  ['sourced(json())', sourced(w.json())],
  ['tolerant()', tolerant(w.integer())],
  ['a converter from outside', anyJson],
];

function deal(held: string, id = '3'): string {
  return `{"$id":"1","Old":{"$id":"2"},"Buyer":{"$id":"${id}","Name":"a"},"Seller":{"$id":"4","Name":"b"},"Held":${held}}`;
}

describe.each(holders)('an id or a reference held by %s', (_, Held) => {
  const Deal = w.object({ Buyer: Party, Seller: Party, Held });
  const rewrite = (text: string, serializer = graphs) => serializer.stringify(Deal, serializer.parse(Deal, text));

  it.each(['{"$ref":"3"}', '{"\\u0024ref":3}', "{$ref:'3'}"])('is not left to mean another object: %s', (held) => {
    const error = errorOf(() => rewrite(deal(`{"a":[${held}]}`)));
    expect(error).toMatchObject({ code: 'kept_reference', path: ['Held', 'a', 0] });
  });

  it('is not left without its object', () => {
    expect(errorOf(() => rewrite(deal('{"$ref":"3"}'), net())).code).toBe('kept_reference');
    expect(errorOf(() => rewrite(deal('{"$ref":"x"}', 'x'))).code).toBe('kept_reference');
  });

  it('does not clash with an id that has been given out', () => {
    expect(errorOf(() => rewrite(deal('{"$id":"3"}', '9')))).toMatchObject({ code: 'kept_reference', path: ['Held'] });
  });

  it('is kept where it still means the same, and later ids avoid it', () => {
    const model = w.object({ First: Held, Buyer: Party, Last: Held });
    const value = graphs.parse(model, '{"$id":"7","First":{"$id":"2"},"Buyer":{"Name":"a"},"Last":{"$ref":"2"}}');
    expect(graphs.stringify(model, value)).toBe(
      '{"$id":"1","First":{"$id":"2"},"Buyer":{"$id":"3","Name":"a"},"Last":{"$ref":"2"}}',
    );
  });

  it('is data if it is no id of .NET', () => {
    const schema = '{"$id":"https://example.com/a","items":{"$ref":"#/$defs/b"},"not":{"$ref":"Pet"}}';
    for (const serializer of [graphs, net()]) expect(rewrite(deal(schema), serializer)).toContain(schema);
  });

  it('stays as it is in an edit', () => {
    const text = deal('{"$ref":"3"}');
    const edited = edit(Deal, text, (value) => void (value.Buyer.Name = 'c'), { serializer: graphs });
    expect(edited).toBe(text.replace('"a"', '"c"'));
  });
});

describe('held ids', () => {
  it('are told from those that a model inside the holder writes', () => {
    const both = { Name: 'a' };
    expect(graphs.stringify(w.tuple([Party, tolerant(w.array(Party))]), [both, [both, { Name: 'b' }]])).toBe(
      '[{"$id":"1","Name":"a"},[{"$ref":"1"},{"$id":"2","Name":"b"}]]',
    );
  });

  it.each<w.Model<any, any>>([
    w.object({ Buyer: Party, Held: raw() }),
    w.object({ Buyer: Party, rest: extensionData() }),
    w.object({ Buyer: Party, Held: polymorphic([Party], { unknown: 'keep' }) }),
    tolerant(w.object({ Buyer: Party, Held: w.json() })),
  ])('are refused where the id that they refer to would be dropped: %#', (model) => {
    const text = '{"Buyer":{"$id":"x","Name":"a"},"Held":{"$type":"New","to":{"$ref":"x"}}}';
    for (const preserveReferences of ['none', 'objects'] as const) {
      const serializer = net({ preserveReferences, types: [knownType(Party, 'Shop.Party')] });
      expect(errorOf(() => serializer.stringify(model, serializer.parse(model, text))).code).toBe('kept_reference');
    }
  });

  it('leave the issues of a faulty value in their places', () => {
    const error = errorOf(() => graphs.stringify(w.json(), { a: [NaN], b: NaN }));
    expect(error.issues.map(({ path }) => path)).toEqual([['a', 0], ['b']]);
  });

  it.each<w.Model<any, any>>([
    w.object({ Buyer: Party, Held: raw() }),
    w.object({ Buyer: Party, rest: extensionData() }),
  ])('are refused in kept text when only `isReference` gives ids: %#', (model) => {
    const serializer = net({ types: [knownType(Party, 'Shop.Party', { isReference: true })] });
    const value = serializer.parse(model, '{"Buyer":{"$id":"2","Name":"a"},"Held":{"$ref":"2"}}');
    expect(errorOf(() => serializer.stringify(model, value)).code).toBe('kept_reference');
  });
});
