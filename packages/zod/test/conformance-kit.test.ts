import * as w from '@wirefit/core';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { asZod, fromZod } from '@wirefit/zod';
import { it } from 'vitest';
import { z } from 'zod';

const User = z.object({
  userId: z.int().min(0),
  nickName: z.string().max(5).nullish(),
  role: z.enum(['a', 'b']).default('a'),
});
const Tree = z.object({
  get kids() {
    return z.array(Tree);
  },
});
const Day = z.codec(z.iso.date(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString().slice(0, 10),
});

it.each<[string, z.ZodType, ConformanceOptions?]>([
  ['scalars', z.tuple([z.string(), z.number(), z.boolean(), z.bigint(), z.literal('a'), z.null()])],
  ['an object', User, { serializer: w.createSerializer({ naming: w.snakeCase }) }],
  ['a strict object', User.strict()],
  ['a loose object', User.loose()],
  ['a record', z.record(z.string(), z.array(z.number()))],
  ['an optional item', z.tuple([z.string(), z.number().optional()])],
  [
    'a discriminated union',
    z.discriminatedUnion('k', [z.object({ k: z.literal('a'), n: z.number() }), z.object({ k: z.literal('b') })]),
  ],
  ['a union', z.union([z.string(), z.array(z.string()), z.object({ n: z.number() })])],
  ['an intersection', User.and(z.object({ n: z.number() }))],
  ['recursion', Tree],
  ['a catch', z.object({ n: z.number() }).catch({ n: 0 })],
  ['a coercion', z.coerce.number(), { values: [1, 2.5] }],
  ['a codec', Day, { values: [new Date(0)], rejects: ['"soon"'] }],
  ['a model inside', z.object({ total: asZod(w.decimal()) })],
])('conforms: %s', (_, schema, options) => {
  checkConformance(fromZod(schema), { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(fromZod(schema), { runs: 6, ...options, skip, include: ['edits', 'services'] });
});
