import { RawJson, type Writer } from '@wirefit/contract';
import type { Wire } from '../wire/wire.js';
import type { Erased } from '../info/model-info.js';

/** In strict JSON a quote inside a string is escaped, so this only finds the names of members. */
const HAS_IDS = /[{,]\s*"\$(?:id|ref)"\s*:/;

/** Writing numbers the ids afresh, so those in kept text would come to clash, or to mean other objects. */
export function checkKeptText(writer: Writer, wire: Wire, kept: unknown): void {
  if (wire.preserveReferences === 'none' || writer.editing !== undefined) return;
  if (!(kept instanceof RawJson) || !HAS_IDS.test(kept.strictText)) return;
  writer.fail('kept_reference', 'Kept text has an `$id` or a `$ref`, which would not survive the new numbering', {
    hint: 'Edit the document with open(), which keeps every id, or give that text a model.',
  });
}

/** The same for an object's extension data, which is a `Map` among its properties. */
export function checkKeptMembers(writer: Writer, wire: Wire, value: unknown): void {
  if (wire.preserveReferences === 'none' || typeof value !== 'object' || value === null) return;
  for (const key of Reflect.ownKeys(value)) {
    const kept: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    if (kept instanceof Map) for (const item of kept.values()) checkKeptText(writer, wire, item);
  }
}

/** The converter of `raw()`, with that check. */
export function guardKeptText(wire: Wire, bare: Erased): Erased {
  return {
    shape: bare.shape,
    read: (reader) => bare.read(reader),
    write(writer, value) {
      checkKeptText(writer, wire, value);
      bare.write(writer, value);
    },
    match: bare.match,
  };
}
