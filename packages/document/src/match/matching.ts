import type { Path } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import type { Alignment } from './alignment.js';
import type { Identity } from './identity.js';

/** What it takes to tell which part of the source a copy stands for. */
export interface Matching {
  readonly alignment: Alignment;
  readonly identity: Identity;
  /** The key that the user declared for an object at `path`, as it was read or as it is now. */
  readonly keyOf: ((item: object, path: Path, asRead: boolean) => unknown) | undefined;
}

/** The key that the user declared for a value, and the object that has it: the outermost, or what that wraps. */
export function keyIn(
  { keyOf }: Matching,
  node: DraftNode,
  path: Path,
  asRead: boolean,
): { key: unknown; object: unknown } | undefined {
  for (const object of new Set(node.objects.map(({ value }) => value))) {
    const key = keyOf?.(object as object, path, asRead);
    if (key !== undefined) return { key, object };
  }
  return undefined;
}

/** The children of `container`, or of what it was read as, by key. */
export function byKey(
  context: Matching,
  container: DraftNode,
  nodes: Iterable<DraftNode>,
  asRead: boolean,
): Map<unknown, DraftNode[]> {
  const { path } = container;
  return groupBy(nodes, (node) => keyIn(context, node, [...path, node.step], asRead)?.key);
}

export function byContent(nodes: Iterable<DraftNode>): Map<unknown, DraftNode[]> {
  return groupBy(nodes, (node) => {
    if (node.abridged) throw new NeedsFullDrafts();
    return node.content;
  });
}

/** Whether an original has undeclared data that a wrong match would misplace. An object that is still there keeps its own. */
export function isAtStake({ alignment, identity }: Matching, old: DraftNode): boolean {
  return alignment.hasUndeclared(old, alignment.sourceOf(old), (part) => identity.survivor(part) !== undefined);
}

/** Whether equal values can take these originals in any order, since a mistake would misplace nothing. */
export function areInterchangeable(context: Matching, olds: readonly DraftNode[], takers: number): boolean {
  if (!olds.some((old) => isAtStake(context, old))) return true;
  return takers <= olds.length && new Set(olds.map((old) => context.alignment.sourceOf(old)?.text)).size === 1;
}

/** Fails if a copy has the key of a sibling that has moved away, alone or with its list, since only one of the two can keep its undeclared data. */
export function refuseForks(context: Matching, copies: readonly DraftNode[], moved: readonly DraftNode[]): void {
  if (context.keyOf === undefined || copies.length === 0 || moved.length === 0) return;
  const { alignment, identity } = context;
  const parent = copies[0]!.parent!;
  if (moved.some(({ elided }) => elided)) throw new NeedsFullDrafts();
  const lists = groupBy(moved, ({ opener, step }) => (opener === '[' ? step : undefined));
  for (const copy of copies) {
    const [list] = lists.get(copy.step) ?? [];
    if (list && copy.opener === '[')
      refuseForks(
        context,
        copy.children.filter((item) => identity.isCopy(item)),
        list.children,
      );
  }
  const originals = byKey(context, parent, moved, true);
  for (const [key, same] of byKey(context, parent, copies, false)) {
    const olds = originals.get(key) ?? [];
    if (olds.some((old) => alignment.hasUndeclared(old, alignment.sourceOf(old)))) refuseCopies(context, same, olds);
  }
}

/** Fails if one of these values could be given what one of those originals has undeclared. Objects that were read bring their own. */
export function refuseCopies(
  { alignment, identity, keyOf }: Matching,
  nodes: readonly DraftNode[],
  olds: readonly DraftNode[],
): void {
  const holdsCopy = (node: DraftNode): boolean =>
    node.isContainer && identity.isCopy(node) && (node.opener === '{' || node.children.some(holdsCopy));
  const hidesItems = (old: DraftNode): boolean =>
    old.opener === '[' && (alignment.hidesItems(old) || old.children.some(hidesItems));
  const copy =
    nodes.find(holdsCopy) ?? (olds.some(hidesItems) ? nodes.find(({ opener }) => opener === '[') : undefined);
  if (copy === undefined) return;
  throw editError(
    'ambiguous_edit',
    'This object may be new or a copy, and the source has undeclared members that a wrong guess would misplace',
    keyOf === undefined
      ? "Tell open() what identifies an object with its `key` option, such as `key: 'id'`. Or change the object that was read in place, or wrap a new one in asNew()."
      : 'The `key` option does not settle it: the key is missing, repeated or changed. It takes the name that a property has in your value. Or change the object that was read in place, or wrap a new one in asNew().',
    copy.path,
    alignment.sourceOf(olds[0]!.parent!),
  );
}
