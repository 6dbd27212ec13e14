import * as w from '@wirefit/core';
import { fromIoTs } from '@wirefit/io-ts';
import { jsonNet, wcf } from '@wirefit/json-net';
import { fromStandard } from '@wirefit/standard-schema';
import { superjsonPayload } from '@wirefit/superjson';
import * as t from 'io-ts';
import { SuperJSON } from 'superjson';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

describe('a $ref that a bridged schema holds', () => {
  const Party = w.object({ Name: w.string() });
  const text =
    '{"$id":"1","Old":{"$id":"2"},"Buyer":{"$id":"3","Name":"a"},"Seller":{"$id":"4","Name":"b"},"Held":{"to":{"$ref":"3"}}}';

  describe.each<[string, w.Model<any, any>]>([
    ['a zod object', fromStandard(z.object({ to: z.object({ $ref: z.string() }) }))],
    ['z.unknown', fromStandard(z.unknown())],
    ['t.unknown', fromIoTs(t.unknown)],
    ['t.UnknownRecord', fromIoTs(t.UnknownRecord)],
    ['a member that t.type keeps', fromIoTs(t.type({}))],
  ])('in %s', (_, Held) => {
    it.each(['objects', 'none'] as const)(
      'is refused where its object would lose that id: %s',
      (preserveReferences) => {
        const serializer = w.createSerializer(jsonNet({ preserveReferences }));
        const Deal = w.object({ Buyer: Party, Seller: Party, Held });
        const value = serializer.parse(Deal, text);
        expect(() => serializer.stringify(Deal, value)).toThrow(
          expect.objectContaining({ code: 'kept_reference', path: ['Held', 'to'] }),
        );
      },
    );
  });
});

describe("superjson's envelope", () => {
  it.each([wcf(), jsonNet({ preserveReferences: 'all', typeNameHandling: 'all' })])(
    'is the same under preset %#',
    (preset) => {
      const serializer = w.createSerializer(preset);
      const value = { at: new Date(0), tags: new Set(['a']) };
      expect(serializer.stringify(superjsonPayload(), value)).toBe(SuperJSON.stringify(value));
      expect(serializer.parse(superjsonPayload(), SuperJSON.stringify(value))).toEqual(value);
    },
  );
});
