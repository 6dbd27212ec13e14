import type { Writer } from '@wirefit/contract';
import { nameOf } from '../info/derived-names.js';
import type { Wire } from '../wire/wire.js';
import { asRead, wasUsed, type AsRead } from './as-read.js';
import { isAssignable } from '../info/assignable.js';
import { isNamed, makesValue, reaches, type Erased, type ModelInfo } from '../info/model-info.js';
import { intercept, withoutProxy } from './intercept.js';
import { isSortedDocument, writeSorted } from './sorted-output.js';
import { writing } from './written-objects.js';

/** What the wrappers and unions around one JSON value tell the container that writes its metadata. */
export interface Handover {
  /** The models that it is meant for. */
  readonly to: readonly ModelInfo[];
  /** The outermost value that has an identity. */
  readonly owner?: { readonly info: ModelInfo; readonly value: object } | undefined;
  /** The outermost model that has a .NET name. */
  readonly named?: ModelInfo | undefined;
  /** In a place that holds several types, those that need no name there. */
  readonly declared?: readonly ModelInfo[] | undefined;
}

/** Json.NET's options tell apart objects, which dictionaries count among, and collections. */
export type Sort = 'objects' | 'arrays' | 'bytes';

/** What a container writes ahead of its contents. */
export interface Metadata {
  readonly id: string | undefined;
  readonly type: string | number | undefined;
  /** In an edit, the order that its members had in the source. */
  readonly order: AsRead['order'];
}

interface Written {
  readonly id: string;
  readonly info: ModelInfo;
  /** What `preserveReferences` must cover for a `$ref` to it. Nothing, if it has its id whatever that option says. */
  readonly sort: Sort | undefined;
}

interface Table {
  /** A value has more than one id if it was written with models that cannot stand for each other. */
  readonly written: Map<unknown, readonly Written[]>;
  readonly ids: Set<string>;
  next: number;
  handover: Handover | undefined;
  /** How many levels of arrays from here down are the rows of one such as `int[,]`. Those get no metadata. */
  rowLevels: number;
  /** Whether ids are written as empty strings, to tell them from those that a value holds as data. */
  blank: boolean;
}

function newTable(): Table {
  return { written: new Map(), ids: new Set(), next: 1, handover: undefined, rowLevels: 0, blank: false };
}

/**
 * Writes a `$ref` if the value has been written before and suits one of these models, and calls
 * `write` if not. The two are variants, so that an edit which turns one into the other moves the body's text.
 */
export function referenceOr(wire: Wire, infos: readonly ModelInfo[], write: Erased['write']): Erased['write'] {
  const body = writing(write);
  return function writeOrRefer(given, value): void {
    // `leavesMetadataToInner` watches for this call, so it comes first.
    const table = given.documentState(newTable);
    const writer = withoutProxy(given);
    if (isSortedDocument(writer)) return writeSorted(writer, wire, writeOrRefer, value);
    const { handover, rowLevels } = table;
    const outer = received(writer, infos);
    const id = outer?.owner || rowLevels > 0 ? undefined : idToReferTo(writer, wire, infos, value);
    try {
      if (id !== undefined) writer.writeVariant('reference', reference(table.blank ? '' : id), value);
      // Only the outermost model marks the variant, so a body that moves among other wrappers still counts as the same.
      else if (outer !== undefined || writer.editing === undefined) write(writer, value);
      else writer.writeVariant('body', body, value);
    } finally {
      table.handover = handover;
      table.rowLevels = rowLevels;
    }
  };
}

/**
 * Whether a converter that declares an array shape of its own hands the whole value to another collection, which then
 * writes the metadata. Its shape does not tell, so a trial write runs until one of the two starts the array.
 */
export function leavesMetadataToInner(
  writer: Writer,
  wire: Wire,
  info: ModelInfo,
  bare: Erased,
  value: unknown,
): boolean {
  const mayGetMetadata =
    covers(wire.preserveReferences, 'arrays') ||
    covers(wire.typeNameHandling, 'arrays') ||
    info.listed !== undefined ||
    writer.editing !== undefined ||
    received(writer, [info]) !== undefined;
  if (!mayGetMetadata) return false;
  let innerStarted = false;
  const stop = (): never => writer.fail('wrong_value', 'The trial is over');
  const watched = intercept(writer, {
    beginArray: stop,
    documentState(create) {
      if (create !== (newTable as unknown)) return writer.documentState(create);
      innerStarted = true;
      return stop();
    },
  });
  writer.fits(
    writing(() => bare.write(watched, value)),
    value,
  );
  return innerStarted;
}

/** Sets what the models below will receive, until the `referenceOr` around the caller returns. */
export function handOver(writer: Writer, handover: Handover | undefined): void {
  writer.documentState(newTable).handover = handover;
}

/** Runs a trial in which the ids and references that the preset writes are empty strings. */
export function withBlankIds<T>(writer: Writer, trial: () => T): T {
  const table = writer.documentState(newTable);
  table.blank = true;
  try {
    return trial();
  } finally {
    table.blank = false;
  }
}

