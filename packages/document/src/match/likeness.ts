import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';

/**
 * Pairs edited copies with originals by the parts that they have in common and no other original has, most parts first.
 * That is no proof, so it is not used where undeclared data is at stake.
 */
export function likeliestPairs(olds: readonly DraftNode[], items: readonly DraftNode[]): [DraftNode, DraftNode][] {
  const owners = new Map<string, DraftNode | undefined>();
  for (const old of olds) for (const part of partsOf(old)) owners.set(part, owners.has(part) ? undefined : old);

  const candidates = items.flatMap((item) => {
    const shared = new Map<DraftNode | undefined, number>();
    for (const owner of partsOf(item).map((part) => owners.get(part))) shared.set(owner, (shared.get(owner) ?? 0) + 1);
    return [...shared].flatMap(([old, count]) =>
      old?.opener === item.opener ? [{ old, item, score: count + (old.step === item.step ? 0.5 : 0) }] : [],
    );
  });
  const taken = new Set<DraftNode>();
  const pairs: [DraftNode, DraftNode][] = [];
  for (const { old, item } of candidates.sort((a, b) => b.score - a.score)) {
    if (taken.has(old) || taken.has(item)) continue;
    taken.add(old).add(item);
    pairs.push([old, item]);
  }
  return pairs;
}

/** An object's members, and an array's items wherever they stand. */
function partsOf(node: DraftNode): string[] {
  if (!node.isContainer) return [];
  return [...new Set(node.children.map(({ step, text }) => (typeof step === 'string' ? `${step}:${text}` : text)))];
}

/** A test for whether a copy is so like one item of `list` that the item's comments can go with it. */
export function evidenceIn(list: DraftNode): (old: DraftNode, item: DraftNode) => boolean {
  if (list.abridged) throw new NeedsFullDrafts();
  const holders = groupBy(list.children.flatMap(stringsOf), (string) => string);
  return (old, item) => {
    const kept = new Set(stringsOf(item));
    const strings = stringsOf(old);
    if (strings.some((string) => kept.has(string) && holders.get(string)!.length === 1)) return true;
    return old.step === item.step && strings.every((string) => kept.has(string));
  };
}

/** An object's members that are strings, each with its name. */
export function stringsOf(node: DraftNode): string[] {
  if (node.opener !== '{' || !node.isContainer) return [];
  return node.children.filter(({ opener }) => opener === '"').map(({ step, text }) => `${step}:${text}`);
}
