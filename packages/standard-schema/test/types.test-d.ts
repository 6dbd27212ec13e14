import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as w from '@wirefit/core';
import { fromStandard, toStandard, type FromStandardOptions, type ToStandardOptions } from '@wirefit/standard-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

it("infers each library's output", () => {
  expectTypeOf(w.parse(fromStandard(z.object({ a: z.string().default('') })), '')).toEqualTypeOf<{ a: string }>();
  expectTypeOf(w.parse(fromStandard(v.object({ a: v.string() })), '')).toEqualTypeOf<{ a: string }>();
  expectTypeOf(w.parse(fromStandard(type({ a: 'string' })), '')).toEqualTypeOf<{ a: string }>();
});

it('writes a transformed value only with `encode`', () => {
  const Length = z.string().transform((text) => text.length);
  // @ts-expect-error -- a number is no input of the schema
  w.stringify(fromStandard(Length), 3);
  w.stringify(fromStandard(Length, { encode: (n) => 'x'.repeat(n) }), 3);
  // @ts-expect-error -- `encode` has to give the input type
  fromStandard(Length, { encode: (n: number) => n });
});

it('types a Standard Schema by its model, and checks its services', () => {
  const schema = toStandard(w.int64());
  expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<bigint>();
  const Zone = w.token('zone').of<string>();
  const zoned = w.transform(w.string(), { needs: [Zone], read: (text) => text, write: (text) => text });
  // @ts-expect-error -- the service is missing
  toStandard(zoned);
  toStandard(zoned, { services: [w.provide(Zone, 'UTC')] });
});

it('names its options', () => {
  const Length = z.string().transform((text) => text.length);
  const from: FromStandardOptions<string, number> = { encode: (n) => 'x'.repeat(n) };
  expectTypeOf(fromStandard(Length, from)).toEqualTypeOf<w.Model<number>>();
  // @ts-expect-error -- the options are for another schema
  fromStandard(z.boolean(), from);

  const to: ToStandardOptions = { input: 'text', dialect: 'lenient' };
  expectTypeOf(toStandard(w.int64(), to)).toExtend<StandardSchemaV1<unknown, bigint>>();
});
