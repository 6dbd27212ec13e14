// Edits among siblings that have two readings. Each is refused only if something is at stake.
import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import { byContent, byKey, type MatchContext } from './context.js';
import { evidenceIn } from './likeness.js';
import { areInterchangeable, hasComments, hasUndeclared, refuseCopies } from './stakes.js';

/** A copy has the key of a sibling that has moved away, alone or with its list. Either could be the original. */
export function refuseForks(context: MatchContext, copies: readonly DraftNode[], moved: readonly DraftNode[]): void {
  if (copies.length === 0 || moved.length === 0) return;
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
  const originals = byKey(context, parent, moved);
  for (const [key, same] of byKey(context, parent, copies)) {
    const olds = originals.get(key) ?? [];
    if (olds.some((old) => alignment.hasUndeclared(old))) refuseCopies(context, same, olds);
  }
}

/**
 * The members that may have been swapped in, each with the originals that it equals. `{x: 1, y: 2}` to `{x: 2, y: 1}`
 * may be a swap. To `{x: 2, y: 3}` it is not, since `y` has evidently been edited where it stands.
 */
export function lookSwapped(olds: ReadonlySet<DraftNode>, news: ReadonlySet<DraftNode>): [DraftNode, DraftNode[]][] {
  const texts = groupBy(olds, ({ text }) => text);
  const hasTwin = ({ text, step }: DraftNode): boolean => texts.get(text)?.some((old) => old.step !== step) ?? false;
  if (![...news].some(hasTwin)) return [];
  const originals = byContent(olds);
  const members = byContent(news);
  const homes = new Map([...olds].map((old) => [old.step, old]));
  const vacated = new Map([...originals].map(([content, same]) => [content, same.length]));
  const edited = [...members.keys()].filter((content) => !originals.has(content));
  for (const content of edited) {
    for (const { step } of members.get(content) ?? []) {
      const held = homes.get(step)?.content;
      if (held === undefined) continue;
      vacated.set(held, vacated.get(held)! - 1);
      if (vacated.get(held) === 0) edited.push(held);
    }
    members.delete(content);
  }
  return [...members].flatMap(([content, same]) =>
    same.map((node): [DraftNode, DraftNode[]] => [node, originals.get(content)!]),
  );
}

/** Members have gone and others of the same model have come, which may be renamed and edited copies. */
export function refuseRenamed(context: MatchContext, nodes: readonly DraftNode[], gone: readonly DraftNode[]): void {
  if (gone.some((old) => hasUndeclared(context, old))) refuseCopies(context, nodes, gone);
  const commented = gone.filter((old) => hasComments(context, old) || context.alignment.commentsOf(old) !== undefined);
  // Under `json()` all is of one model, so it takes a name in common to be alike.
  const names = new Set(commented.flatMap((old) => old.children.map(({ step }) => step)));
  const alike = nodes.filter((node) => node.children.some(({ step }) => names.has(step)));
  if (commented.length > 0) refuseCopies(context, alike, commented);
}

/** Items that are alike but for their flags seem reordered. They may have had those flags changed instead. */
export function refuseReorderedTwins(
  context: MatchContext,
  olds: readonly DraftNode[],
  list: DraftNode,
  pairs: ReadonlyMap<DraftNode, DraftNode>,
): void {
  const paired = list.children.filter((item) => pairs.has(item));
  if (paired.every((item, i) => i === 0 || pairs.get(item)!.start > pairs.get(paired[i - 1]!)!.start)) return;
  const takers = new Map(paired.map((item) => [pairs.get(item), item]));
  const withoutFlags = (old: DraftNode): string | undefined =>
    old.isContainer ? old.content.replace(/true|false/g, '') : undefined;
  for (const twins of groupBy(olds, withoutFlags).values()) {
    const moved = twins.flatMap((old) => takers.get(old) ?? []).filter((item) => pairs.get(item)!.step !== item.step);
    if (twins.length > 1 && moved.length > 0 && !areInterchangeable(context, twins, twins.length))
      refuseCopies(context, moved, twins);
  }
}

/** An item with comments is gone. Likeness may give them to a copy only on good evidence, and may not drop them. */
export function refuseUnlessEvident(
  context: MatchContext,
  commented: readonly DraftNode[],
  likely: readonly [old: DraftNode, item: DraftNode][],
  items: readonly DraftNode[],
): void {
  const isEvident = evidenceIn(commented[0]!.parent!);
  const takers = new Map(likely);
  const settled = new Set(likely.filter(([old, item]) => isEvident(old, item)).map(([, item]) => item));
  const doubtful = commented.filter((old) => !settled.has(takers.get(old)!));
  if (doubtful.length > 0)
    refuseCopies(
      context,
      items.filter((item) => !settled.has(item)),
      doubtful,
    );
}

/** Some of several equal scalars are gone, and each stands for other text, such as an object that a fallback replaced. */
export function refuseLookAlikes({ alignment }: MatchContext, node: DraftNode, old: DraftNode): void {
  if (node.isContainer || node.elided || !node.isItem) return;
  throw editError(
    'ambiguous_edit',
    'Several items were read as this same value from different text, so the edit cannot tell which of them are gone',
    'Remove all of them or none, or remove one by its index with applyPatch().',
    node.path,
    alignment.sourceOf(old.parent!),
  );
}
