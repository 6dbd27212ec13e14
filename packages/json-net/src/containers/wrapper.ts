import type { AnyModel, Members, Reader } from '@wirefit/contract';
import {
  infoOf,
  infosIn,
  isCollection,
  namesFor,
  settledShape,
  withInfo,
  type Erased,
  type ModelInfo,
  type Role,
} from '../info/model-info.js';
import { canStandFor, classMatchedBy, holdsSet } from '../info/value-class.js';
import { metadataFiller, metadataReader, type ReadBody } from '../metadata/read-metadata.js';
import { handOver, handoverAt, referenceOr } from '../metadata/write-metadata.js';
import type { Wire } from '../wire/wire.js';

/**
 * A model that has its wire form from another. If it makes a value of its own, as `instance`, `transform` and `set` do,
 * ids are about that value. The container inside it still writes them. Both functions must run in `resolver.settle`.
 */
export function wrapperWithMetadata(wire: Wire, model: AnyModel, bare: Erased): Erased {
  // These two have the very shape of what they wrap, as a check does, so only the `kind` tells them from one.
  const makesOwnValue = model.kind === 'instance' || model.kind === 'transform';
  if (makesOwnValue && infosIn(bare.shape).length > 0) return wrap(wire, model, bare, model.kind);
  const role = ownCollectionRole(model, bare);
  return role === undefined ? withListedName(wire, model, bare) : wrap(wire, model, bare, role);
}

/** Lets a converter carry the name that `types` has for its model, if there is one. */
export function withListedName(wire: Wire, model: AnyModel, bare: Erased): Erased {
  return wire.types.has(model) ? wrap(wire, model, bare, 'wrapper') : bare;
}

/** The role of a wrapper that turns a collection into another, such as a list into a `Set`. */
function ownCollectionRole(model: AnyModel, bare: Erased): Role | undefined {
  const shape = settledShape(bare.shape);
  const inner = infoOf(shape);
  if (inner === undefined || !isCollection(inner)) return undefined;
  // A factory that wraps `set` may have dropped its `match`.
  const isSet = inner.role === 'list' && (holdsSet(bare, shape) || (model.kind === 'set' && !bare.match));
  const isConverted = shape.checks?.converted === true && !inner.converted;
  if (!isSet && !isConverted) return undefined;
  // A name that the user has listed must not give way to a derived one.
  if (inner.listed !== undefined) return 'transform';
  return isSet ? 'set' : inner.role;
}

function wrap(wire: Wire, model: AnyModel, bare: Erased, role: Role): Erased {
  const inner = infosIn(bare.shape);
  const info: ModelInfo = {
    model,
    role,
    listed: wire.types.get(model),
    inner,
    parts: inner[0]?.parts ?? [],
    names: namesFor(inner, wire),
    valueClass: () => classMatchedBy(bare),
    converted: settledShape(bare.shape).checks?.converted,
  };
  const common = { shape: withInfo(bare.shape, info), members: bare.members, match: bare.match };
  if (inner.length === 0) return { ...common, read: bare.read.bind(bare), write: bare.write.bind(bare) };
  return {
    ...common,
    read: metadataReader(wire, info, role === 'set' ? setBody(bare) : instanceBody(bare, inner)),
    write: referenceOr(wire, [info], (writer, value) => {
      handOver(writer, handoverAt(writer, info, value));
      bare.write(writer, value);
    }),
    fill: bare.fill && metadataFiller(wire, info, bare),
  };
}

/** A set that has an id is made before its items, so that they can refer to it. */
function setBody(bare: Erased): ReadBody {
  return (reader, share) => {
    if (!share) return bare.read(reader);
    const created = new Set<unknown>();
    share(created);
    const items = bare.read(reader);
    if (!canStandFor(created, items)) return items;
    for (const item of items as Set<unknown>) created.add(item);
    return created;
  };
}

/** So is an instance whose constructor takes nothing. Any other value is only there once it has been read. */
function instanceBody(bare: Erased, inner: readonly ModelInfo[]): ReadBody {
  const { members } = bare;
  const object = objectUnder(inner);
  return (reader, share) => {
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

/** Passes the object's value through the parts between it and the instance, such as checks. */
function lift(part: Members, object: Erased, value: unknown, reader: Reader, start: number): unknown {
  if (part === object.members) return value;
  if (part.part === 'pending' && part.target) return lift(part.target, object, value, reader, start);
  return part.part === 'mapped'
    ? part.read(lift(part.inner, object, value, reader, start), reader, start, undefined)
    : value;
}
