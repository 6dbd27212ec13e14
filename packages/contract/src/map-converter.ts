import type { Converter } from './converter.js';
import type { Reader } from './reader.js';
import type { Shape } from './shape.js';
import { isPlainObject, UNKNOWN_MEMBERS } from './values.js';
import type { Writer } from './writer.js';

/** The two directions of `mapConverter`, and what it can be told about them. */
export interface Mapping<From, FromInput, To, ToInput> {
  /** Runs after the inner value has been read. `start` is the position where that value began. */
  read(value: From, reader: Reader, start: number): To;
  write(value: ToInput, writer: Writer): FromInput;
  /** The default is the inner converter's shape. */
  readonly shape?: Shape | undefined;
  readonly match?: ((value: unknown) => number) | undefined;
  /** The value has the inner value's properties, so `populate` can set them. */
  readonly transparent?: boolean | undefined;
}

/** A converter with the wire form of `inner` and another value. It can be flattened or be a variant if `inner` can. */
export function mapConverter<From, FromInput, To, ToInput = To>(
  inner: Converter<From, FromInput>,
  mapping: Mapping<From, FromInput, To, ToInput>,
): Converter<To, ToInput> {
  const { match, transparent } = mapping;
  const read = (value: From, reader: Reader, start: number): To =>
    carryUnknown(value, mapping.read(value, reader, start), reader);
  const write = (value: ToInput, writer: Writer): FromInput => carryUnknown(value, mapping.write(value, writer));
  return {
    shape: mapping.shape ?? inner.shape,
    read(reader) {
      const start = reader.position;
      return read(inner.read(reader), reader, start);
    },
    write: (writer, value) => inner.write(writer, write(value, writer)),
    members: inner.members && {
      part: 'mapped',
      inner: inner.members,
      read: (value, reader, start) => read(value as From, reader, start),
      write,
      match,
      transparent,
    },
    match,
    fill: transparent
      ? (reader, target, filler) => {
          const start = reader.position;
          return read(filler.fill(reader, inner, target), reader, start);
        }
      : undefined,
  };
}

/**
 * Code that builds one object from another knows nothing of kept members, and would drop them. A plain object may be
 * shared, so they go on a copy of it. An instance cannot be copied, and gets them only when it has just been read.
 */
function carryUnknown<To>(from: unknown, to: To, reader?: Reader): To {
  if (from === to || typeof from !== 'object' || from === null || !(UNKNOWN_MEMBERS in from)) return to;
  if (typeof to !== 'object' || to === null || Object.values(to).includes(from)) return to;
  const kept = { [UNKNOWN_MEMBERS]: from[UNKNOWN_MEMBERS] };
  if (isPlainObject(to)) return UNKNOWN_MEMBERS in to ? to : { ...to, ...kept };
  if (reader === undefined) return to;
  if (Object.isExtensible(to)) return Object.assign(to, kept);
  const hint = 'Declare them with extensionData(), and pass them to the constructor.';
  return reader.fail('unknown_member', 'A frozen instance has no room for the members that were to be kept', { hint });
}
