import { quote, type Reader } from '@wirefit/contract';
import { keysOf } from '../wire/known-types.js';
import type { Wire } from '../wire/wire.js';
import { noteAsRead } from './as-read.js';
import { acceptsReference } from '../info/assignable.js';
import { peekHead, type Found, type Head } from './head.js';
import { idIndex } from './id-index.js';
import { isCollection, isNamed, makesValue, type Erased, type ModelInfo } from '../info/model-info.js';
import { withoutProxy } from './intercept.js';

/** An object with an `$id`. */
interface Entry {
  readonly position: number;
  /** The outermost model at that position that makes a value. */
  readonly info: ModelInfo;
  /** Empty until the value exists, which for most is before their members are read. */
  value: readonly [] | readonly [unknown];
  reading: boolean;
  /** How many first occurrences in skipped text were being read when this one was met. */
  readonly detours: number;
  /** The first reference that was given the value before that was complete. */
  early?: { readonly value: unknown; readonly at: number } | undefined;
}

interface Table {
  readonly entries: Map<string, Entry>;
  /** How many first occurrences in skipped text are being read. */
  detours: number;
}

function newTable(): Table {
  return { entries: new Map(), detours: 0 };
}

/** Reads a value in full. If there is a `share`, it is called with the value as soon as that exists, for cycles. */
export type ReadBody = (reader: Reader, share: ((value: unknown) => void) | undefined) => unknown;

/** What the metadata says about a value, before its body is read. */
interface Opening {
  readonly head: Head;
  /** The value, if it is a reference or has been read already. The reader is then past it. */
  readonly known?: readonly [unknown];
  /** Whether the metadata is about this model's value, and not that of one around it. */
  readonly owns?: boolean;
  readonly entry?: Entry | undefined;
  readonly share?: ((value: unknown) => void) | undefined;
}

/**
 * The `read` of a model. `body` is a function, or a converter that makes its value before its members. This function
 * is on the stack once for each level of the input, so it does little, and calls such a converter itself.
 */
export function metadataReader(wire: Wire, info: ModelInfo, body: ReadBody | Erased): (reader: Reader) => unknown {
  return function read(given) {
    const reader = withoutProxy(given);
    const opening = open(reader, wire, info, read);
    if (opening.known) return opening.known[0];
    if (typeof body === 'function') return close(reader, opening, body(reader, opening.share));
    if (opening.share) reader.onCreate(opening.share);
    return close(reader, opening, body.read(reader));
  };
}

/** Checks a type name, and if the model makes a value, resolves a reference or records an id. */
function open(reader: Reader, wire: Wire, info: ModelInfo, read: (reader: Reader) => unknown): Opening {
  const head = peekHead(reader, wire, info.names);
  const { id, ref, type } = head;
  if (isNamed(info)) checkType(reader, wire, info, type);
  if (!makesValue(info)) return { head };
  if (ref !== undefined) return { head, known: [readReference(reader, ref, [info], read)] };
  if (id === undefined) return { head, owns: true };
  const { entries, detours } = reader.documentState(newTable);
  const earlier = entries.get(id.value);
  if (earlier === undefined) {
    const entry = addEntry(reader, id.value, info);
    return { head, owns: true, entry, share: (early) => setValue(reader, entry, early) };
  }
  if (earlier.position !== reader.position) repeated(reader, id.at);
  // A model around this one has just recorded the id, and its value is the one that the id stands for.
  if (earlier.reading && earlier.detours === detours) return { head };
  // Skipped text is being read, and a reference has already led to this part of it.
  return { head, known: [take(reader, id, earlier, [info])] };
}

function close(reader: Reader, { head, owns, entry }: Opening, value: unknown): unknown {
  if (entry !== undefined) {
    // The container that was handed out early has been replaced, so the reference holds the wrong value.
    if (entry.early && entry.early.value !== value) stillBeingBuilt(reader, entry, entry.early.at);
    setValue(reader, entry, value);
    entry.reading = false;
  }
  if (owns && reader.isEditing) noteAsRead(reader, value, head, reader.documentState(newTable).detours > 0);
  return value;
}

