import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { knownType, polymorphic, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Party = w.object({ Name: w.string() });
const Deal = w.object({ Seller: Party, Buyer: Party });
const graphs = net({ preserveReferences: 'objects' });
const both = { Name: 'a' };
const SHARED = '{"$id":"1","Buyer":{"$id":"2","Name":"a"},"Seller":{"$ref":"2"}}';

describe.each([w.sortedKeys, w.canonical])('%o', (sorted) => {
  it('writes a shared object where it comes first', () => {
    expect(graphs.stringify(sorted(Deal), { Seller: both, Buyer: both })).toBe(SHARED);
    expect(graphs.stringify(sorted(w.record(Party)), { Seller: both, Buyer: both })).toBe(SHARED);
    const byNumber = new Map([9, 10].map((key) => [key, both]));
    expect(graphs.stringify(sorted(w.map(w.integer(), Party)), byNumber)).toBe(
      '{"$id":"1","10":{"$id":"2","Name":"a"},"9":{"$ref":"2"}}',
    );
  });

  it('does so in an embedded document', () => {
    const text = graphs.stringify(sorted(w.array(embedded(Deal))), [{ Seller: both, Buyer: both }]);
    expect(JSON.parse(text)).toEqual([SHARED]);
  });

  it('numbers ids in the order of the model where nothing is shared', () => {
    expect(graphs.stringify(sorted(Deal), { Seller: both, Buyer: { Name: 'b' } })).toBe(
      '{"$id":"1","Buyer":{"$id":"3","Name":"b"},"Seller":{"$id":"2","Name":"a"}}',
    );
  });

  it('refers to an object that was written before it', () => {
    expect(graphs.stringify(w.tuple([Party, sorted(Party)]), [both, both])).toBe(
      '[{"$id":"1","Name":"a"},{"$ref":"1"}]',
    );
  });

  it('refuses a reference that it cannot move', () => {
    const error = errorOf(() => net().stringify(sorted(w.json()), { b: { $id: '1' }, a: { $ref: '1' } }));
    expect(error).toMatchObject({ code: 'dangling_reference', path: ['a'] });
  });

  it('refuses to put a member before $id or $type', () => {
    const model = sorted(w.array(w.record(w.integer())));
    for (const serializer of [graphs, net({ typeNameHandling: 'objects' })])
      expect(errorOf(() => serializer.stringify(model, [{ '#text': 1 }]))).toMatchObject({
        code: 'wrong_value',
        path: [0],
      });
  });

  it('refuses to put one before __type, also in an edit', () => {
    const serializer = w.createSerializer(wcf({ types: [knownType(Party, 'Shop.Party')] }));
    const model = sorted(w.array(polymorphic([Party])));
    expect(errorOf(() => serializer.stringify(model, [both]))).toMatchObject({ code: 'wrong_value', path: [0] });
    const text = '[{"__type":"Party:#Shop","Name":"a"}]';
    expect(errorOf(() => edit(model, text, (all) => void all.push(both), { serializer })).code).toBe('wrong_value');
    expect(edit(model, text, (all) => void (all[0]!.Name = 'b'), { serializer })).toBe(text.replace('"a"', '"b"'));
  });

  it('sorts the $id of a JSON Schema as data', () => {
    expect(graphs.stringify(sorted(w.json()), { $id: 'https://example.com/a', $defs: {} })).toBe(
      '{"$defs":{},"$id":"https://example.com/a"}',
    );
  });
});
