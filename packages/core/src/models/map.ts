import { isBuiltIn, kindsOf, modelError, wrongType, type Converter, type Model, type Writer } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { planOf } from '../converters/plan.js';
import { readEntries } from '../read/containers.js';
import type { TextReader } from '../read/reader.js';
import { writeDocument } from '../write/write-document.js';
import type { TextWriter } from '../write/writer.js';
import { keyName, keysOf, nameOf, readKey } from './map-keys.js';

/**
 * A JSON object as a `Map`, in the order of the text. The key's model reads each name, so keys can be numbers, bigints,
 * enumerations or anything else that is a string, a number or a boolean on the wire.
 */
export function map<K, KeyInput, KeyNeeds, V, Input, Needs>(
  key: Model<K, KeyInput, KeyNeeds>,
  value: Model<V, Input, Needs>,
): Model<Map<K, V>, ReadonlyMap<KeyInput, Input>, KeyNeeds | Needs> & {
  readonly key: Model<K, KeyInput, KeyNeeds>;
  readonly value: Model<V, Input, Needs>;
} {
  // Only a key that is not a string has to be spelled to become a name, and this lets a factory say how.
  const spelled: Model<K, KeyInput, KeyNeeds> = { kind: 'mapKey', bind: (resolver) => resolver.resolve(key) };
  return {
    kind: 'map',
    key,
    value,
    bind(resolver) {
      const keys = resolver.resolve(key);
      const values = resolver.resolve(value);
      return resolver.settle(() => {
        const kinds = kindsOf(keys.shape);
        const isSpelled = kinds.has('number') || kinds.has('boolean');
        return converterOfMap(isSpelled ? resolver.resolve(spelled) : keys, values, resolver.settings.cycles);
      });
    },
  };
}

function converterOfMap<K, KeyInput, V, Input>(
  keys: Converter<K, KeyInput>,
  values: Converter<V, Input>,
  cycles: 'error' | 'omit',
): Converter<Map<K, V>, ReadonlyMap<KeyInput, Input>> {
  const kinds = kindsOf(keys.shape);
  if (!kinds.has('string') && !kinds.has('number') && !kinds.has('boolean')) {
    throw modelError(
      "A map's key is not a string, a number or a boolean on the wire",
      'Use array(tuple([key, value])) instead.',
    );
  }
  const named = keysOf(keys);
  const plain = planOf(keys)?.kind === 'string';

  /** Gives the function that adds a member to one map. Two names for one key, as "1" and "1.0", would lose a value. */
  function adder(reader: TextReader): (target: Map<K, V>, name: string, value: V, at: number) => void {
    if (plain) return (target, name, value) => target.set(name as K, value);
    const names = new Map<K, string>();
    const byName = new Map<string, K>();
    return (target, name, value, at) => {
      const key = byName.get(name) ?? readKey(reader, named, name, at);
      if ((names.get(key) ?? name) !== name) {
        reader.fail('duplicate_member', 'Two names stand for the same key', { at, hint: 'Remove one of them.' });
      }
      reader.trace?.alias(
        at,
        nameOf(writeDocument(keys, key as never, reader.call.fork(), (writer) => writer.decode(0))),
        false,
      );
      names.set(key, name);
      byName.set(name, key);
      target.set(key, value);
    };
  }

  function writeMembers(writer: Writer, entries: ReadonlyMap<KeyInput, Input>): void {
    if (!isBuiltIn(entries, Map)) wrongType(writer, 'a Map', entries);
    for (const [key, value] of entries as ReadonlyMap<KeyInput, Input>) {
      const name = plain ? (key as string) : keyName(writer as TextWriter, named, key);
      writer.writeMember(name, values, value, cycles);
    }
  }

  const shape = { type: 'object', members: [], rest: values.shape, restNames: keys.shape } as const;
  return builtIn<Map<K, V>, ReadonlyMap<KeyInput, Input>>({
    shape,
    read(reader) {
      const target = reader.readsInto(reader.enter(123, 'an object'), new Map<K, V>());
      const add = adder(reader);
      readEntries(reader, (name, nameStart) => add(target, name, values.read(reader), nameStart));
      return target;
    },
    write(writer, entries) {
      if (!isBuiltIn(entries, Map)) writer.refuse('a Map', entries);
      const { container, current } = writer;
      writer.current = writer.enter(123, values, entries);
      writer.trace?.shape(shape);
      writer.container = { closer: 0, parent: undefined, start: writer.current };
      try {
        writeMembers(writer, entries);
      } finally {
        writer.container = container;
        writer.current = current;
      }
      writer.leave(125);
    },
    members: {
      part: 'rest',
      // A key is read with its value, while the reader still knows where its name is.
      converter: {
        shape: values.shape,
        read: (reader) => [(reader as TextReader).nameStart, values.read(reader)],
        write: (writer, value) => values.write(writer, value),
      },
      read(entries, reader) {
        const target = new Map<K, V>();
        const add = adder(reader as TextReader);
        for (const [name, [at, value]] of entries as Map<string, [number, V]>) add(target, name, value, at);
        return target;
      },
      write: writeMembers,
    },
    match: (entries) => Number(isBuiltIn(entries, Map)),
  });
}
