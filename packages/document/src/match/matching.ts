import type { Path } from '@wirefit/contract';
import { groupBy } from '../group-by.js';
import type { DraftNode } from '../merge/draft-node.js';
import { editError, NeedsFullDrafts } from '../merge/errors.js';
import type { Alignment } from './alignment.js';
import type { Identity } from './identity.js';

/** What it takes to tell which part of the source a copy stands for. */
export interface Matching {
  readonly alignment: Alignment;
  readonly identity: Identity;
  /** The key that the user declared for an object at `path`, as it was read or as it is now. */
  readonly keyOf: ((item: object, path: Path, asRead: boolean) => unknown) | undefined;
}

/** The children of `container`, or of what it was read as, by the key that the user declared. */
export function byKey(
  { keyOf }: Matching,
  container: DraftNode,
  nodes: Iterable<DraftNode>,
  asRead: boolean,
): Map<unknown, DraftNode[]> {
  const { path } = container;
  return groupBy(nodes, ({ objects: [note], step }) => note && keyOf?.(note.value as object, [...path, step], asRead));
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

/** Fails if one of these values could be given what one of those originals has undeclared. Objects that were read bring their own. */
export function refuseCopies(
  { alignment, identity }: Matching,
  nodes: readonly DraftNode[],
  olds: readonly DraftNode[],
): void {
  const holdsCopy = (node: DraftNode): boolean =>
    node.isContainer && identity.known(node) === undefined && (node.opener === '{' || node.children.some(holdsCopy));
  const hidesItems = (old: DraftNode): boolean =>
    old.opener === '[' && (alignment.hidesItems(old) || old.children.some(hidesItems));
  const copy =
    nodes.find(holdsCopy) ?? (olds.some(hidesItems) ? nodes.find(({ opener }) => opener === '[') : undefined);
  if (copy === undefined) return;
  throw editError(
    'ambiguous_edit',
    'It is not clear which object of the source this one is, and the source has members there that the model does not declare',
    "The edit or a transform has made a copy. Keep the object that was read, or tell open() what identifies one with its `key` option, such as `key: 'id'`.",
    copy.path,
    alignment.sourceOf(olds[0]!.parent!),
  );
}
