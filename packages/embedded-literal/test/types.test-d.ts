import * as w from '@wirefit/core';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { expectTypeOf, it } from 'vitest';

const Form = w.object({ id: w.int64(), note: w.withDefault(w.string(), '') });

it('has the types of the model inside', () => {
  const model = embedded(Form);
  expectTypeOf<w.Infer<typeof model>>().toEqualTypeOf<{ id: bigint; note: string }>();
  expectTypeOf<w.InferInput<typeof model>>().toEqualTypeOf<{ id: bigint; note?: string | undefined }>();
});

it('holds the fallback to the type, and does not widen the type to the fallback', () => {
  embedded(Form, { empty: () => ({ id: 0n, note: '' }) });
  // @ts-expect-error The model is not nullable.
  embedded(Form, { empty: null });
  // @ts-expect-error An id is a bigint.
  embedEverywhere(Form, { empty: { id: 0, note: '' } });
});

it('passes on the need for a service', () => {
  const Zone = w.token('zone').of<string>();
  const model = embedded(w.transform(w.string(), { needs: [Zone], read: String, write: String }));
  w.parse(model, '', { services: [w.provide(Zone, 'UTC')] });
  // @ts-expect-error The zone is missing.
  w.parse(model, '');
});

it('takes a model, not a member', () => {
  // @ts-expect-error optional() goes on the outside.
  embedded(w.optional(Form));
});
