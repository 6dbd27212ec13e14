import type { Model, Reader } from '@wirefit/contract';
import type { Dialect } from '@wirefit/core';
import { openedTree, packedConverters, readString } from './model.js';
import { indexOf, NAMES_SHOWN } from './pointer.js';
import type { Members, Tree } from './tree.js';
import { wrappingOf } from './wrappings.js';

/**
 * Reads as `openedTree` does, but builds only what the steps lead through and to. The rest is checked and passed over.
 * An array on the way has its length, and holes for all items but the one named and the first `peers`. An object has
 * enough of its other names to describe it, with null for their values.
 */
export function treeAlong(steps: readonly string[], dialect: Dialect, peers = 0): Model<Tree> {
  const model: Model<Tree> = {
    kind: 'tree',
    bind(resolver) {
      const whole = resolver.resolve(openedTree(dialect));
      const inside = packedConverters(model, resolver);
      // Not a parameter, since the way into a string leads through the converters of `embedded`.
      let depth = 0;

      function read(reader: Reader): Tree {
        const step = steps[depth];
        if (step === undefined) return whole.read(reader);
        const kind = reader.peek();
        if (kind === 'string') return readString(reader, (text) => wrappingOf(text, dialect), inside);
        if (kind !== 'object' && kind !== 'array') return whole.read(reader);
        depth++;
        try {
          return kind === 'object' ? readMembers(reader, step) : readItems(reader, indexOf(step));
        } finally {
          depth--;
        }
      }

      function readMembers(reader: Reader, wanted: string): Members {
        const members: Members = new Map();
        reader.beginObject();
        for (let name; (name = reader.nextName()) !== undefined;) {
          if (name === wanted) members.set(name, read(reader));
          else {
            reader.skip();
            if (members.size <= NAMES_SHOWN) members.set(name, null);
          }
        }
        return members;
      }

      function readItems(reader: Reader, wanted: number | undefined): Tree[] {
        const items: Tree[] = [];
        let count = 0;
        for (reader.beginArray(); reader.nextItem(); count++) {
          if (count === wanted || count < peers) items[count] = read(reader);
          else reader.skip();
        }
        items.length = count;
        return items;
      }

      return { shape: { type: 'any' }, read, write: (writer, tree) => whole.write(writer, tree) };
    },
  };
  return model;
}
