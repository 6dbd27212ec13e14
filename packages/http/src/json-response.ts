import type { Model, Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import { prepare } from '@wirefit/core/engine';

/** What `new Response()` takes, and the options of `stringify`. */
export interface JsonResponseOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
>
  extends Options<P, Has, Wants>, Pick<ResponseInit, 'status' | 'statusText' | 'headers'> {}

/**
 * Writes a value as the body of a response, whose type is `application/json` unless the headers name another. A value
 * that does not fit throws here, before anything is sent.
 */
export function jsonResponse<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  init: JsonResponseOptions<P, Has, Wants> = {},
): Response {
  const body = prepare<unknown, Input>(model, init, ['status', 'statusText', 'headers']).write(value, (bytes) =>
    bytes.slice(),
  );
  const { status = 200, statusText = '' } = init;
  const headers = new Headers(init.headers);
  // Headers that were copied from another message describe its bytes, and not these.
  for (const name of ['content-length', 'content-encoding', 'transfer-encoding']) headers.delete(name);
  const type = headers.get('content-type') ?? 'application/json';
  headers.set('content-type', type.replace(/(;\s*charset\s*=\s*)(?!"?utf-8\b)("[^"]*"|[^\s;]*)/i, '$1utf-8'));
  return new Response(body, { status, statusText, headers });
}
