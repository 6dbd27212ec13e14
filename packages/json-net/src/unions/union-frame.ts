import type { Reader } from '@wirefit/contract';
import { peekHead, type Head } from '../metadata/head.js';
import { namesFor, type Erased, type Layer } from '../metadata/layer.js';
import { readReference } from '../metadata/read-layer.js';
import { handOver, handoverToVariants, referenceOr } from '../metadata/write-layer.js';
import type { Wire } from '../wire.js';

/** How a union handles a value that is not a reference. */
export interface Choosing {
  /** The outermost layers of its variants. */
  readonly layers: readonly Layer[];
  /** If variants are written with their names: the ones that need none here. */
  readonly declared: ((value: unknown) => readonly Layer[] | undefined) | undefined;
  readonly read: (reader: Reader, head: Head) => unknown;
  readonly write: Erased['write'];
}

/** A reference has no tag and no members to choose a variant by, so a union deals with those first. */
export function unionFrame(wire: Wire, choosing: Choosing): Pick<Erased, 'read' | 'write'> {
  const { layers } = choosing;
  const names = namesFor(layers, wire);
  function read(reader: Reader): unknown {
    const head = peekHead(reader, wire, names);
    return head.ref === undefined ? choosing.read(reader, head) : readReference(reader, head.ref, layers, read);
  }
  return {
    read,
    write: referenceOr(wire, layers, (writer, value) => {
      handOver(writer, handoverToVariants(writer, layers, choosing.declared?.(value)));
      choosing.write(writer, value);
    }),
  };
}
