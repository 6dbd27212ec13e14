import { RawJson, type Reader, type Shape, type Writer } from '@wirefit/contract';
import { infoOf, settledShape, type Erased } from '../info/model-info.js';
import { numbersIds, type Wire } from '../wire/wire.js';
import { idIndex, idsAt } from './id-index.js';
import { withoutProxy } from './intercept.js';
import { isSortedDocument, writeSorted } from './sorted-output.js';
import { reserveId, withBlankIds } from './write-metadata.js';
import { isNumbered, preview, writtenObjects } from './written-objects.js';

// A converter that takes any JSON holds an `$id` or a `$ref` as data, and writes it unchanged while the ids around it
// are numbered afresh or dropped. So its output is looked at before it is written.

/** For a value that was read, the ids elsewhere in its document that it refers to. */
const REFERS_TO = /* @__PURE__ */ new WeakMap<object, ReadonlySet<string>>();

/** The mark of a shape whose converter is guarded, so that its wrappers need not be. */
const GUARDED = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.guarded');

interface Held {
  /** The ids that have been written as data. */
  readonly ids: Set<string>;
  /** The ids that the values written so far referred to where they were read. */
  readonly targets: Set<string>;
  /** Whether the value being written is part of one that is checked as a whole. */
  covered: boolean;
}

function newHeld(): Held {
  return { ids: new Set(), targets: new Set(), covered: false };
}

/** Whether a converter takes any JSON in some place that no model inside it looks after. */
export function takesAnyJson(shape: Shape): boolean {
  if (GUARDED in shape || infoOf(shape) !== undefined) return false;
  switch (shape.type) {
    case 'any':
      return true;
    case 'union':
      return shape.variants.some(takesAnyJson);
    case 'array':
      return takesAnyJson(shape.items);
    case 'tuple':
      return shape.items.some(takesAnyJson);
    case 'object':
      return [shape.rest ?? [], shape.members.map((member) => member.shape)].flat().some(takesAnyJson);
    default:
      // A point of recursion and an embedded document are models of their own.
      return false;
  }
}

/** Such a converter, refusing to write an id or a reference that would come to mean something else. */
export function guardHeldIds(wire: Wire, bare: Erased): Erased {
  const shape = settledShape(bare.shape);
  const isUnion = shape.type === 'union' && infoOf(shape) === undefined;
  const marked = { ...shape, [GUARDED]: true };
  const numbered = numbersIds(wire);
  const writeBare: Erased['write'] = (writer, value) => bare.write(writer, value);

  function write(given: Writer, value: unknown): void {
    const writer = withoutProxy(given);
    if (writer.editing !== undefined) return bare.write(given, value);
    if (isSortedDocument(writer)) return writeSorted(writer, wire, write, value);
    if (!numbered && !REFERS_TO.has(value as object)) return bare.write(given, value);
    const held = heldWith(writer, value);
    if (held.covered) return bare.write(given, value);
    held.covered = true;
    try {
      const text = withBlankIds(writer, () => preview(writer, writeBare, value));
      checkText(writer, wire, text);
      bare.write(given, value);
    } finally {
      held.covered = false;
    }
  }

  return {
    shape: marked,
    read(reader) {
      const start = reader.position;
      const isContainer = reader.peek() === 'object' || reader.peek() === 'array';
      const value = bare.read(reader);
      // The other variants of a union such as `tolerant` have models, which see to their own text.
      if (isContainer && (!isUnion || keepsText(value))) noteReferences(withoutProxy(reader), start, value, numbered);
      return value;
    },
    write,
    members: bare.members,
    match: bare.match,
    fill: bare.fill,
  };
}

/** The state of the document, once it knows what a value that is about to be written refers to. */
function heldWith(writer: Writer, value: unknown): Held {
  const held = writer.documentState(newHeld);
  for (const id of REFERS_TO.get(value as object) ?? []) held.targets.add(id);
  return held;
}

/** Whether a value is kept text with a note on it, as a bad value is. */
function keepsText(value: unknown): boolean {
  return (value as { readonly raw?: unknown } | null | undefined)?.raw instanceof RawJson;
}

/** Notes which objects outside it the value that was just read refers to. */
function noteReferences(reader: Reader, start: number, value: unknown, numbered: boolean): void {
  if (typeof value !== 'object' || value === null || !/\$|\\u/.test(reader.textFrom(start))) return;
  const own = idsAt(reader, start);
  const outside = own.references.map((ref) => ref.value).filter((id) => !own.ids.has(id) && !isLink(id));
  // The index is state of this call, and that also keeps `sourced` from copying text whose ids could clash.
  if (outside.length === 0 && !(numbered && [...own.ids.keys()].some(isNumbered))) return;
  noteTargets(reader, value, outside);
}

/** The same for text that is kept beside a model's own members or variants. */
export function noteKeptText(reader: Reader, kept: RawJson): void {
  const references = writtenObjects(kept.strictText).flatMap(({ ref }) =>
    ref === undefined || isLink(ref) ? [] : ref,
  );
  if (references.length > 0) noteTargets(reader, kept, references);
}

/** A pointer or a URL, as in a JSON Schema, is no id of .NET's. */
function isLink(ref: string): boolean {
  return /[#/]/.test(ref);
}

function noteTargets(reader: Reader, value: object, references: readonly string[]): void {
  const { ids } = idIndex(reader);
  const targets = references.filter((id) => ids.has(id));
  if (targets.length > 0) REFERS_TO.set(value, new Set(targets));
}

/** Checks such text as the guard would. */
export function checkHeldText(writer: Writer, wire: Wire, kept: RawJson): void {
  if (!numbersIds(wire) && !REFERS_TO.has(kept)) return;
  if (!heldWith(writer, kept).covered) checkText(writer, wire, kept.strictText);
}

function checkText(writer: Writer, wire: Wire, text: string | undefined): void {
  const objects = writtenObjects(text);
  if (objects.length === 0) return;
  const { ids, targets } = writer.documentState(newHeld);
  const couldBeOurs = (id: string): boolean => numbersIds(wire) && isNumbered(id);
  const hint = 'Edit the document with open(), which keeps every id, or give that value a model.';
  for (const { id, path } of objects) {
    if (id === undefined) continue;
    if (couldBeOurs(id) && !reserveId(writer, id)) {
      writer.fail('kept_reference', 'The value holds an `$id` that another object has been given', { path, hint });
    }
    if (ids.has(id)) continue;
    ids.add(id);
    writer.effect({ undo: () => ids.delete(id), redo: () => false });
  }
  for (const { ref, path } of objects) {
    if (ref === undefined || ids.has(ref) || !(couldBeOurs(ref) || targets.has(ref))) continue;
    writer.fail('kept_reference', 'The value holds a `$ref` to an object that does not keep its id', { path, hint });
  }
}
