import {
  alternatives,
  setProperty,
  type AnyModel,
  type Mapped,
  type Members,
  type Resolver,
  type Shape,
} from '@wirefit/contract';
import { withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { canStandFor, classMatchedBy } from '../info/value-class.js';
import { hadValuesKey } from '../metadata/as-read.js';
import { METADATA_VALUE } from '../metadata/head.js';
import { checkKeptText, keptMembersOf, notingKeptMembers } from '../metadata/kept-text.js';
import { metadataFiller, metadataReader } from '../metadata/read-metadata.js';
import { orReference } from '../metadata/reference-shape.js';
import { isPresorted } from '../metadata/sorted-output.js';
import { referenceOr, takeMetadata, type Metadata } from '../metadata/write-metadata.js';
import { metadataNames, type Wire } from '../wire/wire.js';
import { inWireOrder } from './member-order.js';
import { inSourceOrder, sortedOrder } from './source-order.js';

/** An object, or a dictionary that has `members`, with metadata ahead of its own members. */
export function objectWithMetadata(
  wire: Wire,
  model: AnyModel,
  bare: Erased,
  role: 'object' | 'dictionary',
  resolver: Resolver,
): Erased {
  const objects = alternatives(bare.shape).filter((form) => form.type === 'object');
  const declared = new Set(objects.flatMap(({ members }) => members.flatMap((m) => [m.name, ...(m.aliases ?? [])])));
  const names = metadataNames(wire).filter((name) => !declared.has(name));
  const isDictionary = role === 'dictionary';
  const { rest, restNames } = objects[0]!;
  const holdsMap = isDictionary && (classMatchedBy(bare) ?? (restNames ? 'Map' : 'Object')) === 'Map';
  /** The metadata of the object that is about to be written. It is written first, so no nested object can overwrite it. */
  let current: Metadata;
  const metadata = names.map((name) =>
    metadataField(name, () => (name === '$id' ? current.id : name === wire.typeTag ? current.type : undefined)),
  );
  const members = inWireOrder(wire, model, bare.members!);
  const owner = objects.every((form) => form.closed) ? resolver.scope({ unknownMembers: 'error' }) : resolver;
  const buildWith = (leading: readonly Members[], inner: Members): Erased =>
    isDictionary
      ? // Keys are data, so `$ID` must not be taken for metadata.
        resolver.scope({ ignoreCase: false }).object({ ...dictionaryAround(inner, holdsMap), leading })
      : owner.object({ ...around(inner), leading, transparent: true });
  const buildFreely = (inner: Members): Erased => buildWith(metadata, inner);
  const whole = buildFreely(members);
  // .NET would take a dictionary with this key for a list. A field that is never written keeps the name from any entry.
  const reserved = isDictionary && !declared.has('$values') ? [metadataField('$values', () => undefined)] : [];
  const build = (inner: Members): Erased => buildWith([...metadata, ...reserved], inner);
  const written = reserved.length > 0 ? build(members) : whole;
  const parts: Shape[] = isDictionary && rest ? [restNames ?? { type: 'string' }, rest] : [];
  const info: ModelInfo = {
    model,
    role,
    listed: wire.types.get(model),
    inner: [],
    parts,
    names,
    valueClass: () => classMatchedBy(bare),
    object: () => converter,
  };
  const keepsMembers = !isDictionary && objects.some((form) => form.rest !== undefined);
  const looksForKept = keepsMembers || (!isDictionary && wire.preserveReferences !== 'none');
  const read = metadataReader(wire, info, whole);
  const converter: Erased = {
    shape: withInfo(orReference(wire, whole.shape), info),
    read: keepsMembers ? notingKeptMembers(read) : read,
    write: referenceOr(wire, [info], (writer, value) => {
      if (looksForKept) for (const kept of keptMembersOf(value)) checkKeptText(writer, wire, kept);
      current = takeMetadata(writer, wire, info, 'objects', value);
      const order = current.order ?? (isPresorted(writer) ? sortedOrder(members, value) : undefined);
      const [usual, rebuild] = isDictionary && hadValuesKey(writer, value) ? [whole, buildFreely] : [written, build];
      const reordered = order && inSourceOrder(writer, members, order, resolver.settings.ignoreCase, rebuild);
      (reordered ?? usual).write(writer, value);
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

/** A catch-all makes its value after the entries, too late for a `$ref` among them. So they move into one made before. */
function dictionaryAround(inner: Members, holdsMap: boolean): Mapped<unknown, unknown> {
  return {
    ...around(inner),
    create: () => (holdsMap ? new Map() : {}),
    read(entries, _reader, _start, created) {
      if (created === undefined || !canStandFor(created as object, entries)) return entries;
      if (created instanceof Map) for (const [key, value] of entries as Map<unknown, unknown>) created.set(key, value);
      else for (const [key, value] of Object.entries(entries as object)) setProperty(created as object, key, value);
      return created;
    },
  };
}
