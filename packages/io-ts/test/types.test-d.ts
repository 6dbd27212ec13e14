import * as w from '@wirefit/core';
import { fromIoTs, parseEither, stringifyEither, toIoTs, type ToIoTsOptions } from '@wirefit/io-ts';
import type { Either } from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { DateFromISOString } from 'io-ts-types';
import { expectTypeOf, it } from 'vitest';

it('carries types across', () => {
  expectTypeOf(w.parse(fromIoTs(t.type({ at: DateFromISOString })), '')).toEqualTypeOf<{ at: Date }>();
  expectTypeOf(toIoTs(w.object({ id: w.int64() }))).toEqualTypeOf<t.Type<{ id: bigint }, string>>();
  expectTypeOf(parseEither(w.int64())('')).toEqualTypeOf<Either<w.WireError, bigint>>();
  // @ts-expect-error -- a number is no bigint
  stringifyEither(w.int64(), 1);
});

it('checks services', () => {
  const Zone = w.token('zone').of<string>();
  const zoned = w.transform(w.string(), { needs: [Zone], read: (text) => text, write: (text) => text });
  const services = [w.provide(Zone, 'UTC')];
  toIoTs(zoned, { services });
  parseEither(zoned, '', { services });
  stringifyEither(zoned, '', { services });
  // @ts-expect-error -- the service is missing
  toIoTs(zoned);
  // @ts-expect-error -- the service is missing
  parseEither(zoned);
  // @ts-expect-error -- the service is missing
  stringifyEither(zoned, '');
});

it('names the options of toIoTs', () => {
  const options: ToIoTsOptions = { name: 'Id', dialect: 'lenient' };
  expectTypeOf(toIoTs(w.int64(), options)).toEqualTypeOf<t.Type<bigint, string>>();
  expectTypeOf<ToIoTsOptions>().toExtend<w.Options>();
});
