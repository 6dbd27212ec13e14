import type { Dialect, Path } from '@wirefit/core';
import { needHeap } from '../memory/heap.js';
import { Leaves } from '../tree/leaves.js';
import { contentOf, hasSameContent, isContainer, isPacked, type Members, type Tree } from '../tree/tree.js';
import { inside, type Operation } from './operations.js';
import { packedLike, peersBelow, peersInside, withPartsPackedLike } from './peers.js';
import { rearrange } from './rearrange.js';

/** The heap that the lists of one step take for each item or member. */
const BYTES_AN_ENTRY = 64;

/**
 * The operations that give the value at `path` the content of `wanted`, and touch no part that has it already. What was
 * packed into a string stays packed, and `peers` decide that for what is new.
 */
export function refit(old: Tree, wanted: Tree, path: Path, peers: readonly Tree[], dialect: Dialect): Operation[] {
  if (hasSameContent(old, wanted)) return [];
  needHeap((sizeOf(old) + sizeOf(wanted)) * BYTES_AN_ENTRY);
  if (isPacked(old) && isContainer(wanted)) {
    const keepsRoot = Array.isArray(contentOf(old)) === Array.isArray(wanted);
    return inside(old, path, keepsRoot, dialect, (at) => refit(old.content, wanted, at, peersInside(peers), dialect));
  }
  if (Array.isArray(old) && Array.isArray(wanted)) return refitItems(old, wanted, path, peers, dialect);
  if (old instanceof Map && wanted instanceof Map) return refitMembers(old, wanted, path, peers, dialect);
  const value = isContainer(old) ? withPartsPackedLike(peers, wanted) : packedLike(peers, wanted);
  return [{ op: 'replace', path, value }];
}

function sizeOf(tree: Tree): number {
  if (tree instanceof Map) return tree.size;
  return Array.isArray(tree) ? tree.length : 0;
}

function refitItems(old: Tree[], wanted: Tree[], path: Path, peers: readonly Tree[], dialect: Dialect): Operation[] {
  const below = peersBelow(old, '', peers);
  const { operations, items } = rearrange(old, wanted, path);
  return operations.concat(wanted.flatMap((item, i) => refit(items[i] ?? null, item, [...path, i], below, dialect)));
}

function refitMembers(
  old: Members,
  wanted: Members,
  path: Path,
  peers: readonly Tree[],
  dialect: Dialect,
): Operation[] {
  const gone = new Set([...old.keys()].filter((name) => !wanted.has(name)));
  // A member that has been renamed is known by its content.
  const leaves = new Leaves();
  const goneByContent = new Map([...gone].map((name) => [leaves.keyOf(old.get(name)!), name]));

  const operations = [...wanted].flatMap(([name, value]): Operation[] => {
    const below = peersBelow(old, name, peers);
    if (old.has(name)) return refit(old.get(name)!, value, [...path, name], below, dialect);
    const oldName = gone.size > 0 ? goneByContent.get(leaves.keyOf(value)) : undefined;
    if (oldName !== undefined && gone.delete(oldName)) {
      return [{ op: 'move', from: [...path, oldName], path: [...path, name] }];
    }
    return [{ op: 'add', path: [...path, name], value: packedLike(below, value) }];
  });
  for (const name of gone) operations.push({ op: 'remove', path: [...path, name] });
  return operations;
}
