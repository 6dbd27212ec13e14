import { addTo } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';

/** An item of the array as it will be written. One that the model never saw has only its source index. */
export interface Placed {
  readonly index: number | undefined;
  readonly item?: DraftNode;
  readonly old?: DraftNode | undefined;
}

/**
 * Puts the items of an edited array in their order. Source items that a transform filtered out keep their places, and
 * if the edit reordered nothing then neither does a transform that sorts.
 */
export function arrangeItems(
  items: readonly Required<Placed>[],
  seen: ReadonlySet<number | undefined>,
  sourceCount: number,
): Placed[] {
  if (items.length === sourceCount && items.every(({ index }, i) => index === i)) return [...items];
  const kept = items.filter(({ index }) => index !== undefined);
  const reordered = kept.some((placed, i) => i > 0 && placed.old!.start < kept[i - 1]!.old!.start);
  const queue = reordered ? kept : [...kept].sort((a, b) => a.index! - b.index!);
  const slots = new Set(kept.map(({ index }) => index));

  /** The new items, by the kept one that they follow. Those at the very end stay there. */
  const following = new Map<Placed | 'start' | 'end', Placed[]>();
  let previous: Placed | 'start' | 'end' = kept.length > 0 ? 'start' : 'end';
  for (const placed of items) {
    if (placed.index !== undefined) previous = placed === kept.at(-1) ? 'end' : placed;
    else addTo(following, previous, placed);
  }

  const groups: Placed[][] = [following.get('start') ?? []];
  for (let index = 0, next = 0; index < sourceCount; index++) {
    if (slots.has(index)) groups.push([queue[next]!], following.get(queue[next++]!) ?? []);
    else if (!seen.has(index)) groups.push([{ index }]);
  }
  groups.push(following.get('end') ?? []);
  return groups.flat();
}
