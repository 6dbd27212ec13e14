import * as w from '@wirefit/core';
import { arbitraryValue, checkConformance } from '@wirefit/testkit';
import type { Arbitrary } from 'fast-check';
import { expectTypeOf, it } from 'vitest';

declare const converter: w.Converter<URL>;
const Zone = w.token('zone').of<string>();
declare const zoned: w.Model<Date, Date, typeof Zone>;

it('types values by the model or converter', () => {
  expectTypeOf(arbitraryValue(w.object({ id: w.int64() }))).toEqualTypeOf<Arbitrary<{ id: bigint }>>();
  expectTypeOf(arbitraryValue(converter)).toEqualTypeOf<Arbitrary<URL>>();
  checkConformance(converter, { equals: (a, b) => a.href === b.href });
  // @ts-expect-error A number is not a value of the model.
  checkConformance(w.string(), { values: [1] });
});

it('asks for the services that a model needs', () => {
  checkConformance(zoned, { services: [w.provide(Zone, 'UTC')] });
  arbitraryValue(zoned, { serializer: w.createSerializer({ services: [w.provide(Zone, 'UTC')] }) });
  // @ts-expect-error Nothing provides the zone.
  checkConformance(zoned);
  // @ts-expect-error Nor here.
  arbitraryValue(zoned);
});
