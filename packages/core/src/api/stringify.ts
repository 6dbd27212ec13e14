import type { Model, Token } from '@wirefit/contract';
import type { CallOptions } from '../call/options.js';
import type { Provider, Supplied } from '../services/providers.js';
import { writeDocument } from '../write/write-document.js';
import type { TextWriter } from '../write/writer.js';
import { engineOf, type Engine, type Options } from './engine.js';

import { fastWrite, wholeText } from '#codegen';

/** Checks a value against its model and writes it as JSON text, or throws a `WireError`. */
export function stringify<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  options?: Options<P, Has, Wants>,
): string {
  return stringifyWith(engineOf(options), model, value, options);
}

/** As `stringify`, straight to UTF-8. */
export function toBytes<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  options?: Options<P, Has, Wants>,
): Uint8Array<ArrayBuffer> {
  return writeWith(engineOf(options), model, value, options, asBytes);
}

export function stringifyWith<Input>(
  engine: Engine,
  model: Model<unknown, Input, unknown>,
  value: Input,
  options: CallOptions | undefined,
): string {
  const call = engine.call(options);
  engine.speedUps.write = fastWrite;
  const converter = engine.converter(model, options);
  return wholeText?.(converter, value, call.options) ?? writeDocument(converter, value, call, asText);
}

export function writeWith<Input, R>(
  engine: Engine,
  model: Model<unknown, Input, unknown>,
  value: Input,
  options: CallOptions | undefined,
  take: (writer: TextWriter) => R,
): R {
  const call = engine.call(options);
  engine.speedUps.write = fastWrite;
  return writeDocument(engine.converter(model, options), value, call, take);
}

const asText = (writer: TextWriter): string => writer.decode(0);
export const asBytes = (writer: TextWriter): Uint8Array<ArrayBuffer> => writer.bytes.slice(0, writer.length);
