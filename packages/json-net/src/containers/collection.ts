import { quote, type AnyModel, type Reader, type Shape } from '@wirefit/contract';
import { settledShape, withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { classMatchedBy } from '../info/value-class.js';
import { METADATA_VALUE, metadataShapes } from '../metadata/head.js';
import { metadataReader, type ReadBody } from '../metadata/read-metadata.js';
import { orReference } from '../metadata/reference-shape.js';
import { leavesMetadataToInner, referenceOr, takeMetadata } from '../metadata/write-metadata.js';
import { metadataNames, type Wire } from '../wire/wire.js';

/** An array, which moves into `$values` when it needs metadata, or bytes, which move into `$value`. */
export function collectionWithMetadata(
  wire: Wire,
  model: AnyModel,
  bare: Erased,
  role: 'list' | 'set' | 'tuple' | 'bytes',
): Erased {
  const shape = settledShape(bare.shape);
  const isBytes = role === 'bytes';
  const content = isBytes ? '$value' : '$values';
  const names = metadataNames(wire);
  const parts = shape.type === 'array' ? [shape.items] : shape.type === 'tuple' ? shape.items : [];
  const valueClass: ModelInfo['valueClass'] = () => classMatchedBy(bare, role === 'tuple' ? parts.length : 0);
  const info: ModelInfo = { model, role, listed: wire.types.get(model), inner: [], parts, names, valueClass };
  const wrapper: Shape = {
    type: 'object',
    members: [...metadataShapes(names), { name: content, shape, required: true }],
    closed: true,
  };
  // Core's two always write their own brackets, and by other means than the trial can see.
  const needsTrial = !isBytes && model.kind !== 'array' && model.kind !== 'tuple';
  const body: ReadBody = (reader, share) => {
    const read = (): unknown => {
      if (share) reader.onCreate(share);
      return bare.read(reader);
    };
    return reader.peek() === 'object' ? readWrapped(reader, names, content, read) : read();
  };
  return {
    shape: withInfo(orReference(wire, { type: 'union', variants: [shape, wrapper] }), info),
    read: metadataReader(wire, info, body),
    write: referenceOr(wire, [info], (writer, value) => {
      if (needsTrial && leavesMetadataToInner(writer, wire, info, bare, value)) return bare.write(writer, value);
      const { id, type } = takeMetadata(writer, wire, info, isBytes ? 'bytes' : 'arrays', value);
      if (id === undefined && type === undefined) return bare.write(writer, value);
      writer.beginObject();
      if (id !== undefined) writer.writeMember('$id', METADATA_VALUE, id);
      if (type !== undefined) writer.writeMember(wire.typeTag, METADATA_VALUE, type);
      writer.writeName(content);
      bare.write(writer, value);
      writer.endObject();
    }),
    match: bare.match,
  };
}

function readWrapped(reader: Reader, metadata: readonly string[], content: string, read: () => unknown): unknown {
  const at = reader.position;
  const names = reader.peekNames();
  if (!names.includes(content)) {
    const wanted = content === '$value' ? 'a string' : 'an array';
    reader.fail('wrong_type', `Expected ${wanted}, found an object without ${quote(content)}`, { at });
  }
  const stray = names.find((name) => name !== content && !metadata.includes(name));
  if (stray !== undefined) {
    const hint = 'Only metadata can stand there.';
    reader.fail('unknown_member', `The object has another member beside ${quote(content)}`, {
      at,
      path: [stray],
      hint,
    });
  }
  let value: unknown;
  reader.beginObject();
  for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
    if (name === content) value = read();
    else reader.skip();
  }
  return value;
}
