import type { Converter, Model, Reader, Resolver } from '@wirefit/contract';
import { array, Decimal, map, string, type Dialect } from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { needHeapToGrow } from '../memory/heap.js';
import { isPacked, type Members, type Tree } from './tree.js';
import { LAYERS, wrappingOf, type Wrapping } from './wrappings.js';

/** Reads any JSON, and opens every string that holds an object or an array in the given dialect. */
export function openedTree(dialect: Dialect): Model<Tree> {
  return treeModel((text) => wrappingOf(text, dialect));
}

/** Reads any JSON, and leaves its strings as they are. */
export const plainTree: Model<Tree> = treeModel(() => undefined);

function treeModel(detect: (text: string) => Wrapping | undefined): Model<Tree> {
  const model: Model<Tree> = { kind: 'tree', bind: (resolver) => bindTree(model, resolver, detect) };
  return model;
}

function bindTree(
  model: Model<Tree>,
  resolver: Resolver,
  detect: (text: string) => Wrapping | undefined,
): Converter<Tree> {
  const items = resolver.resolve(array(model));
  const members = resolver.resolve(map(string(), model));
  const inside = packedConverters(model, resolver);

  function read(reader: Reader): Tree {
    switch (reader.peek()) {
      case 'object':
        return readMembers(reader);
      case 'array':
        return readItems(reader);
      case 'string':
        return readString(reader, detect, inside);
      case 'number':
        return new Decimal(reader.readNumberText());
      case 'boolean':
        return reader.readBoolean();
      case 'null':
        return reader.readNull();
    }
  }

  function readMembers(reader: Reader): Members {
    const found: Members = new Map();
    reader.beginObject();
    for (let name; (name = reader.nextName()) !== undefined;) {
      needHeapToGrow(found.size, 32);
      found.set(name, read(reader));
    }
    return found;
  }

  function readItems(reader: Reader): Tree[] {
    const found: Tree[] = [];
    for (reader.beginArray(); reader.nextItem();) {
      needHeapToGrow(found.length, 8);
      found.push(read(reader));
    }
    return found;
  }

  return {
    shape: { type: 'any' },
    read,
    write(writer, tree) {
      if (isPacked(tree)) inside[tree.wrapping].write(writer, tree.content);
      else if (tree instanceof Map) members.write(writer, tree);
      else if (Array.isArray(tree)) items.write(writer, tree);
      else if (tree instanceof Decimal) writer.writeNumberText(tree.text);
      else if (typeof tree === 'string') writer.writeString(tree);
      else if (tree === null) writer.writeNull();
      else writer.writeBoolean(tree);
    },
  };
}

/** A model for a part of a tree, which is never written. `bind` is also given the model, to use inside strings. */
export function readingModel(bind: (resolver: Resolver, model: Model<Tree>) => (reader: Reader) => Tree): Model<Tree> {
  const model: Model<Tree> = {
    kind: 'tree',
    bind: (resolver) => ({
      shape: { type: 'any' },
      read: bind(resolver, model),
      write: (writer) => writer.writeNull(),
    }),
  };
  return model;
}

/** The model inside a string, for each way in which it can be wrapped. */
export function packedConverters(model: Model<Tree>, resolver: Resolver): Record<Wrapping, Converter<Tree>> {
  return Object.fromEntries(
    Object.entries(LAYERS).map(([wrapping, layers]) => [wrapping, resolver.resolve(embedded(model, { layers }))]),
  ) as Record<Wrapping, Converter<Tree>>;
}

/** Reads a string, and what is packed into it if anything is. */
export function readString(
  reader: Reader,
  detect: (text: string) => Wrapping | undefined,
  inside: Record<Wrapping, Converter<Tree>>,
): Tree {
  const mark = reader.mark();
  const text = reader.readString();
  const wrapping = detect(text);
  if (wrapping === undefined) return text;
  reader.rewind(mark);
  return { wrapping, content: inside[wrapping].read(reader), text };
}
