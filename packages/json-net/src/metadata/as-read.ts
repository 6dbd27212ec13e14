import type { Reader, Writer } from '@wirefit/contract';
import type { Head } from './head.js';
import { danglingIn, idIndex, type IdIndex } from './id-index.js';

/** How a value stood in a document that is open for editing, and stays when that is written. */
export interface AsRead {
  readonly id: string | undefined;
  readonly type: string | number | undefined;
  /** The names of its members or the keys of its map, if the document has ids, whose order then matters. */
  readonly order: readonly unknown[] | undefined;
  /** Its body is in text that no model read, so the models only ever saw references to it. */
  readonly skipped: boolean;
  readonly hasValuesKey: boolean;
}

interface Memory {
  readonly values: Map<unknown, AsRead>;
  /** One for each document: the outermost, and those embedded in it. */
  readonly indexes: Set<IdIndex>;
  readonly check: (reader: Reader) => void;
}

function newMemory(): Memory {
  const indexes = new Set<IdIndex>();
  return { values: new Map(), indexes, check: (reader) => checkReferences(reader, indexes) };
}

export function noteAsRead(reader: Reader, value: unknown, head: Head, skipped: boolean): void {
  const { values, indexes } = reader.state(newMemory);
  const index = idIndex(reader);
  const order = index.ids.size === 0 ? undefined : value instanceof Map ? [...value.keys()] : head.names;
  const hasValuesKey = head.names?.includes('$values') ?? false;
  values.set(value, { id: head.id?.value, type: head.type?.value, order, skipped, hasValuesKey });
  indexes.add(index);
}

export function asRead(writer: Writer, value: unknown): AsRead | undefined {
  const memory = writer.editing?.readState(newMemory);
  if (memory !== undefined) writer.editing!.checkResult(memory.check);
  return memory?.values.get(writer.editing!.originalOf(value));
}

/** Whether a dictionary has the key `$values` in the document being edited. An edit leaves that as it is. */
export function hadValuesKey(writer: Writer, value: unknown): boolean {
  return asRead(writer, value)?.hasValuesKey ?? false;
}

/** Whether the document being edited has this id anywhere, even on a value that has been removed since. */
export function wasUsed(writer: Writer, id: string): boolean {
  for (const { ids } of writer.editing?.readState(newMemory)?.indexes ?? []) if (ids.has(id)) return true;
  return false;
}

/** Text that no model reads stays as it is, so an edit can take away an object that such text refers to. */
function checkReferences(reader: Reader, before: ReadonlySet<IdIndex>): void {
  // A `$ref` that had no object before the edit is data, as in a JSON Schema, and the edit has not broken it.
  const tolerated = new Set([...before].flatMap(danglingIn).map(({ value }) => value));
  const broken = danglingIn(idIndex(reader)).find(({ value }) => !tolerated.has(value));
  if (broken === undefined) return reader.skip();
  reader.fail('dangling_reference', 'The edit would leave this reference without an earlier object', {
    at: broken.at,
    hint: 'The model skips it, so it cannot take over the body. Declare the member that holds it.',
  });
}
