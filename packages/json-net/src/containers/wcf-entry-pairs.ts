import {
  kindsOf,
  quote,
  type JsonKind,
  type Members,
  type ObjectShape,
  type Reader,
  type Resolver,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import type { Erased } from '../info/model-info.js';
import { withoutProxy } from '../metadata/intercept.js';
import { readingEntries, writingEntries, type EntryReader, type EntryWriter } from './entry-loop.js';
import { repeatedKey } from './wcf-collections.js';

type Loop = Pick<Erased, 'read' | 'write'>;

/** Any dictionary converter as `[{"Key":…,"Value":…}]`. It goes on reading and writing names, which become the keys. */
export function entriesAsPairs(bare: Erased, shape: ObjectShape, resolver: Resolver): Erased {
  const loop = bare.members === undefined ? bare : loopOver(bare.members);
  if (loop === undefined) return bare;
  const keys = shape.restNames ?? { type: 'string' };
  const keyKinds = kindsOf(keys);
  const closed = resolver.settings.unknownMembers === 'error';
  const members = [
    { name: 'Key', shape: keys, required: true },
    { name: 'Value', shape: shape.rest!, required: true },
  ];
  const pair: Shape = { type: 'object', members, closed };
  return {
    shape: { type: 'array', items: pair },
    read(given) {
      const reader = withoutProxy(given);
      return loop.read(readingEntries(reader, pairReader(reader, keyKinds, closed)));
    },
    write(given, value) {
      const writer = withoutProxy(given);
      loop.write(writingEntries(writer, pairWriter(writer, keyKinds)), value);
    },
    members: bare.members,
    match: bare.match,
  };
}

/** The loop that a catch-all stands for. A converter made by `resolver.object` has none that could be intercepted. */
function loopOver(part: Members | undefined): Loop | undefined {
  if (part?.part === 'pending') return loopOver(part.target);
  if (part?.part === 'mapped') {
    const inner = loopOver(part.inner);
    if (inner === undefined) return undefined;
    return {
      read(reader) {
        const start = reader.position;
        return part.read(inner.read(reader), reader, start, undefined);
      },
      write: (writer, value) => inner.write(writer, part.write(value as never, writer)),
    };
  }
  if (part?.part !== 'rest') return undefined;
  return {
    read(reader) {
      const entries = new Map<string, unknown>();
      reader.beginObject();
      for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
        entries.set(name, part.converter.read(reader));
      }
      return part.read ? part.read(entries, reader) : entries;
    },
    write(writer, value) {
      writer.beginObject();
      part.write(writer, value as never);
      writer.endObject();
    },
  };
}

function pairReader(reader: Reader, keyKinds: ReadonlySet<JsonKind>, closed: boolean): EntryReader {
  /** Where each key's pair starts. A converter that rewinds meets the same pair again. */
  const starts = new Map<string, number>();
  let firstPair = 0;
  return {
    peek: () => (reader.peek() === 'array' ? 'object' : reader.peek()),
    beginObject() {
      reader.beginArray();
      firstPair = reader.position;
    },
    nextName() {
      // The converter has read the last pair's value, and the rest of that pair is still to be passed.
      if (reader.position !== firstPair) while (reader.nextName() !== undefined) reader.skip();
      if (!reader.nextItem()) return undefined;
      const at = reader.position;
      checkPair(reader, closed);
      const key = peekKey(reader, keyKinds);
      if ((starts.get(key) ?? at) !== at) repeatedKey(reader, { at });
      starts.set(key, at);
      reader.beginObject();
      while (reader.nextName() !== 'Value') reader.skip();
      return key;
    },
  };
}

function checkPair(reader: Reader, closed: boolean): void {
  const at = reader.position;
  const names = reader.peekNames();
  for (const name of ['Key', 'Value']) {
    if (!names.includes(name)) reader.fail('missing_member', `The pair has no ${quote(name)}`, { at, path: [name] });
    if (names.indexOf(name) !== names.lastIndexOf(name)) {
      reader.fail('duplicate_member', `The pair has ${quote(name)} twice`, { at, hint: 'Remove one of them.' });
    }
  }
  const other = names.find((name) => name !== 'Key' && name !== 'Value');
  if (closed && other !== undefined) {
    reader.fail('unknown_member', 'The pair has a member other than "Key" and "Value"', { at, path: [other] });
  }
}

/** The key of the pair that comes next, spelled as the name of a member. */
function peekKey(reader: Reader, kinds: ReadonlySet<JsonKind>): string {
  const mark = reader.mark();
  reader.seekMember(['Key'], false);
  let key: string;
  if (kinds.has('string')) key = reader.readString();
  else if (kinds.has('boolean') && reader.peek() === 'boolean') key = String(reader.readBoolean());
  else key = reader.readNumberText();
  reader.rewind(mark);
  return key;
}

function pairWriter(writer: Writer, keyKinds: ReadonlySet<JsonKind>): EntryWriter {
  const keys = new Set<string>();
  function endPair(): void {
    if (keys.size > 0) writer.endObject();
  }
  function beginPair(key: string): void {
    endPair();
    if (keys.has(key)) repeatedKey(writer, {});
    keys.add(key);
    writer.beginObject();
    writer.writeName('Key');
    if (keyKinds.has('string')) writer.writeString(key);
    else writer.writeRaw(key);
  }
  return {
    beginObject: () => writer.beginArray(),
    writeName(name) {
      beginPair(name);
      writer.writeName('Value');
    },
    writeMember(name, converter, value, cycles) {
      beginPair(name);
      writer.writeMember('Value', converter, value, cycles);
    },
    endObject() {
      endPair();
      writer.endArray();
    },
  };
}
