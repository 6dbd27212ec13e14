import * as w from '@wirefit/core';
import type { UnknownVariant } from '@wirefit/discriminated-union';
import {
  dateTime,
  dotNetEnum,
  flagsEnum,
  guid,
  jsonNet,
  polymorphic,
  typeLabel,
  type DateTime,
  type GuidOptions,
} from '@wirefit/json-net';
import { expectTypeOf, it } from 'vitest';

const Animal = w.object({ Name: w.string() });
const Dog = w.object({ kind: typeLabel('dog'), Barks: w.withDefault(w.boolean(), true) });
type Dog = { kind: 'dog'; Barks: boolean };

it('infers the variants, the base and the kept variant', () => {
  const Closed = polymorphic([Dog]);
  const Wide = polymorphic([Dog], { base: Animal, unknown: 'keep' });
  expectTypeOf<w.Infer<typeof Closed>>().toEqualTypeOf<Dog>();
  expectTypeOf<w.InferInput<typeof Closed>>().toEqualTypeOf<{ kind: 'dog'; Barks?: boolean | undefined }>();
  expectTypeOf<w.Infer<typeof Wide>>().toEqualTypeOf<Dog | { Name: string } | UnknownVariant>();
});

it('infers the names of an enum', () => {
  const Colour = dotNetEnum({ Red: 0, Green: 1 }, { names: { Red: 'red' } });
  const Access = flagsEnum({ Read: 1 }, { open: true });
  expectTypeOf<w.Infer<typeof Colour>>().toEqualTypeOf<'Red' | 'Green'>();
  expectTypeOf<w.Infer<typeof Access>>().toEqualTypeOf<('Read' | bigint)[]>();
  // @ts-expect-error There is no such member.
  dotNetEnum({ Red: 0 }, { names: { Blue: 'blue' } });
});

it('writes a Date, and reads a DateTime', () => {
  const When = dateTime();
  expectTypeOf<w.Infer<typeof When>>().toEqualTypeOf<DateTime>();
  expectTypeOf<w.InferInput<typeof When>>().toEqualTypeOf<DateTime | Date>();
});

it('keeps the check of services', () => {
  const Zone = w.token('zone').of<string>();
  const Zoned = w.transform(Animal, { needs: [Zone], read: (value) => value, write: (value) => value });
  // @ts-expect-error Nothing provides the zone.
  w.createSerializer(jsonNet()).parse(polymorphic([Zoned]), '{}');
});

it('names the options of guid', () => {
  const options: GuidOptions = { format: 'N' };
  expectTypeOf(guid(options)).toEqualTypeOf<w.Model<string>>();
  // @ts-expect-error -- B is read, and never written
  guid({ format: 'B' });
});