/** The `fill` of a model. A reference to the object that is being filled stands for the target. */
export function metadataFiller(wire: Wire, info: ModelInfo, inner: Erased): Erased['fill'] {
  return (reader, target, filler) =>
    metadataReader(wire, info, (_, share) => {
      share?.(target);
      const value = filler.fill(reader, inner, target);
      return share ? target : value;
    })(reader);
}

/** Refuses the name of another type where a listed one is declared. */
function checkType(reader: Reader, wire: Wire, { listed }: ModelInfo, type: Found<string | number> | undefined): void {
  if (type === undefined || listed === undefined) return;
  if (keysOf(type.value, wire.format).some((key) => listed.keys.has(key))) return;
  reader.fail('unknown_variant', `Expected the type ${quote(String(listed.tag ?? listed.name))}, found another`, {
    at: type.at,
    hint: 'Declare a place that holds several types with polymorphic(), or add the name to `aliases`.',
  });
}

function addEntry(reader: Reader, id: string, info: ModelInfo): Entry {
  const { entries, detours } = reader.documentState(newTable);
  const entry: Entry = { position: reader.position, info, value: [], reading: true, detours };
  entries.set(id, entry);
  reader.effect({
    undo: () => entries.delete(id),
    redo() {
      if (entries.has(id)) return false;
      entries.set(id, entry);
      return true;
    },
  });
  return entry;
}

/** This is an effect too, since a union inside the object makes one value for each variant that it tries. */
function setValue(reader: Reader, entry: Entry, value: unknown): void {
  const before = entry.value;
  entry.value = [value];
  reader.effect({
    undo: () => (entry.value = before),
    redo() {
      entry.value = [value];
      return true;
    },
  });
}

/** Gives the value that the reference at the reader's position stands for. `read` reads one that is not known yet. */
export function readReference(
  reader: Reader,
  ref: Found<string>,
  wanted: readonly ModelInfo[],
  read: (reader: Reader) => unknown,
): unknown {
  const table = reader.documentState(newTable);
  const entry = table.entries.get(ref.value);
  if (entry !== undefined) return take(reader, ref, entry, wanted);
  const [position, other] = idIndex(reader).ids.get(ref.value) ?? [];
  if (position === undefined || position > reader.position) {
    const message = `No ${position === undefined ? '' : 'earlier '}object has the id that this refers to`;
    reader.fail('dangling_reference', message, { at: ref.at, hint: 'An `$id` must come before each `$ref` to it.' });
  }
  if (other !== undefined) repeated(reader, Math.max(position, other));
  table.detours++;
  try {
    const value = reader.readAt(position, read);
    reader.skip();
    return value;
  } finally {
    table.detours--;
  }
}

/** Passes over the object at the reader's position, and gives the entry's value in its place. */
function take(reader: Reader, { value: id, at }: Found<string>, entry: Entry, wanted: readonly ModelInfo[]): unknown {
  if (!acceptsReference(entry.info, wanted, entry.value[0])) {
    const hint = 'Declare both places with the same model, or the first with one that extends the other.';
    reader.fail('wrong_reference', 'The reference is to a value of another model', { at, hint });
  }
  if (entry.value.length === 0) stillBeingBuilt(reader, entry, at);
  const [value] = entry.value;
  if (entry.reading && entry.early === undefined) noteEarlyUse(reader, entry, { value, at });
  const { entries } = reader.documentState(newTable);
  // A union may reuse a trial that read this reference, but only while the id still stands for the same value.
  reader.effect({ undo: () => undefined, redo: () => entries.get(id)?.value[0] === value });
  reader.skip();
  return value;
}

function noteEarlyUse(reader: Reader, entry: Entry, early: Entry['early']): void {
  entry.early = early;
  reader.effect({
    undo: () => (entry.early = undefined),
    redo() {
      entry.early ??= early;
      return true;
    },
  });
}

function stillBeingBuilt(reader: Reader, { info }: Entry, at: number): never {
  const hint = isCollection(info)
    ? 'Its converter makes the collection after the items. It must announce the empty one to the reader first.'
    : 'A transform, or a constructor with arguments, needs its members first. Use instance() without `create`.';
  return reader.fail('cycle', 'The reference is to a value that is still being built', { at, hint });
}

function repeated(reader: Reader, at: number): never {
  return reader.fail('duplicate_id', 'Another object has the same id', { at, hint: 'Give each its own `$id`.' });
}
