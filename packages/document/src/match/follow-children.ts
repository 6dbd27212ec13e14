import { isBuiltIn } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import { hasProperties } from '../lists/values.js';
import type { DraftNode } from '../tree/draft-node.js';
import type { MatchContext } from './context.js';
import type { Copies } from './copies.js';

/** Of the objects that share a key, only this many are weighed, which keeps the work linear. */
const MOST_RIVALS = 8;

/**
 * A copy that holds a vanished object's own child is that object: a spread passes children on as they are. The child
 * may also have been moved, so this gives way where a key or a place points to a pair that is more alike.
 */
export function followChildren({ identity }: MatchContext, copies: Copies): void {
  const isObjectNode = (node: DraftNode): boolean => node.opener === '{' && node.isContainer;
  const [olds, news] = [copies.vanished.filter(isObjectNode), copies.copies.filter(isObjectNode)];
  const owners = new Map<unknown, DraftNode>();
  for (const old of olds)
    for (const child of old.children.filter(isOwnChild)) owners.set(identity.survivor(child), old);
  owners.delete(undefined);
  if (owners.size === 0) return;

  const likeness = (old: DraftNode, copy: DraftNode): number => {
    const shared = copy.children.filter(
      (child) => old.child(child.step) && identity.agree(old.child(child.step)!, child),
    );
    // A string says more than a number or a flag does.
    return shared.length + shared.filter(({ opener }) => opener === '"').length;
  };
  const oldRivals = rivalsAmong(olds, identity.before, copies);
  const newRivals = rivalsAmong(news, identity.after, copies);
  const found: [copy: DraftNode, old: DraftNode][] = [];
  for (const copy of news) {
    const parents = copy.children.flatMap((child) => {
      const old = owners.get(identity.known(child));
      const same = old?.model === copy.model ? old?.child(child.step) : undefined;
      return same !== undefined && identity.sameObject(same, child) ? [old!] : [];
    });
    if (parents.length === 0) continue;
    const best = [...oldRivals(copy), ...parents].reduce((a, b) => (likeness(b, copy) > likeness(a, copy) ? b : a));
    const isOutdone = newRivals(best).some((other) => likeness(best, other) > likeness(best, copy));
    if (parents.includes(best) && !isOutdone) found.push([copy, best]);
  }
  for (const [copy, old] of found) copies.pair(copy, old);
}

/** Gives the function that finds, among the `candidates` of one draft, those with the key or the place of a node of the other. */
function rivalsAmong(
  candidates: readonly DraftNode[],
  root: DraftNode,
  copies: Copies,
): (node: DraftNode) => DraftNode[] {
  const byKey = groupBy(candidates, (node) => copies.keyOf(node));
  const all = new Set<DraftNode | undefined>(candidates);
  return (node) => {
    const inPlace = node.path.reduce<DraftNode | undefined>((parent, step) => parent?.child(step), root);
    return [...(byKey.get(copies.keyOf(node)) ?? []).slice(0, MOST_RIVALS), ...(all.has(inPlace) ? [inPlace!] : [])];
  };
}

/** A constant that many objects share, or a date that is passed along, says nothing about who holds it. */
function isOwnChild(child: DraftNode): boolean {
  const value = child.objects[0]?.value;
  if (!Array.isArray(value) && !isBuiltIn(value, Map) && !isBuiltIn(value, Set) && !hasProperties(value)) return false;
  return child.draft.placesOf(value).every(({ at }) => at >= child.start && at < child.end);
}
