import { Decimal } from '@wirefit/core';
import { needHeapToGrow } from '../memory/heap.js';
import { isPacked, type Members, type Tree } from '../tree/tree.js';

/** The values of each member across several objects, in the order in which the names first appear. */
export type Columns = ReadonlyMap<string, readonly Tree[]>;

export function columnsOf(objects: readonly Members[]): Columns {
  const columns = new Map<string, Tree[]>();
  for (const object of objects) {
    for (const [name, value] of object) {
      const column = columns.get(name);
      needHeapToGrow(column?.length ?? columns.size, 32);
      if (column === undefined) columns.set(name, [value]);
      else column.push(value);
    }
  }
  return columns;
}

export function kindOf(tree: Tree): string {
  if (tree instanceof Map) return 'object';
  if (tree instanceof Decimal) return 'number';
  return tree === null ? 'null' : Array.isArray(tree) ? 'array' : isPacked(tree) ? 'embedded' : typeof tree;
}

/** The kinds of the values, leaving out null, which goes with any. */
export function kindsOf(values: readonly Tree[]): Set<string> {
  return new Set(values.filter((value) => value !== null).map(kindOf));
}
