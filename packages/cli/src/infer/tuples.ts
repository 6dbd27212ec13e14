import type { Tree } from '../tree/tree.js';
import { kindsOf } from './columns.js';

const MOST_POSITIONS = 8;

/** Whether an array is short and has several kinds of value, as a tuple does. */
export function mayBeTuple(items: readonly Tree[]): boolean {
  return items.length <= MOST_POSITIONS && kindsOf(items).size > 1;
}

/** The values at each position, if there are several arrays and all have the same kinds in the same order. */
export function positionsOf(arrays: readonly (readonly Tree[])[]): Tree[][] | undefined {
  const [first, second] = arrays;
  if (second === undefined || !arrays.every((items) => items.length === first!.length && mayBeTuple(items)))
    return undefined;
  const positions = first!.map((_, index) => arrays.map((items) => items[index]!));
  return positions.every((values) => kindsOf(values).size <= 1) ? positions : undefined;
}
