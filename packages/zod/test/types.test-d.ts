import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { asZod, fromZod } from '@wirefit/zod';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';

const User = z.object({
  id: z.bigint().brand('Id'),
  nick: z.string().optional(),
  at: z.string().transform((text) => new Date(text)),
  n: z.number().default(0),
});

it("has the schema's output as its type", () => {
  expectTypeOf(w.parse(fromZod(User), '')).toEqualTypeOf<z.output<typeof User>>();
  expectTypeOf(w.parse(fromZod(z.array(User)), '')).toEqualTypeOf<z.output<typeof User>[]>();
  expectTypeOf(w.parse(fromZod(mini.object({ a: mini.string() })), '')).toEqualTypeOf<{ a: string }>();
  // @ts-expect-error -- the id is a bigint
  w.stringify(fromZod(z.object({ id: z.bigint() })), { id: 1 });
});

it('can be built on', () => {
  const Base = z.object({ id: z.bigint(), nick: z.string().optional() });
  expectTypeOf(w.parse(w.extend(fromZod(Base), { total: w.decimal() }), '')).toEqualTypeOf<{
    id: bigint;
    total: w.Decimal;
    nick?: string | undefined;
  }>();
  expectTypeOf(w.parse(w.pick(fromZod(Base.loose()), ['id']), '')).toEqualTypeOf<{ id: bigint }>();
  expectTypeOf(w.parse(tagged('k', [fromZod(z.object({ k: z.literal('a') }))]), '')).toEqualTypeOf<{ k: 'a' }>();
  // @ts-expect-error -- only an object has fields
  w.extend(fromZod(z.string()), {});
});

it('puts a model in a schema with its type', () => {
  const Order = z.object({ total: asZod(w.decimal()).optional() });
  expectTypeOf<z.output<typeof Order>>().toEqualTypeOf<{ total?: w.Decimal | undefined }>();
});
