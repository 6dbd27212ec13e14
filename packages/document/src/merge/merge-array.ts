import { groupBy } from '../lists/group-by.js';
import { matchItems } from '../match/match-items.js';
import { Container } from '../splice/container.js';
import type { Entry } from '../splice/entries.js';
import { below, copyNode, type Target } from '../splice/target.js';
import type { Style } from '../text/style.js';
import type { DraftNode } from '../tree/draft-node.js';
import type { SourceNode } from '../tree/source-node.js';
import { arrangeItems } from './arrange-items.js';
import type { Merger } from './merger.js';
import { Waiting } from './waiting.js';

/** Writes an array of the source with its items edited, moved, removed or added. */
export function mergeArray(merger: Merger, node: DraftNode, old: DraftNode, source: SourceNode, target: Target): void {
  const { identity, alignment } = merger.context;
  const indexes = alignment.items(old, source);
  const items = matchItems(merger.context, old, node).map((match, i) => ({
    item: node.children[i]!,
    old: old.children[match ?? -1],
    index: indexes[match ?? -1],
  }));
  const rewritten = alignment.rewritten.has(old);
  // Items that the model filled in at the end, as a row's defaults, are not written unless they have changed.
  for (
    let last;
    !rewritten && (last = items.at(-1)) && last.index === undefined && last.old && identity.agree(last.old, last.item);
  )
    items.pop();
  const seen = new Set(rewritten ? source.entries.keys() : indexes);
  if (alignment.hidesItems(old, source)) {
    merger.passedHiddenItems = true;
    const stayed = items.filter(({ item, old: before }) => before?.text === item.text).map(({ index }) => index);
    for (const index of repeatsOfRemoved(source, seen, new Set(stayed))) seen.add(index);
  }
  const placed = arrangeItems(items, seen, source.entries.length);
  const moves = target.pointer === undefined ? undefined : removeItems(merger, placed, source.entries.length, target);
  const entries = placed.map(({ index, item, old: before }, position): Entry => {
    const unchanged = item === undefined || (index !== undefined && identity.agree(before!, item));
    if (unchanged && item?.objects[0] !== undefined)
      identity.originals.set(item.objects[0].given, before!.objects[0]?.value);
    if (unchanged && moves === undefined) return { index };
    const here = source.entries[index ?? -1]?.node;
    const write = (style: () => Style): void => {
      if (index !== undefined) moves?.(index, position);
      if (unchanged) copyNode(here!, target);
      else merger.value(item, before, here, { ...target, style, pointer: below(target, position) });
    };
    const mayBring = index === undefined && source.log.source.grammar !== undefined;
    return { index, write, comments: mayBring ? merger.commentsFor(item!, old) : undefined };
  });
  new Container(source, target.style).write(target.out, entries);
}

/** The scalars that reading dropped as repeats of one that is now gone. Like a member's duplicates, they go with it. */
function repeatsOfRemoved(
  { entries }: SourceNode,
  seen: ReadonlySet<number | undefined>,
  stayed: ReadonlySet<number | undefined>,
): number[] {
  const scalars = [...entries.keys()].filter((index) => !entries[index]!.node.isContainer);
  return [...groupBy(scalars, (index) => entries[index]!.node.text).values()]
    .filter((same) => same.some((index) => seen.has(index)) && !same.some((index) => stayed.has(index)))
    .flat();
}

/** Records the removals, and gives the function that records moving each kept item to its place, from the front. */
function removeItems(
  merger: Merger,
  placed: readonly { index: number | undefined }[],
  count: number,
  target: Target,
): (index: number, position: number) => void {
  const kept = new Set(placed.map(({ index }) => index));
  const waiting = new Waiting(count);
  for (let index = count - 1; index >= 0; index--) {
    if (kept.has(index)) waiting.change(index, 1);
    else merger.operations.push({ op: 'remove', path: below(target, index)! });
  }
  return (index, position) => {
    const from = position + waiting.before(index);
    waiting.change(index, -1);
    if (from !== position)
      merger.operations.push({ op: 'move', from: below(target, from)!, path: below(target, position)! });
  };
}
