import type { Model, Reader } from '@wirefit/contract';
import type { Dialect } from '@wirefit/core';
import { packedConverters, plainTree, readingModel, readString } from './model.js';
import { indexOf, NAMES_SHOWN } from './pointer.js';
import type { Members, Tree } from './tree.js';
import { wrappingOf, wrappingToEnter } from './wrappings.js';

/** How many values are consulted about a new one, which keeps an edit to a long array linear. */
export const MOST_PEERS = 32;

/** What is read where the steps end. */
export interface Reach {
  readonly target: Model<Tree>;
  /** For the same place in the first items of each array on the way. Without it, those are passed over. */
  readonly peer?: Model<Tree> | undefined;
}

/**
 * Builds only what the steps lead through and to. The rest is checked and passed over. An array on the way has its
 * length, but only the item named and the peers. An object has enough of its other names to describe it, with null for
 * their values.
 */
export function treeAlong(steps: readonly string[], dialect: Dialect, reach: Reach): Model<Tree> {
  return readingModel((resolver, model) => {
    const target = resolver.resolve(reach.target);
    const peer = reach.peer && resolver.resolve(reach.peer);
    const scalar = resolver.resolve(plainTree);
    const inside = packedConverters(model, resolver);
    // Not parameters, since the way into a string leads through the converters of `embedded`.
    let depth = 0;
    let inPeer = reach.target === reach.peer;
    // For each depth, how many items of peers have been read. Unbounded, they would multiply with each array on the way.
    const taken = steps.map(() => 0);

    function read(reader: Reader): Tree {
      const step = steps[depth];
      if (step === undefined) return (inPeer ? peer! : target).read(reader);
      const kind = reader.peek();
      const detect = inPeer ? wrappingOf : wrappingToEnter;
      if (kind === 'string') return readString(reader, (text) => detect(text, dialect), inside);
      if (kind !== 'object' && kind !== 'array') return scalar.read(reader);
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
        if (count === wanted && !inPeer) items[count] = read(reader);
        else if (takesPeer(count)) items[count] = readPeer(reader);
        else reader.skip();
      }
      return inPeer ? items : withLength(items, count);
    }

    function takesPeer(index: number): boolean {
      if (!inPeer) return peer !== undefined && index < MOST_PEERS;
      taken[depth - 1]!++;
      return taken[depth - 1]! <= MOST_PEERS;
    }

    function readPeer(reader: Reader): Tree {
      const before = inPeer;
      inPeer = true;
      try {
        return read(reader);
      } finally {
        inPeer = before;
      }
    }

    return read;
  });
}

/** Setting `length` would reserve memory for every hole, where a distant item makes the array sparse. */
export function withLength(items: Tree[], length: number): Tree[] {
  if (items.length < length) items[length - 1] = null;
  return items;
}
