import * as w from '@wirefit/core';
import {
  readArray,
  readEvents,
  readLines,
  readMembers,
  readValues,
  writeArray,
  writeLines,
  type ServerEvent,
  type WriteLinesOptions,
} from '@wirefit/stream';
import { createReadStream } from 'node:fs';
import { expectTypeOf, it } from 'vitest';

const Row = w.object({ id: w.int64(), note: w.withDefault(w.string(), '') });

it('reads the value type from any source, and writes the input type', () => {
  expectTypeOf(readLines(Row, createReadStream('a'))).toEqualTypeOf<AsyncIterableIterator<w.Infer<typeof Row>>>();
  expectTypeOf(readArray(w.number(), new Response().body!)).toEqualTypeOf<AsyncIterableIterator<number>>();
  new Response(writeLines(Row, [{ id: 1n }]));
  writeArray(Row, readLines(Row, ''));
  // @ts-expect-error -- the id is a bigint
  writeLines(Row, [{ id: 1 }]);
  // @ts-expect-error -- a line has no indentation
  writeLines(Row, [], { indent: 2 });
  // @ts-expect-error -- lines have no path
  readLines(Row, '', { path: ['a'] });
});

it('gives values, pairs and events', () => {
  expectTypeOf(readValues(w.number(), '')).toEqualTypeOf<AsyncIterableIterator<number>>();
  expectTypeOf(readMembers(w.number(), '')).toEqualTypeOf<AsyncIterableIterator<[name: string, value: number]>>();
  expectTypeOf(readEvents(w.number(), '')).toEqualTypeOf<AsyncIterableIterator<ServerEvent<number>>>();
  // @ts-expect-error -- only events have a last one
  readValues(Row, '', { until: '[DONE]' });
});

it('checks services', () => {
  const zone = w.token('zone').of<string>();
  const Zoned = {} as w.Model<string, string, typeof zone>;
  const services = [w.provide(zone, 'UTC')];
  readLines(Zoned, '', { services });
  writeLines(Zoned, [], { services });
  const serializer = w.createSerializer({ services });
  readArray(Zoned, '', { serializer });
  writeArray(Zoned, [], { serializer });
  // @ts-expect-error -- missing service
  readLines(Zoned, '');
  // @ts-expect-error -- missing service
  readArray(Zoned, '');
  // @ts-expect-error -- missing service
  readValues(Zoned, '');
  // @ts-expect-error -- missing service
  readMembers(Zoned, '');
  // @ts-expect-error -- missing service
  readEvents(Zoned, '');
  // @ts-expect-error -- missing service
  writeLines(Zoned, []);
  // @ts-expect-error -- missing service
  writeArray(Zoned, []);
});

it('names the options of writeLines', () => {
  const options: WriteLinesOptions = { signal: AbortSignal.abort() };
  writeLines(Row, [{ id: 1n }], options);
  expectTypeOf<WriteLinesOptions>().not.toHaveProperty('indent');
});
