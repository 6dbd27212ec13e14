import type { Context, Model, Reader } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { TextReader } from '../read/reader.js';
import { release } from '../text/buffers.js';
import { lossIn } from '../text/digits.js';
import { narrow } from '../text/narrow.js';
import { Source } from '../text/source.js';
import type { TextWriter } from '../write/writer.js';

/** JSON with its members in order and its scalars as text. */
type Sorted = string | Sorted[] | Map<string, Sorted>;

type Spell = (text: string, fail: Context['fail']) => string;

/**
 * Writes the members of every object below in the order of their names' UTF-16 units, also inside raw text and
 * embedded strings. Values keep their spelling.
 */
export function sortedKeys<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return stable('sortedKeys', model, undefined);
}

/**
 * Writes RFC 8785 canonical JSON, for hashing and comparing: sorted, compact whatever `indent` says, with numbers
 * spelled as doubles. An integer that this would alter is an error, so send those as strings.
 */
export function canonical<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return stable('canonical', model, (text, fail) => {
    if (text[0] === '"') {
      const value = JSON.parse(text) as string;
      return /\p{Cs}/u.test(value)
        ? fail('wrong_value', 'Canonical JSON cannot hold a lone surrogate')
        : JSON.stringify(value);
    }
    if (text[0]! > '9') return text;
    const hint = 'Write it as a string, with quoted() or int64({ quoted: true }).';
    return lossIn(Number(text), text)
      ? fail('inexact_number', 'Canonical JSON would alter this number', { hint })
      : String(Number(text));
  });
}

function stable<T, Input, Needs>(
  kind: string,
  model: Model<T, Input, Needs>,
  spell: Spell | undefined,
): Model<T, Input, Needs> {
  return {
    kind,
    bind(resolver) {
      const inner = resolver.resolve(model);
      return builtIn<T, Input>({
        shape: inner.shape,
        match: inner.match,
        read: (reader) => inner.read(reader),
        fill: (reader, target, filler) => filler.fill(reader, inner, target),
        write(writer, value) {
          writer.slot();
          // An edit decides for itself, since it keeps the order that the document has.
          writer.trace?.flag(writer.length, 'sorted');
          if (writer.editing) return inner.write(writer, value);
          const { length: start, reshape } = writer;
          const own = (from: number): void => rewrite(writer, from, spell);
          // Canonical form is sorted too, so sorting inside it has nothing to add.
          writer.reshape = spell ? own : (reshape ?? own);
          try {
            inner.write(writer, value);
          } finally {
            writer.reshape = reshape;
          }
          own(start);
        },
      });
    },
  };
}

/** Writes the output from `start` on again, in order. */
function rewrite(writer: TextWriter, start: number, spell: Spell | undefined): void {
  if (writer.issues.length > 0) return;
  const json = writer.decode(start);
  writer.length = start;
  writer.pending = true;
  const sorted = sort(json, writer, spell);
  // As one piece of text, canonical form is out of reach of `indent` and `escape`.
  emit(writer, spell ? compact(sorted) : sorted);
}

function sort(json: string, writer: TextWriter, spell: Spell | undefined): Sorted {
  const buffer = narrow(json);
  const reader = new TextReader(new Source(json, undefined), buffer, writer.call);
  const failAt =
    (at: number): Context['fail'] =>
    (code, message, details) =>
      writer.fail(code, message, { ...details, path: reader.source.locate(at).path });
  try {
    return readSorted(reader, spell, failAt);
  } finally {
    release(buffer);
  }
}

function readSorted(reader: Reader, spell: Spell | undefined, failAt: (at: number) => Context['fail']): Sorted {
  const kind = reader.peek();
  const at = reader.position;
  if (kind === 'array') {
    const items: Sorted[] = [];
    for (reader.beginArray(); reader.nextItem();) items.push(readSorted(reader, spell, failAt));
    return items;
  }
  if (kind !== 'object') return spell ? spell(reader.readRaw().text, failAt(at)) : reader.readRaw().text;
  const members = new Map<string, Sorted>();
  reader.beginObject();
  for (let name; (name = reader.nextName()) !== undefined;) {
    const fail = failAt(reader.position);
    if (members.has(name)) fail('duplicate_member', 'Raw text has a name twice, so its members cannot be sorted');
    spell?.(JSON.stringify(name), fail);
    members.set(name, readSorted(reader, spell, failAt));
  }
  return new Map([...members].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function compact(json: Sorted): string {
  if (typeof json === 'string') return json;
  if (Array.isArray(json)) return `[${json.map(compact).join(',')}]`;
  return `{${[...json].map(([name, value]) => `${JSON.stringify(name)}:${compact(value)}`).join(',')}}`;
}

function emit(writer: TextWriter, json: Sorted): void {
  if (typeof json === 'string') {
    writer.begin();
    writer.verbatim(json);
    return;
  }
  const opener = Array.isArray(json) ? 91 : 123;
  writer.open(opener);
  for (const [key, value] of json.entries()) {
    if (typeof key === 'number') writer.separate();
    else writer.member(key);
    emit(writer, value);
  }
  writer.shut(opener + 2);
}
