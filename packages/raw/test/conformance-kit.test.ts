import * as w from '@wirefit/core';
import { isBadValue, raw, rawMembers, renamedRaw, sourced, sourceText, tolerant } from '@wirefit/raw';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { isDeepStrictEqual } from 'node:util';
import { it } from 'vitest';

const Claim = w.object({ amount: w.number() });

it.each<[string, w.AnyModel, ConformanceOptions<any>?]>([
  ['raw', raw(), { values: [new w.RawJson('[1.10, "\\u00e9"]')] }],
  ['renamedRaw', renamedRaw((name) => name.toLowerCase()), { equals: (a, b) => a.text.length >= b.text.length }],
  ['sourced', sourced(w.array(Claim)), { texts: ['[ {"amount": 2.0, "fee": 1} ]'] }],
  // Its members are written into an object that someone else owns, where the kept text has no place.
  ['sourced object', sourced(Claim), { texts: ['{ "amount": 2.0 }'], skip: ['members'] }],
  ['sourceText', w.extend(Claim, { text: sourceText() }), { equals: (a, b) => Object.is(a.amount, b.amount) }],
  ['rawMembers', w.extend(Claim, { rest: rawMembers() })],
  [
    'tolerant',
    tolerant(Claim),
    // An error says where its value stood, which differs from one document to the next.
    { equals: (a, b) => (isBadValue(a) ? isBadValue(b) && a.raw.text === b.raw.text : isDeepStrictEqual(a, b)) },
  ],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
