import { WireError, type Converter, type Model, type Token } from '@wirefit/contract';
import type { Call } from '../call/call.js';
import type { CallOptions } from '../call/options.js';
import { readSource } from '../read/read-source.js';
import type { Provider, Supplied } from '../services/providers.js';
import { decodeInput } from '../text/decode.js';
import { Source } from '../text/source.js';
import { engineOf, type Engine, type Options } from './engine.js';

import { fastRead } from '#codegen';

/** The outcome of `safeParse`. */
export type ParseResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: WireError };

/** Reads JSON text or bytes as a model's value, or throws a `WireError` that lists what does not fit. */
export function parse<T, Needs, P extends Provider = never, Has extends Provider = never, Wants extends Token = never>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): T {
  return parseWith(engineOf(options), model, input, options);
}

/** As `parse`, with the error as a result instead of an exception. */
export function safeParse<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): ParseResult<T> {
  return safely(() => parseWith(engineOf(options), model, input, options));
}

export function parseWith<T>(
  engine: Engine,
  model: Model<T, never, unknown>,
  input: string | Uint8Array,
  options: CallOptions | undefined,
): T {
  const call = engine.call(options);
  return readInput(engine, engine.converter(model, options), input, call);
}

export function readInput<T>(
  engine: Engine,
  converter: Pick<Converter<T>, 'read'>,
  input: string | Uint8Array,
  call: Call,
): T {
  engine.speedUps.read = fastRead;
  const source = new Source(decodeInput(input, call.options).text, call.options.grammar);
  return readSource(converter, source, call, engine.unique);
}

export function safely<T>(read: () => T): ParseResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof WireError) return { ok: false, error };
    throw error;
  }
}
