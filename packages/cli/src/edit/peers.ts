import { MOST_PEERS } from '../tree/along.js';
import { contentOf, isContainer, isPacked, type Tree } from '../tree/tree.js';

/** A new value, in which an object or array is packed if its `peers`, the same place in neighbouring items, all are. */
export function packedLike(peers: readonly Tree[], value: Tree): Tree {
  if (!isContainer(value)) return value;
  const [first, ...others] = peers.filter((peer) => isContainer(contentOf(peer)));
  if (isPacked(first) && others.every((other) => isPacked(other) && other.wrapping === first.wrapping)) {
    return { wrapping: first.wrapping, content: packedLike(peersInside(peers), value) };
  }
  return withPartsPackedLike(peers, value);
}

/** The same for a value that itself stays out of a string. */
export function withPartsPackedLike(peers: readonly Tree[], value: Tree): Tree {
  if (peers.length === 0 || !isContainer(value)) return value;
  if (Array.isArray(value)) {
    const below = peersBelow([], '', peers);
    return value.map((item) => packedLike(below, item));
  }
  return new Map([...value].map(([name, member]) => [name, packedLike(peersBelow(value, name, peers), member)]));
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

/** The peers of what a string holds, given those of the string. */
export function peersInside(peers: readonly Tree[]): Tree[] {
  return peers.map((peer) => (isPacked(peer) ? peer.content : peer));
}
