import { parse } from '@wirefit/core';
import { superjsonPayload } from '@wirefit/superjson';
import { expectTypeOf, it } from 'vitest';

it('reads a payload as unknown, unless a type is given', () => {
  const untyped = parse(superjsonPayload(), '');
  const typed = parse(superjsonPayload<Date>(), '');
  expectTypeOf(untyped).toBeUnknown();
  expectTypeOf(typed).toEqualTypeOf<Date>();
});
