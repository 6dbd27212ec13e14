import type { Reader } from '@wirefit/contract';
import type { Found } from './head.js';

/** Every `$id` and `$ref` in a document, those in members that no model reads included. */
export interface IdIndex {
  /** For each id, where the objects that have it start. */
  readonly ids: Map<string, number[]>;
  readonly references: Found<string>[];
}

function newHolder(): { index?: IdIndex } {
  return {};
}

/** The index of the current document. It scans the text once. */
export function idIndex(reader: Reader): IdIndex {
  return (reader.documentState(newHolder).index ??= idsAt(reader, 0));
}

/** The index of the one value at a position. */
export function idsAt(reader: Reader, position: number): IdIndex {
  return reader.readAt(position, (value) => scan(value, { ids: new Map(), references: [] }));
}

/** The references that no earlier object has the id for. */
export function danglingIn({ ids, references }: IdIndex): Found<string>[] {
  return references.filter(({ value, at }) => !ids.get(value)?.some((start) => start < at));
}

function scan(reader: Reader, index: IdIndex): IdIndex {
  const kind = reader.peek();
  const start = reader.position;
  if (kind === 'array') for (reader.beginArray(); reader.nextItem();) scan(reader, index);
  else if (kind !== 'object') reader.skip();
  else {
    let id: string | undefined;
    reader.beginObject();
    for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
      const at = reader.position;
      const value = name === '$id' || name === '$ref' ? readId(reader) : undefined;
      if (value === undefined) scan(reader, index);
      else if (name === '$id') id = value;
      else index.references.push({ value, at });
    }
    if (id !== undefined) {
      const starts = index.ids.get(id) ?? [];
      starts.push(start);
      index.ids.set(id, starts);
    }
  }
  return index;
}

function readId(reader: Reader): string | undefined {
  const kind = reader.peek();
  return kind === 'string' ? reader.readString() : kind === 'number' ? reader.readNumberText() : undefined;
}
