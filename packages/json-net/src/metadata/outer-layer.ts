import type { AnyModel, Members, Reader, Resolver } from '@wirefit/contract';
import type { Wire } from '../wire.js';
import { layersIn, namesFor, withLayer, type Erased, type Layer } from './layer.js';
import { layerFiller, layerReader, type ReadBody } from './read-layer.js';
import { handOver, handoverAt, referenceOr } from './write-layer.js';

/** A model that has its wire form from another, and a value or a name of its own: `instance`, `transform`, `set`. */
export function outerLayer(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  return resolver.settle(() => {
    const inner = layersIn(bare.shape);
    const listed = wire.types.get(model);
    if (inner.length === 0 && listed === undefined) return bare;
    const holds = inner.length > 0 && /^(instance|transform|set)$/.test(model.kind ?? '');
    const names = namesFor(inner, wire);
    const layer: Layer = { model, listed, holds, inner, parts: [], names };
    const common = { shape: withLayer(bare.shape, layer), members: bare.members, match: bare.match };
    if (inner.length === 0) return { ...common, read: bare.read.bind(bare), write: bare.write.bind(bare) };
    return {
      ...common,
      read: layerReader(wire, layer, bodyOf(model, bare, inner)),
      write: referenceOr(wire, [layer], (writer, value) => {
        handOver(writer, handoverAt(writer, layer, value));
        bare.write(writer, value);
      }),
      fill: bare.fill && layerFiller(wire, layer, bare),
    };
  });
}

/** A set, and an instance whose constructor takes nothing, are made before their contents if they have an id. */
function bodyOf(model: AnyModel, bare: Erased, inner: readonly Layer[]): ReadBody {
  const { members } = bare;
  const frame = frameUnder(inner);
  return (reader, share) => {
    if (share && model.kind === 'set') {
      const created = new Set<unknown>();
      share(created);
      for (const item of bare.read(reader) as Set<unknown>) created.add(item);
      return created;
    }
    if (!share || !frame || members?.part !== 'mapped' || !members.create) return bare.read(reader);
    const start = reader.position;
    const created = members.create();
    share(created);
    return members.read(lift(members.inner, frame, frame.read(reader), reader, start), reader, start, created);
  };
}

function frameUnder([layer, ...others]: readonly Layer[]): Erased | undefined {
  return layer === undefined || others.length > 0 ? undefined : (layer.frame?.() ?? frameUnder(layer.inner));
}

/** Takes what the frame read through whatever stands between that and the instance, such as checks. */
function lift(part: Members, frame: Erased, value: unknown, reader: Reader, start: number): unknown {
  if (part === frame.members) return value;
  if (part.part === 'pending' && part.target) return lift(part.target, frame, value, reader, start);
  return part.part === 'mapped'
    ? part.read(lift(part.inner, frame, value, reader, start), reader, start, undefined)
    : value;
}
