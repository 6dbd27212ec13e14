import { quote, type Reader } from '@wirefit/contract';
import { keyOf } from '../types/known-types.js';
import type { Wire } from '../wire.js';
import { noteAsRead } from './as-read.js';
import { isAssignable } from './assignable.js';
import { peekHead, type Found } from './head.js';
import { idIndex } from './id-index.js';
import { isNamed, reaches, type Erased, type Layer } from './layer.js';

/** An object with an `$id`. */
interface Entry {
  readonly position: number;
  /** The outermost layer there that makes a value. */
  readonly layer: Layer;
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

/**
 * The `read` of a layer. A type name is checked, and if the layer makes a value, a reference is resolved or an id
 * recorded. It calls `body` itself, since each call in between counts against the stack at every level of the input.
 */
export function layerReader(wire: Wire, layer: Layer, body: ReadBody): (reader: Reader) => unknown {
  return function read(reader) {
    const head = peekHead(reader, wire, layer.names);
    const { id, ref, type } = head;
    if (isNamed(layer)) checkType(reader, wire, layer, type);
    if (!layer.holds) return body(reader, undefined);
    if (ref !== undefined) return readReference(reader, ref, [layer], read);
    const earlier = id && reader.documentState(newTable).entries.get(id.value);
    if (id !== undefined && earlier !== undefined) {
      if (earlier.position !== reader.position) repeated(reader, id.at);
      if (earlier.reading && reaches(earlier.layer.inner, layer)) return body(reader, undefined);
      // Skipped text is being read, and a reference has already led to this part of it.
      return take(reader, id, earlier, [layer]);
    }
    const entry = id && addEntry(reader, id.value, layer);
    const value = body(reader, entry && ((early) => setValue(reader, entry, early)));
    if (entry !== undefined) {
      setValue(reader, entry, value);
      entry.reading = false;
    }
    if (reader.editing) noteAsRead(reader, value, head, reader.documentState(newTable).detours > 0);
    return value;
  };
}

/** The `fill` of a layer. A reference to the object that is being filled stands for the target. */
export function layerFiller(wire: Wire, layer: Layer, inner: Erased): Erased['fill'] {
  return (reader, target, filler) =>
    layerReader(wire, layer, (_, share) => {
      share?.(target);
      const value = filler.fill(reader, inner, target);
      return share ? target : value;
    })(reader);
}

/** Refuses the name of another type where a listed one is declared. */
function checkType(reader: Reader, wire: Wire, { listed }: Layer, type: Found<string | number> | undefined): void {
  if (type === undefined || listed === undefined || listed.keys.has(keyOf(type.value, wire.format))) return;
  reader.fail('unknown_variant', `Expected the type ${quote(String(listed.tag ?? listed.name))}, found another`, {
    at: type.at,
    hint: 'Declare a place that holds several types with polymorphic(), or add the name to `aliases`.',
  });
}

function addEntry(reader: Reader, id: string, layer: Layer): Entry {
  const { entries } = reader.documentState(newTable);
  const entry: Entry = { position: reader.position, layer, value: [], reading: true };
  entries.set(id, entry);
  reader.effect({
    undo: () => entries.delete(id),
    redo: () => !entries.has(id) && Boolean(entries.set(id, entry)),
  });
  return entry;
}

/** This is an effect too, since a union inside the object makes one value for each variant that it tries. */
function setValue(reader: Reader, entry: Entry, value: unknown): void {
  const before = entry.value;
  entry.value = [value];
  reader.effect({ undo: () => (entry.value = before), redo: () => Boolean((entry.value = [value])) });
}

/** Gives the value that the reference at the reader's position stands for. `read` reads one that is not known yet. */
export function readReference(
  reader: Reader,
  ref: Found<string>,
  wanted: readonly Layer[],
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
function take(reader: Reader, { value: id, at }: Found<string>, entry: Entry, wanted: readonly Layer[]): unknown {
  if (!isAssignable(entry.layer, wanted)) {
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
