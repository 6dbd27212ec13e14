import { contentOf, isContainer, type Tree } from '../tree/tree.js';
import type { Fingerprints } from './fingerprints.js';

/**
 * For each item of an edited array, the index of the old item that it is, or nothing if it is new. An edited file has
 * no object identity, so this goes by equal content, then by values that only one old item has, then by position.
 */
export function pairItems(olds: readonly Tree[], news: readonly Tree[], prints: Fingerprints): (number | undefined)[] {
  const pairs: (number | undefined)[] = news.map(() => undefined);
  const freeOlds = new Set(olds.keys());
  const freeNews = new Set(news.keys());
  const pair = (old: number | undefined, item: number): boolean => {
    if (old === undefined || !freeOlds.has(old) || !freeNews.has(item)) return false;
    pairs[item] = old;
    return freeOlds.delete(old) && freeNews.delete(item);
  };
  const pairIfEqual = (old: number, item: number): boolean =>
    freeOlds.has(old) && freeNews.has(item) && prints.of(olds[old]!) === prints.of(news[item]!) && pair(old, item);

  // Equal items can differ in spelling, so those that have not moved go first.
  for (let i = 0; pairIfEqual(i, i); i++);
  for (let i = 1; pairIfEqual(olds.length - i, news.length - i); i++);
  if (olds.length === news.length) for (const item of freeNews) pairIfEqual(item, item);
  const equals = new Map<number, number[]>();
  for (const old of [...freeOlds].reverse()) {
    const print = prints.of(olds[old]!);
    if (equals.get(print)?.push(old) === undefined) equals.set(print, [old]);
  }
  for (const item of freeNews) pair(equals.get(prints.of(news[item]!))?.pop(), item);

  if (freeOlds.size * freeNews.size > 1) {
    for (const { old, item } of likenesses(olds, freeOlds, news, freeNews, prints)) pair(old, item);
  }

  let next = 0;
  for (const item of news.keys()) {
    pair(next, item);
    next = (pairs[item] ?? next - 1) + 1;
  }
  return pairs;
}

/** The pairs of items that have telling values in common, those with the most first. */
function likenesses(
  olds: readonly Tree[],
  freeOlds: ReadonlySet<number>,
  news: readonly Tree[],
  freeNews: ReadonlySet<number>,
  prints: Fingerprints,
): { readonly old: number; readonly item: number }[] {
  const owners = new Map<string, number | undefined>();
  for (const old of freeOlds) {
    for (const leaf of leavesOf(olds[old]!, prints)) owners.set(leaf, owners.has(leaf) ? undefined : old);
  }
  return [...freeNews]
    .flatMap((item) => {
      const votes = new Map<number, number>();
      for (const leaf of leavesOf(news[item]!, prints)) {
        const old = owners.get(leaf);
        if (old !== undefined) votes.set(old, (votes.get(old) ?? 0) + 1);
      }
      return [...votes].map(([old, count]) => ({ old, item, count }));
    })
    .sort((a, b) => b.count - a.count);
}

/** Each scalar in a tree, with the name of the member that it is in. */
function leavesOf(tree: Tree, prints: Fingerprints, name = '', leaves = new Set<string>()): Set<string> {
  const value = contentOf(tree);
  if (!isContainer(value)) return leaves.add(`${prints.of(value)} ${name}`);
  for (const [key, item] of value.entries()) leavesOf(item, prints, typeof key === 'string' ? key : name, leaves);
  return leaves;
}
