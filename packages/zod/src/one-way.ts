import { mapConverter, type Mapping, type Writer } from '@wirefit/contract';
import type { ErasedConverter } from './schemas.js';

const ONE_WAY = {
  message: 'The schema transforms this value one way, so it cannot be written',
  hint: 'Use z.codec() in place of the transform. An edit that leaves the value alone needs no encoder.',
};

/** Deals with a value that there is no way back from: an edit keeps its text while it is unchanged, and all else fails. */
export function leaveOrRefuse(writer: Writer, value: unknown): void {
  if (!writer.leaveAsRead(value, ONE_WAY)) refuseOneWay(writer);
}

function refuseOneWay(writer: Writer): never {
  return writer.fail('one_way_transform', ONE_WAY.message, ONE_WAY);
}

/** What a mapping's `write` gives for a value that cannot be turned back. */
export class Unwritable {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** As `mapConverter`, for a mapping that may answer `Unwritable`. */
export function converting(
  inner: ErasedConverter,
  mapping: Mapping<unknown, unknown, unknown, unknown>,
): ErasedConverter {
  // Among the members of another object, there is no text of its own to leave as it is.
  const strictly = (value: unknown, writer: Writer): unknown => {
    const encoded = mapping.write(value, writer);
    return encoded instanceof Unwritable ? refuseOneWay(writer) : encoded;
  };
  const leaving: ErasedConverter = {
    ...inner,
    write: (writer, encoded) =>
      encoded instanceof Unwritable ? leaveOrRefuse(writer, encoded.value) : inner.write(writer, encoded),
  };
  const { write } = mapConverter(leaving, mapping);
  return { ...mapConverter(inner, { ...mapping, write: strictly }), write };
}
