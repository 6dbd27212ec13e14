import type { Converter, Reader, Writer } from '@wirefit/contract';
import type { TextReader } from '../read/reader.js';
import type { TextWriter } from '../write/writer.js';
import type { Plan } from './plan.js';

/** A converter that works on the engine's own reader and writer, and throws nothing but located failures. */
export interface BuiltIn<T, Input> extends Omit<Converter<T, Input>, 'read' | 'write'> {
  readonly read: (reader: TextReader) => T;
  readonly write: (writer: TextWriter, value: Input) => void;
}

/** Finishes one of the engine's own converters, which the resolver then trusts to run without a guard. */
export function builtIn<T, Input>(converter: BuiltIn<T, Input>, plan: Plan = { kind: 'call' }): Converter<T, Input> {
  const { shape, members, match, fill } = converter;
  const read = Object.assign(converter.read, { plan }) as unknown as (reader: Reader) => T;
  const write = Object.assign(converter.write, { plan }) as unknown as (writer: Writer, value: Input) => void;
  return Object.defineProperties(
    { shape, read, write },
    { members: { value: members }, match: { value: match }, fill: { value: fill } },
  );
}
