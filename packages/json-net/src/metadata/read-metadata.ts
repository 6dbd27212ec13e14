import { quote, type Reader } from '@wirefit/contract';
import { keyOf } from '../wire/known-types.js';
import type { Wire } from '../wire/wire.js';
import { noteAsRead } from './as-read.js';
import { isAssignable } from '../info/assignable.js';
import { peekHead, type Found, type Head } from './head.js';
import { idIndex } from './id-index.js';
import { isNamed, reaches, type Erased, type ModelInfo } from '../info/model-info.js';

/** An object with an `$id`. */
interface Entry {
  readonly position: number;
  /** The outermost model there that makes a value. */
  readonly info: ModelInfo;
  /** Empty until the value exists, which for most is before their members are read. */
  value: readonly [] | readonly [unknown];
  reading: boolean;
}

interface Table {
  readonly entries: Map<string, Entry>;
  /** How many first occurrences in skipped text are being read. */
  detours: number;
}

function newTable(): Table {
  return { entries: new Map(), detours: 0 };
}

/** Reads a value in full. Given `share`, it passes that the value as early as it can, so that a cycle can close. */
export type ReadBody = (reader: Reader, share: ((value: unknown) => void) | undefined) => unknown;

/** What a model has found out before its body is read. */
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
  return function read(reader) {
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
  if (!info.holds) return { head };
  if (ref !== undefined) return { head, known: [readReference(reader, ref, [info], read)] };
  if (id === undefined) return { head, owns: true };
  const earlier = reader.documentState(newTable).entries.get(id.value);
  if (earlier === undefined) {
    const entry = addEntry(reader, id.value, info);
    return { head, owns: true, entry, share: (early) => setValue(reader, entry, early) };
  }
  if (earlier.position !== reader.position) repeated(reader, id.at);
  if (earlier.reading && reaches(earlier.info.inner, info)) return { head };
  // Skipped text is being read, and a reference has already led to this part of it.
  return { head, known: [take(reader, id, earlier, [info])] };
}

function close(reader: Reader, { head, owns, entry }: Opening, value: unknown): unknown {
  if (entry !== undefined) {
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
  if (type === undefined || listed === undefined || listed.keys.has(keyOf(type.value, wire.format))) return;
  reader.fail('unknown_variant', `Expected the type ${quote(String(listed.tag ?? listed.name))}, found another`, {
    at: type.at,
    hint: 'Declare a place that holds several types with polymorphic(), or add the name to `aliases`.',
  });
}

function addEntry(reader: Reader, id: string, info: ModelInfo): Entry {
  const { entries } = reader.documentState(newTable);
  const entry: Entry = { position: reader.position, info, value: [], reading: true };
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
  if (!isAssignable(entry.info, wanted)) {
    const hint = 'Declare both places with the same model, or the first with one that extends the other.';
    reader.fail('wrong_reference', 'The reference is to a value of another model', { at, hint });
  }
  if (entry.value.length === 0) {
    const hint =
      'A transform, or a constructor with arguments, needs its members first. Use instance() without `create`.';
    reader.fail('cycle', 'The reference is to a value that is still being built', { at, hint });
  }
  const [value] = entry.value;
  const { entries } = reader.documentState(newTable);
  // A remembered trial that holds this value is only good while the id still stands for it.
  reader.effect({ undo: () => undefined, redo: () => entries.get(id)?.value[0] === value });
  reader.skip();
  return value;
}

function repeated(reader: Reader, at: number): never {
  return reader.fail('duplicate_id', 'Another object has the same id', { at, hint: 'Give each its own `$id`.' });
}
