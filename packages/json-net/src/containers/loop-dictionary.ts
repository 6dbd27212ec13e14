import { quote, type AnyModel, type ObjectShape, type Reader, type Writer } from '@wirefit/contract';
import { withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { classMatchedBy } from '../info/value-class.js';
import { hadValuesKey } from '../metadata/as-read.js';
import { METADATA_VALUE, metadataShapes } from '../metadata/head.js';
import { metadataReader } from '../metadata/read-metadata.js';
import { orReference } from '../metadata/reference-shape.js';
import { referenceOr, takeMetadata } from '../metadata/write-metadata.js';
import { metadataNames, type Wire } from '../wire/wire.js';
import { readingEntries, writingEntries, type EntryReader, type EntryWriter } from './entry-loop.js';

/** A dictionary that has no `members`, with metadata ahead of its entries. Its converter never sees that metadata. */
export function loopDictionaryWithMetadata(wire: Wire, model: AnyModel, bare: Erased, shape: ObjectShape): Erased {
  const names = metadataNames(wire);
  const info: ModelInfo = {
    model,
    role: 'dictionary',
    listed: wire.types.get(model),
    inner: [],
    parts: [shape.restNames ?? { type: 'string' }, shape.rest!],
    names,
    valueClass: () => classMatchedBy(bare),
    converted: bare.shape.checks?.converted,
  };
  return {
    shape: withInfo(orReference(wire, { ...shape, members: metadataShapes(names) }), info),
    read: metadataReader(wire, info, (reader, share) => {
      if (share) reader.onCreate(share);
      const hasMetadata = reader.peek() === 'object' && reader.peekNames().some((name) => names.includes(name));
      return bare.read(hasMetadata ? readingEntries(reader, skippingMetadata(reader, names)) : reader);
    }),
    write: referenceOr(wire, [info], (writer, value) =>
      bare.write(writingEntries(writer, addingMetadata(writer, wire, info, value)), value),
    ),
    match: bare.match,
  };
}

function skippingMetadata(reader: Reader, metadata: readonly string[]): EntryReader {
  return {
    peekNames: () => reader.peekNames().filter((name) => !metadata.includes(name)),
    beginObject: () => reader.beginObject(),
    nextName() {
      let name = reader.nextName();
      while (name !== undefined && metadata.includes(name)) {
        reader.skip();
        name = reader.nextName();
      }
      return name;
    },
  };
}

function addingMetadata(writer: Writer, wire: Wire, info: ModelInfo, value: unknown): EntryWriter {
  function checkKey(name: string): void {
    const isReserved = name === '$values' ? !hadValuesKey(writer, value) : info.names.includes(name);
    if (!isReserved) return;
    writer.fail('duplicate_member', `The key ${quote(name)} would be read back as metadata`, {
      hint: "Rename the key, or set `metadata: 'ignore'`.",
    });
  }
  return {
    beginObject() {
      const { id, type } = takeMetadata(writer, wire, info, 'objects', value);
      writer.beginObject();
      if (id !== undefined) writer.writeMember('$id', METADATA_VALUE, id);
      if (type !== undefined) writer.writeMember(wire.typeTag, METADATA_VALUE, type);
    },
    writeName(name) {
      checkKey(name);
      writer.writeName(name);
    },
    writeMember(name, converter, item, cycles) {
      checkKey(name);
      writer.writeMember(name, converter, item, cycles);
    },
    endObject: () => writer.endObject(),
  };
}
