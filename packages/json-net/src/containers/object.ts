import {
  alternatives,
  setProperty,
  type AnyModel,
  type Mapped,
  type Members,
  type ObjectShape,
  type Resolver,
} from '@wirefit/contract';
import { inWireOrder } from './member-order.js';
import { metadataNames, type Wire } from '../wire/wire.js';
import { METADATA_VALUE } from '../metadata/head.js';
import { checkKeptMembers } from '../metadata/kept-text.js';
import { withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { metadataFiller, metadataReader } from '../metadata/read-metadata.js';
import { inSourceOrder } from './source-order.js';
import { referenceOr, takeMetadata, type Metadata } from '../metadata/write-metadata.js';

/** An object or a dictionary, with metadata ahead of its own members. */
export function objectWithMetadata(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  return resolver.settle(() => {
    const forms = alternatives(bare.shape);
    const objects = forms.filter((form) => form.type === 'object');
    // A later factory has given the model another form.
    if (bare.members === undefined || objects.length < forms.length) return bare;
    return withLeadingMetadata(wire, model, bare, objects, resolver);
  });
}

function withLeadingMetadata(
  wire: Wire,
  model: AnyModel,
  bare: Erased,
  objects: readonly ObjectShape[],
  resolver: Resolver,
): Erased {
  const declared = new Set(objects.flatMap(({ members }) => members.flatMap((m) => [m.name, ...(m.aliases ?? [])])));
  const names = metadataNames(wire).filter((name) => !declared.has(name));
  const isDictionary = model.kind !== 'object';
  /** What the object being started gets. Its leading fields take that before any other code runs. */
  let current: Metadata;
  const leading = names.map((name) =>
    metadataField(name, () => (name === '$id' ? current.id : name === wire.typeTag ? current.type : undefined)),
  );
  const members = inWireOrder(wire, model, bare.members!);
  const build = (inner: Members): Erased =>
    isDictionary
      ? // Keys are data, so `$ID` must not be taken for metadata.
        resolver.scope({ ignoreCase: false }).object({ ...dictionaryAround(model, inner), leading })
      : resolver.object({ ...around(inner), leading, transparent: true });
  const whole = build(members);
  const { rest, restNames = { type: 'string' } } = objects[0]!;
  const parts = isDictionary && rest ? [restNames, rest] : [];
  const info: ModelInfo = {
    model,
    listed: wire.types.get(model),
    holds: true,
    inner: [],
    parts,
    names,
    object: () => converter,
  };
  const converter: Erased = {
    shape: withInfo(whole.shape, info),
    read: metadataReader(wire, info, whole),
    write: referenceOr(wire, [info], (writer, value) => {
      if (!isDictionary) checkKeptMembers(writer, wire, value);
      current = takeMetadata(writer, wire, info, 'objects', value);
      const { order } = current;
      const reordered = order && inSourceOrder(writer, members, order, resolver.settings.ignoreCase, build);
      (reordered ?? whole).write(writer, value);
    }),
    // An object that is flattened into another is no value to .NET, so it gets no metadata.
    members: bare.members,
    match: bare.match,
    fill: isDictionary ? undefined : metadataFiller(wire, info, whole),
  };
  return converter;
}

function metadataField(name: string, write: () => unknown): Members {
  const inner: Members = { part: 'field', name, converter: METADATA_VALUE, optional: true, skipRead: true };
  return { part: 'mapped', inner, read: () => undefined, write };
}

function around(inner: Members): Mapped<unknown, unknown> {
  return { part: 'mapped', inner, read: (value) => value, write: (value) => value };
}

/** A catch-all makes its value last. One that a cycle leads back to must exist before its entries. */
function dictionaryAround(model: AnyModel, inner: Members): Mapped<unknown, unknown> {
  return {
    ...around(inner),
    create: () => (model.kind === 'map' ? new Map() : {}),
    read(entries, _reader, _start, created) {
      if (created === undefined) return entries;
      if (created instanceof Map) for (const [key, value] of entries as Map<unknown, unknown>) created.set(key, value);
      else for (const [key, value] of Object.entries(entries as object)) setProperty(created as object, key, value);
      return created;
    },
  };
}