/** Keeps an id from being given out. The answer is `false` if it has been already. */
export function reserveId(writer: Writer, id: string): boolean {
  const { ids } = writer.documentState(newTable);
  if (ids.has(id)) return false;
  ids.add(id);
  writer.effect({ undo: () => ids.delete(id), redo: () => false });
  return true;
}

function idToReferTo(writer: Writer, wire: Wire, infos: readonly ModelInfo[], value: unknown): string | undefined {
  const source = asRead(writer, value);
  if (source?.skipped && source.id !== undefined) {
    writer.noteLossy();
    return source.id;
  }
  const earlier = writer.documentState(newTable).written.get(value);
  return earlier?.find(
    ({ info, sort }) => (!sort || covers(wire.preserveReferences, sort)) && isAssignable(info, infos, value),
  )?.id;
}

function reference(id: string): Erased {
  return writing((writer) => {
    writer.beginObject();
    writer.writeName('$ref');
    writer.writeString(id);
    writer.endObject();
  });
}

function received(writer: Writer, infos: readonly ModelInfo[]): Handover | undefined {
  const { handover } = writer.documentState(newTable);
  return handover && infos.some((info) => reaches(handover.to, info)) ? handover : undefined;
}

/** What has been handed down to a model, and what it adds itself. */
export function handoverAt(writer: Writer, info: ModelInfo, value: unknown): Handover {
  const outer = received(writer, [info]);
  const owns = makesValue(info) && typeof value === 'object' && value !== null;
  return {
    to: info.inner,
    owner: outer?.owner ?? (owns ? { info, value } : undefined),
    named: outer?.named ?? (isNamed(info) ? info : undefined),
    declared: outer?.declared,
  };
}

/** What has been handed down to a union. If `declared` is given, its variants are written with their names. */
export function handoverToVariants(
  writer: Writer,
  to: readonly ModelInfo[],
  declared?: readonly ModelInfo[],
): Handover {
  const outer = received(writer, to);
  return { ...outer, to, declared: outer?.declared ?? declared };
}

/** Works out a container's metadata, and records the id. It clears the handover, which is not meant for the contents. */
export function takeMetadata(writer: Writer, wire: Wire, info: ModelInfo, sort: Sort, value: unknown): Metadata {
  const handover = handoverAt(writer, info, value);
  const source = handover.owner && asRead(writer, handover.owner.value);
  const table = writer.documentState(newTable);
  const isRow = sort === 'arrays' && table.rowLevels > 0;
  table.handover = undefined;
  table.rowLevels = isRow ? table.rowLevels - 1 : sort === 'arrays' ? (handover.named?.listed?.rank ?? 1) - 1 : 0;
  if (isRow && source === undefined) return { id: undefined, type: undefined, order: undefined };
  const id = info.names.includes('$id') ? idFor(writer, wire, handover, sort, source) : undefined;
  return {
    id: id !== undefined && table.blank ? '' : id,
    type: info.names.includes(wire.typeTag) ? typeFor(writer, wire, handover, sort, source) : undefined,
    order: source?.order,
  };
}

function covers(option: string, sort: Sort): boolean {
  return option === sort || (option === 'all' && sort !== 'bytes');
}

function idFor(
  writer: Writer,
  wire: Wire,
  { owner, named }: Handover,
  sort: Sort,
  source?: AsRead,
): string | undefined {
  const regardless = source === undefined ? named?.listed?.isReference : source.id !== undefined;
  if (owner === undefined || !(regardless ?? covers(wire.preserveReferences, sort))) return undefined;
  const table = writer.documentState(newTable);
  const { written, ids, next } = table;
  let id = source?.id;
  while (id === undefined || ids.has(id)) {
    id = String(table.next++);
    if (wasUsed(writer, id)) id = undefined;
  }
  const before = written.get(owner.value) ?? [];
  written.set(owner.value, [...before, { id, info: owner.info, sort: regardless ? undefined : sort }]);
  ids.add(id);
  const taken = id;
  writer.effect({
    undo() {
      written.set(owner.value, before);
      ids.delete(taken);
      table.next = next;
    },
    redo: () => false,
  });
  return id;
}

function typeFor(writer: Writer, wire: Wire, handover: Handover, sort: Sort, source?: AsRead): Metadata['type'] {
  const { named, declared } = handover;
  const mode = wire.typeNameHandling;
  const everywhere = covers(mode, sort === 'bytes' ? 'objects' : sort);
  const differs = declared !== undefined && !(named !== undefined && declared.includes(named));
  const wanted =
    source === undefined
      ? everywhere || (differs && mode === 'auto')
      : source.type !== undefined || (differs && (everywhere || mode === 'auto'));
  if (!wanted) return undefined;
  const name = named?.listed === undefined ? (source?.type ?? (named && nameOf(named, wire))) : named.listed.tag;
  const hint =
    named?.listed === undefined
      ? 'List its model, or the models of its items, in `types` with knownType().'
      : 'Give its knownType() a `contract`.';
  return name ?? writer.fail('unnamed_type', 'The value is to be written with its type, which has no name', { hint });
}
