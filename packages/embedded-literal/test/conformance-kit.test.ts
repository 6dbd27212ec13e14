import * as w from '@wirefit/core';
import { base64, base64url, embedded, embedEverywhere, percentEncoding } from '@wirefit/embedded-literal';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { it } from 'vitest';

const Order = w.object({ id: w.int64(), note: w.optional(w.string()) });
const serializer = w.createSerializer({ converters: [embedEverywhere(Order)] });

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['an object', embedded(Order), { texts: ['{"id":1}'], rejects: ['"{"', '""'] }],
  ['a string', embedded(w.string())],
  ['any JSON', embedded(w.json())],
  ['three levels', embedded(w.object({ body: embedded(w.array(embedded(Order))) }))],
  ['requireString', embedded(Order, { requireString: true }), { rejects: ['{"id":1}'] }],
  ['empty', embedded(w.array(Order), { empty: [] }), { texts: ['""', '" "'] }],
  ['a lenient inside', embedded(Order, { dialect: 'lenient' }), { texts: ['"{id:1,}"'] }],
  ['base64', embedded(Order, { layers: [base64] })],
  ['two layers', embedded(Order, { layers: [percentEncoding, base64url] })],
  ['embedEverywhere, at the root', Order, { serializer }],
  ['embedEverywhere, below it', w.object({ first: Order, others: w.array(Order) }), { serializer }],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
