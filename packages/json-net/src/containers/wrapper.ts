import type { AnyModel, Members, Reader, Resolver } from '@wirefit/contract';
import type { Wire } from '../wire/wire.js';
import { infosIn, namesFor, withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { metadataFiller, metadataReader, type ReadBody } from '../metadata/read-metadata.js';
import { handOver, handoverAt, referenceOr } from '../metadata/write-metadata.js';

/** A model that has its wire form from another, and a value or a name of its own: `instance`, `transform`, `set`. */
export function wrapperWithMetadata(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  return resolver.settle(() => {
    const inner = infosIn(bare.shape);
    const listed = wire.types.get(model);
    if (inner.length === 0 && listed === undefined) return bare;
    const holds = inner.length > 0 && /^(instance|transform|set)$/.test(model.kind ?? '');
    const names = namesFor(inner, wire);
    const info: ModelInfo = { model, listed, holds, inner, parts: [], names };
    const common = { shape: withInfo(bare.shape, info), members: bare.members, match: bare.match };
    if (inner.length === 0) return { ...common, read: bare.read.bind(bare), write: bare.write.bind(bare) };
    return {
      ...common,
      read: metadataReader(wire, info, bodyOf(model, bare, inner)),
      write: referenceOr(wire, [info], (writer, value) => {
        handOver(writer, handoverAt(writer, info, value));
        bare.write(writer, value);
      }),
      fill: bare.fill && metadataFiller(wire, info, bare),
    };
  });
}

/** A set, and an instance whose constructor takes nothing, are made before their contents if they have an id. */
function bodyOf(model: AnyModel, bare: Erased, inner: readonly ModelInfo[]): ReadBody {
  const { members } = bare;
  const object = objectUnder(inner);
  return (reader, share) => {
    if (share && model.kind === 'set') {
      const created = new Set<unknown>();
      share(created);
      for (const item of bare.read(reader) as Set<unknown>) created.add(item);
      return created;
    }
    if (!share || !object || members?.part !== 'mapped' || !members.create) return bare.read(reader);
    const start = reader.position;
    const created = members.create();
    share(created);
    return members.read(lift(members.inner, object, object.read(reader), reader, start), reader, start, created);
  };
}

function objectUnder([info, ...others]: readonly ModelInfo[]): Erased | undefined {
  return info === undefined || others.length > 0 ? undefined : (info.object?.() ?? objectUnder(info.inner));
}

/** Takes what the container read through whatever stands between that and the instance, such as checks. */
function lift(part: Members, object: Erased, value: unknown, reader: Reader, start: number): unknown {
  if (part === object.members) return value;
  if (part.part === 'pending' && part.target) return lift(part.target, object, value, reader, start);
  return part.part === 'mapped'
    ? part.read(lift(part.inner, object, value, reader, start), reader, start, undefined)
    : value;
}
