import type { Reader, Writer } from '@wirefit/contract';
import { intercept } from '../metadata/intercept.js';

// A dictionary converter without `members` opens its own braces and loops over its own names. To change what stands
// between those braces, it is given a reader or writer that sends these calls, and not its values' calls, elsewhere.

export type EntryReader = Pick<Reader, 'beginObject' | 'nextName'> & Partial<Pick<Reader, 'peek' | 'peekNames'>>;
export type EntryWriter = Pick<Writer, 'beginObject' | 'writeName' | 'writeMember' | 'endObject'>;

/** A reader on which the object that comes next is read by `entries`. */
export function readingEntries(reader: Reader, entries: EntryReader): Reader {
  const start = reader.position;
  /** The innermost object that has been opened through this reader. */
  let open: OpenObject | undefined;
  function moveTo(next: OpenObject | undefined): void {
    const before = open;
    open = next;
    // The converter may look ahead and rewind.
    reader.effect({ undo: () => (open = before), redo: () => false });
  }
  const atStart = (): boolean => open === undefined && reader.position === start;
  return intercept(reader, {
    peek: () => (atStart() && entries.peek ? entries.peek() : reader.peek()),
    peekNames: () => (atStart() && entries.peekNames ? entries.peekNames() : reader.peekNames()),
    beginObject() {
      const source = atStart() ? entries : reader;
      source.beginObject();
      moveTo({ source, around: open });
    },
    nextName() {
      const name = (open?.source ?? reader).nextName();
      if (name === undefined) moveTo(open?.around);
      return name;
    },
  });
}

interface OpenObject {
  readonly source: EntryReader;
  readonly around: OpenObject | undefined;
}

/** A writer on which the outermost object is written by `entries`. */
export function writingEntries(writer: Writer, entries: EntryWriter): Writer {
  let depth = 0;
  const target = (): EntryWriter => (depth === 1 ? entries : writer);
  return intercept(writer, {
    beginObject() {
      depth++;
      target().beginObject();
    },
    writeName: (name) => target().writeName(name),
    writeMember: (name, converter, value, cycles) => target().writeMember(name, converter, value, cycles),
    endObject() {
      target().endObject();
      depth--;
    },
  });
}
