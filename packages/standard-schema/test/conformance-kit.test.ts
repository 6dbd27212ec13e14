import type * as w from '@wirefit/core';
import { fromStandard } from '@wirefit/standard-schema';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { it } from 'vitest';
import { z } from 'zod';

// A foreign schema has no shape to derive samples from.
const users = {
  values: fc.record({ id: fc.integer(), tags: fc.array(fc.string()) }, { noNullPrototype: true }),
  rejects: ['{"id":"7","tags":[]}', '{"id":7}'],
};

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['zod', fromStandard(z.object({ id: z.int(), tags: z.array(z.string()) })), users],
  ['valibot', fromStandard(v.object({ id: v.number(), tags: v.array(v.string()) })), users],
  ['arktype', fromStandard(type({ id: 'number.integer', tags: 'string[]' })), users],
  [
    'a schema that transforms',
    fromStandard(
      z.iso.datetime().transform((text) => new Date(text)),
      { encode: (date) => date.toISOString() },
    ),
    { values: [new Date(0)], rejects: ['"soon"'] },
  ],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
