import type { Model, Reader } from '@wirefit/contract';
import { Decimal, type Dialect } from '@wirefit/core';
import { MOST_PEERS, type Reach } from '../tree/along.js';
import { openedTree, packedConverters, plainTree, readingModel, readString } from '../tree/model.js';
import { isContainer, type Members, type Tree } from '../tree/tree.js';
import { wrappingOf } from '../tree/wrappings.js';

/** As little of a file as it takes to put `value` into it. */
export function reachFor(value: Tree, dialect: Dialect): Reach {
  const sketch = sketchFor(value, dialect);
  // A scalar has no use for peers, or for the inside of what it replaces.
  return isContainer(value) ? { target: openedTree(dialect), peer: sketch } : { target: sketch };
}

/** Reads no deeper than `value` goes, and there only the names that it has and the first items of each array. */
function sketchFor(value: Tree, dialect: Dialect): Model<Tree> {
  const names = new Set<string>();
  const height = survey(value, names);
  return readingModel((resolver, model) => {
    const scalar = resolver.resolve(plainTree);
    const inside = packedConverters(model, resolver);
    let depth = 0;

    function read(reader: Reader): Tree {
      const kind = reader.peek();
      if (kind === 'string') return readString(reader, (text) => wrappingOf(text, dialect), inside);
      if (kind === 'number') return readNumber(reader);
      if (kind !== 'object' && kind !== 'array') return scalar.read(reader);
      if (depth === height) {
        reader.skip();
        return kind === 'object' ? new Map() : [];
      }
      depth++;
      try {
        return kind === 'object' ? readMembers(reader) : readItems(reader);
      } finally {
        depth--;
      }
    }

    function readMembers(reader: Reader): Members {
      const members: Members = new Map();
      reader.beginObject();
      for (let name; (name = reader.nextName()) !== undefined;) {
        if (names.has(name)) members.set(name, read(reader));
        else reader.skip();
      }
      return members;
    }

    function readItems(reader: Reader): Tree[] {
      const items: Tree[] = [];
      for (reader.beginArray(); reader.nextItem();) {
        if (items.length < MOST_PEERS) items.push(read(reader));
        else reader.skip();
      }
      return items;
    }

    return read;
  });
}

/** A tree has no place for JSON5's `NaN`. An empty list stands in, since like `NaN` it equals no scalar that is set. */
function readNumber(reader: Reader): Tree {
  const text = reader.readRaw().strictText;
  return /\d/.test(text) ? new Decimal(text) : [];
}

/** Collects the names in a value, and gives how many levels of containers it has. */
function survey(value: Tree, names: Set<string>): number {
  if (!isContainer(value)) return 0;
  let below = 0;
  for (const [step, child] of value.entries()) {
    if (typeof step === 'string') names.add(step);
    below = Math.max(below, survey(child, names));
  }
  return below + 1;
}
