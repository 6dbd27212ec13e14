import type { Reader } from '@wirefit/contract';
import { isUnknownVariant } from '@wirefit/discriminated-union';
import { peekHead, type Head } from '../metadata/head.js';
import { noteKeptText } from '../metadata/held-ids.js';
import { namesFor, type Erased, type ModelInfo } from '../info/model-info.js';
import { readReference } from '../metadata/read-metadata.js';
import { handOver, handoverToVariants, referenceOr } from '../metadata/write-metadata.js';
import type { Wire } from '../wire/wire.js';

/** How a union handles a value that is not a reference. */
export interface Choosing {
  /** The outermost models of its variants. */
  readonly infos: readonly ModelInfo[];
  /** The variants that need no type name here, such as the base class. Nothing, if the union writes no names at all. */
  readonly declared: ((value: unknown) => readonly ModelInfo[] | undefined) | undefined;
  readonly read: (reader: Reader, head: Head) => unknown;
  readonly write: Erased['write'];
}

/** A reference has no tag and no members to choose a variant by, so a union deals with those first. */
export function unionWithReferences(wire: Wire, choosing: Choosing): Pick<Erased, 'read' | 'write'> {
  const { infos } = choosing;
  const names = namesFor(infos, wire);
  function read(reader: Reader): unknown {
    const head = peekHead(reader, wire, names);
    if (head.ref !== undefined) return readReference(reader, head.ref, infos, read);
    const value = choosing.read(reader, head);
    if (isUnknownVariant(value)) noteKeptText(reader, value.raw);
    return value;
  }
  return {
    read,
    write: referenceOr(wire, infos, (writer, value) => {
      handOver(writer, handoverToVariants(writer, infos, choosing.declared?.(value)));
      choosing.write(writer, value);
    }),
  };
}
