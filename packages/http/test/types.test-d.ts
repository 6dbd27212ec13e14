import type { IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import * as w from '@wirefit/core';
import {
  jsonResponse,
  problem,
  readJson,
  readText,
  type JsonResponseOptions,
  type ProblemOptions,
  type ReadJsonOptions,
} from '@wirefit/http';
import { expectTypeOf, it } from 'vitest';

const Row = w.object({ id: w.int64(), note: w.withDefault(w.string(), '') });
declare const source: Request | Response | IncomingMessage | Http2ServerRequest;

it('reads the value type from any message, and writes the input type', () => {
  expectTypeOf(readJson(Row, source)).toEqualTypeOf<Promise<w.Infer<typeof Row>>>();
  expectTypeOf(readText(Row, source)).toEqualTypeOf<Promise<string>>();
  jsonResponse(Row, { id: 1n }, { status: 201, indent: 2 });
  // @ts-expect-error -- the id is a bigint
  jsonResponse(Row, { id: 1 });
  // @ts-expect-error -- the response has not been awaited
  void readJson(Row, Promise.resolve(source));
});

it('checks services', () => {
  const zone = w.token('zone').of<string>();
  const Zoned = {} as w.Model<string, string, typeof zone>;
  const services = [w.provide(zone, 'UTC')];
  void readJson(Zoned, source, { services });
  jsonResponse(Zoned, '', { serializer: w.createSerializer({ services }) });
  // @ts-expect-error -- missing service
  void readJson(Zoned, source);
  // @ts-expect-error -- missing service
  jsonResponse(Zoned, '');
});

it('names its options', () => {
  const reading: ReadJsonOptions = { accept: ['text/plain'], dialect: 'lenient' };
  const writing: JsonResponseOptions = { status: 201, indent: 2 };
  const answering: ProblemOptions = { fromRequest: true };
  expectTypeOf(readText(Row, source, reading)).toEqualTypeOf<Promise<string>>();
  expectTypeOf(jsonResponse(Row, { id: 1n }, writing)).toEqualTypeOf<Response>();
  expectTypeOf(problem(new Error(), answering)).toEqualTypeOf<Response>();
});
