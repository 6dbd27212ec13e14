import { groupBy } from '../lists/group-by.js';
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
  const { alignment } = merger.context;
  const { places, origins, unchanged } = merger.matched;
  const indexes = alignment.items(old, source);
  const items = node.children.map((item) => {
    const place = places.get(item);
    return { item, old: place, index: place && indexes[place.step as number] };
  });
  const stays = (item: DraftNode): boolean => unchanged.has(item) && origins.get(item) === places.get(item);
  const rewritten = alignment.rewritten.has(old);
  // Items that the model filled in at the end, as a row's defaults, are not written unless they have changed.
  while (!rewritten && items.length > 0 && items.at(-1)!.index === undefined && stays(items.at(-1)!.item)) items.pop();
  const seen = new Set(rewritten ? source.entries.keys() : indexes);
  if (alignment.hidesItems(old)) {
    const stayed = items.filter(({ item, old: before }) => before?.text === item.text).map(({ index }) => index);
    for (const index of repeatsOfRemoved(source, seen, new Set(stayed))) seen.add(index);
  }
  const placed = arrangeItems(items, seen, source.entries.length);
  const { skipped } = node;
  const pointerAt = (position: number): string | undefined => below(target, position + skipped);
  const moves =
    target.pointer === undefined ? undefined : removeItems(merger, placed, source.entries.length, pointerAt);
  const entries = placed.map(({ index, item }, position): Entry => {
    if (index === undefined) return merger.newEntry(item!, target, pointerAt(position));
    const isCopied = item === undefined || stays(item);
    if (isCopied && moves === undefined) return { index };
    const here = source.entries[index]!.node;
    const write = (style: () => Style): void => {
      moves?.(index, position);
      if (isCopied) copyNode(here, target);
      else merger.value(item, here, { ...target, style, pointer: pointerAt(position) });
    };
    return { index, write, comments: isCopied ? undefined : merger.commentsFor(item, target) };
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
  pointerAt: (position: number) => string | undefined,
): (index: number, position: number) => void {
  const kept = new Set(placed.map(({ index }) => index));
  const waiting = new Waiting(count);
  for (let index = count - 1; index >= 0; index--) {
    if (kept.has(index)) waiting.change(index, 1);
    else merger.operations.push({ op: 'remove', path: pointerAt(index)! });
  }
  return (index, position) => {
    const from = position + waiting.before(index);
    waiting.change(index, -1);
    if (from !== position) merger.operations.push({ op: 'move', from: pointerAt(from)!, path: pointerAt(position)! });
  };
}
