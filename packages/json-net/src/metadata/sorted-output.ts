import { quote, type Mismatch, type Reader, type Writer } from '@wirefit/contract';
import type { Erased } from '../info/model-info.js';
import type { Wire } from '../wire/wire.js';
import { withoutProxy } from './intercept.js';
import { isNumbered, preview, writtenObjects } from './written-objects.js';

// `sortedKeys` and `canonical` move members after they have been written. .NET reads metadata only at the start of an
// object, and a `$ref` only after its `$id`, so the sorted text is looked at before it is written.

/** Whether sorting is under way. It reaches into embedded documents, so this is state of the call. */
function newSorting(): { active: boolean } {
  return { active: false };
}

interface Progress {
  /** Whether the value being written is part of one that is checked as a whole. */
  covered: boolean;
  /** Whether members are written in sorted order, so that a shared object's body goes where it will come first. */
  presorted: boolean;
}

function newProgress(): Progress {
  return { covered: false, presorted: false };
}

/** The converter of `sortedKeys` or `canonical`, writing text that .NET reads right or else failing. */
export function guardSorting(wire: Wire, bare: Erased): Erased {
  return {
    shape: bare.shape,
    read(reader) {
      if (reader.isEditing) noteSource(withoutProxy(reader), wire);
      return bare.read(reader);
    },
    write(given, value) {
      const writer = withoutProxy(given);
      if (writer.editing === undefined) return writeSorted(writer, wire, bare.write.bind(bare), value);
      const check = writer.editing.readState(newSource)?.check;
      writer.editing.checkResult(check ?? resultCheck(wire, 0));
      bare.write(writer, value);
    },
    match: bare.match,
    fill: bare.fill,
  };
}

/** Whether the next value is an embedded document that will be sorted, and has not been checked. */
export function isSortedDocument(writer: Writer): boolean {
  return writer.atRoot && writer.state(newSorting).active && !writer.documentState(newProgress).covered;
}

export function isPresorted(writer: Writer): boolean {
  return writer.documentState(newProgress).presorted;
}

/** Writes a value whose members will be sorted. */
export function writeSorted(writer: Writer, wire: Wire, write: Erased['write'], value: unknown): void {
  const progress = writer.documentState(newProgress);
  if (progress.covered) return write(writer, value);
  const sorting = writer.state(newSorting);
  const { active } = sorting;
  sorting.active = progress.covered = true;
  try {
    // Ids count in the model's order for as long as that works, since a hash of the text depends on them.
    progress.presorted = faultIn(preview(writer, write, value), wire) !== undefined;
    const fault = progress.presorted ? faultIn(preview(writer, write, value), wire) : undefined;
    if (fault !== undefined) writer.fail(fault.code, fault.message, fault);
    write(writer, value);
  } finally {
    sorting.active = active;
    progress.covered = progress.presorted = false;
  }
}

const HINT = 'Write it without sortedKeys() or canonical().';

function faultIn(text: string | undefined, wire: Wire): Mismatch | undefined {
  const objects = writtenObjects(text);
  const referred = new Set(objects.map(({ ref }) => ref));
  const toCome = new Set(objects.flatMap(({ id }) => id ?? []));
  for (const { id, ref, names, path } of objects) {
    if (id !== undefined) toCome.delete(id);
    // Any other `$id` is data, as in a JSON Schema.
    const hasId = id !== undefined && (isNumbered(id) || referred.has(id));
    const late = lateMetadata(names, wire).find((name) => name !== '$id' || hasId);
    if (late !== undefined) return { code: 'wrong_value', message: lateMessage(late), hint: HINT, path };
    if (wire.format === 'jsonNet' && ref !== undefined && toCome.has(ref)) {
      return { code: 'dangling_reference', message: 'Sorting would put a `$ref` before its `$id`', hint: HINT, path };
    }
  }
  return undefined;
}

/** The metadata among these names that follows a member. A tag of another name has a converter, which finds it anywhere. */
function lateMetadata(names: readonly string[], wire: Wire): string[] {
  const metadata = wire.format === 'wcf' ? ['__type'] : ['$id', '$type'];
  const firstMember = names.findIndex((name) => !metadata.includes(name));
  return firstMember < 0 ? [] : names.slice(firstMember).filter((name) => metadata.includes(name));
}

function lateMessage(name: string): string {
  return `Sorting would put a member before ${quote(name)}, and .NET only reads that at the start of an object`;
}

// An edit sorts only what it adds. Its references are checked with every edit, which leaves the place of the metadata.

function newSource(): { check?: (reader: Reader) => void } {
  return {};
}

function noteSource(reader: Reader, wire: Wire): void {
  reader.state(newSource).check ??= resultCheck(wire, reader.readAt(0, (root) => findLate(root, wire, [])).length);
}

/** A check that the edited text has no more late metadata than the source had. */
function resultCheck(wire: Wire, tolerated: number): (reader: Reader) => void {
  return (reader) => {
    const late = findLate(reader, wire, [])[tolerated];
    if (late !== undefined) reader.fail('wrong_value', lateMessage(late.name), { at: late.at, hint: HINT });
  };
}

interface Late {
  readonly name: string;
  readonly at: number;
}

function findLate(reader: Reader, wire: Wire, found: Late[]): Late[] {
  const kind = reader.peek();
  const at = reader.position;
  if (kind === 'array') for (reader.beginArray(); reader.nextItem();) findLate(reader, wire, found);
  else if (kind !== 'object') reader.skip();
  else {
    const names: string[] = [];
    reader.beginObject();
    for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
      names.push(name);
      findLate(reader, wire, found);
    }
    for (const name of lateMetadata(names, wire)) found.push({ name, at });
  }
  return found;
}
