import * as w from '@wirefit/core';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { expectTypeOf, it } from 'vitest';

it('gives a map of raw values, which writing can do without', () => {
  const model = w.object({ a: w.integer(), rest: extensionData() });
  expectTypeOf<w.Infer<typeof model>>().toEqualTypeOf<{ a: number; rest: Map<string, w.RawJson> }>();
  w.stringify(model, { a: 1 });
  // @ts-expect-error The values are raw text.
  w.stringify(model, { a: 1, rest: new Map([['x', 1]]) });
});

it('gives a map of the values of a model, and passes on its needs', () => {
  const Zone = w.token('zone').of<string>();
  const Hour = w.transform(w.string(), { needs: [Zone], read: (text) => parseInt(text), write: String });
  const model = w.object({ rest: extensionData(Hour) });
  expectTypeOf(w.parse(model, '', { services: [w.provide(Zone, 'UTC')] }).rest).toEqualTypeOf<Map<string, number>>();
  // @ts-expect-error The zone is missing.
  w.parse(model, '');
});

it('is a member without a name of its own', () => {
  // @ts-expect-error It is not a model.
  w.array(extensionData());
  // @ts-expect-error It has no one name.
  w.named('x', extensionData());
  // @ts-expect-error It can be empty already.
  w.optional(extensionData());
});

it('leaves the types as they are under keepUnknown', () => {
  const model = w.scoped(w.object({ a: w.integer() }), { unknownMembers: keepUnknown });
  expectTypeOf(w.parse(model, '')).toEqualTypeOf<{ a: number }>();
});
