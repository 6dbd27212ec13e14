import { RawJson, type Reader, type Writer } from '@wirefit/contract';
import type { Wire } from '../wire/wire.js';
import type { Erased } from '../info/model-info.js';
import { checkHeldText, noteKeptText } from './held-ids.js';

/** In strict JSON a quote inside a string is escaped, so this only finds the names of members. */
const HAS_IDS = /[{,]\s*"\$(?:id|ref)"\s*:/;

/** Writing numbers the ids afresh, so those in kept text would come to clash, or to mean other objects. */
export function checkKeptText(writer: Writer, wire: Wire, kept: unknown): void {
  if (!(kept instanceof RawJson) || writer.editing !== undefined) return;
  if (wire.preserveReferences === 'none' || !HAS_IDS.test(kept.strictText)) {
    return checkHeldText(writer, wire, kept);
  }
  writer.fail('kept_reference', 'Kept text has an `$id` or a `$ref`, which would not survive the new numbering', {
    hint: 'Edit the document with open(), which keeps every id, or give that text a model.',
  });
}

/** An object's extension data, which is a `Map` among its properties. */
export function keptMembersOf(value: unknown): RawJson[] {
  if (typeof value !== 'object' || value === null) return [];
  return Reflect.ownKeys(value).flatMap((key) => {
    const kept: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    return kept instanceof Map ? [...kept.values()].filter((item) => item instanceof RawJson) : [];
  });
}

/** The `read` of an object that keeps members, which notes what they refer to. */
export function notingKeptMembers(read: (reader: Reader) => unknown): (reader: Reader) => unknown {
  return (reader) => {
    const value = read(reader);
    for (const kept of keptMembersOf(value)) noteKeptText(reader, kept);
    return value;
  };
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
