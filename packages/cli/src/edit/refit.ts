import { contentOf, isContainer, isPacked, type Members, type Tree } from '../tree/tree.js';
import { Fingerprints } from './fingerprints.js';
import { pairItems } from './pair-items.js';

/** How many values are consulted about a new one, which keeps an edit to a long array linear. */
export const MOST_PEERS = 32;

/**
 * Changes `old` in place until it has the content of `wanted`, and gives the result. What was packed into a string
 * stays packed. A new object or array is packed if its `peers`, the same place in neighbouring items, all are.
 */
export function refit(
  old: Tree | undefined,
  wanted: Tree,
  peers: readonly Tree[] = [],
  prints: Fingerprints = new Fingerprints(),
): Tree {
  if (old !== undefined && prints.of(old) === prints.of(wanted)) return old;
  if (!isContainer(wanted)) return wanted;
  if (isPacked(old)) {
    old.content = refit(old.content, wanted, peers.map(unwrap), prints);
    return old;
  }
  if (!isContainer(old)) {
    const [first, ...others] = peers.filter((peer) => isContainer(contentOf(peer)));
    if (isPacked(first) && others.every((other) => isPacked(other) && other.wrapping === first.wrapping)) {
      return { wrapping: first.wrapping, content: refit(undefined, wanted, peers.map(unwrap), prints) };
    }
  }
  return Array.isArray(wanted)
    ? refitItems(Array.isArray(old) ? old : [], wanted, peers, prints)
    : refitMembers(old instanceof Map ? old : new Map(), wanted, peers, prints);
}

/** The peers of a member or an item of `parent`, given the peers of `parent` itself. */
export function peersBelow(parent: Tree, step: string, peers: readonly Tree[]): Tree[] {
  const inArray = Array.isArray(contentOf(parent));
  const found: Tree[] = [];
  for (const value of (inArray ? [parent, ...peers] : peers).map(contentOf)) {
    if (inArray && Array.isArray(value)) found.push(...value.slice(0, MOST_PEERS - found.length));
    else if (!inArray && value instanceof Map && value.has(step)) found.push(value.get(step)!);
  }
  return found;
}

function unwrap(tree: Tree): Tree {
  return isPacked(tree) ? tree.content : tree;
}

function refitItems(old: Tree[], wanted: readonly Tree[], peers: readonly Tree[], prints: Fingerprints): Tree[] {
  const below = peersBelow(old, '', peers);
  const items = pairItems(old, wanted, prints).map((index, i) => refit(old[index ?? -1], wanted[i]!, below, prints));
  old.length = 0;
  for (const item of items) old.push(item);
  return old;
}

function refitMembers(old: Members, wanted: Members, peers: readonly Tree[], prints: Fingerprints): Members {
  // A member that has been renamed is known by its content, and stays packed.
  const removed = new Map<number, Tree>();
  for (const [name, value] of old) {
    if (wanted.has(name)) continue;
    removed.set(prints.of(value), value);
    old.delete(name);
  }
  for (const [name, value] of wanted) {
    const renamed = old.has(name) ? undefined : removed.get(prints.of(value));
    if (renamed !== undefined) removed.delete(prints.of(value));
    old.set(name, renamed ?? refit(old.get(name), value, peersBelow(old, name, peers), prints));
  }
  return old;
}
