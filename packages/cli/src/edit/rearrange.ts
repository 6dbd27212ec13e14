import { array, map, string, stringify, type Path } from '@wirefit/core';
import { open, type PatchOperation } from '@wirefit/document';
import { parsePointer } from '@wirefit/document/engine';
import { needHeap } from '../memory/heap.js';
import { Leaves } from '../tree/leaves.js';
import { hasSameContent, type Tree } from '../tree/tree.js';
import type { Operation } from './operations.js';

/** How the items of an array get to the places that they have in an edited one. */
export interface Rearrangement {
  /** They remove and move items, and add a null for each new one. */
  readonly operations: Operation[];
  /** What then stands at each index. Nothing, for a new item. */
  readonly items: (Tree | undefined)[];
}

const FlatItems = array(map(string(), string()));
/** The items have been read within the limits, and their flat form is longer. */
const UNLIMITED = { limits: { input: Infinity, output: Infinity } };
/** The heap that the library takes to match one flat item, or one member of it. */
const BYTES_AN_ENTRY = 400;

/** An edited file has no object identity, so the library is asked which items are copies of which. */
export function rearrange(olds: readonly Tree[], news: readonly Tree[], path: Path): Rearrangement {
  // Only the part that differs is worth opening as a document.
  const shorter = Math.min(olds.length, news.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && hasSameContent(olds[head]!, news[head]!)) head++;
  while (head + tail < shorter && hasSameContent(olds.at(-1 - tail)!, news.at(-1 - tail)!)) tail++;
  const before = olds.slice(head, olds.length - tail);
  const after = news.slice(head, news.length - tail);

  const operations: Operation[] = [];
  const middle: (Tree | undefined)[] = [...before];
  const at = (index: number): Path => [...path, head + index];
  const add = (index: number): void => {
    needHeap();
    middle.splice(index, 0, undefined);
    operations.push({ op: 'add', path: at(index), value: null });
  };
  const remove = (index: number): void => {
    needHeap();
    middle.splice(index, 1);
    operations.push({ op: 'remove', path: at(index) });
  };

  for (const change of before.length * after.length > 1 ? changesBetween(before, after) : []) {
    const index = itemIndex(change.path);
    if (index === undefined) continue;
    if (change.op === 'add') add(index);
    else if (change.op === 'remove') remove(index);
    else if (change.op === 'move') {
      const from = itemIndex(change.from)!;
      middle.splice(index, 0, ...middle.splice(from, 1));
      operations.push({ op: 'move', from: at(from), path: at(index) });
    }
  }
  // With nothing to choose between, items go by position.
  while (middle.length > after.length) remove(middle.length - 1);
  while (middle.length < after.length) add(middle.length);
  return { operations, items: [...olds.slice(0, head), ...middle, ...olds.slice(olds.length - tail)] };
}

/** Flat items are alike by values at any depth, and leave the library no inner arrays to match in vain. */
function changesBetween(olds: readonly Tree[], news: readonly Tree[]): PatchOperation[] {
  const leaves = new Leaves();
  // An item that has stayed in place is only its index, so that no equal item, packed otherwise, is taken for it.
  const stayed = olds.map((old, i) => olds.length === news.length && hasSameContent(old, news[i]!));
  const flat = (items: readonly Tree[]): Map<string, string>[] =>
    items.map((item, i) => (stayed[i] ? new Map([['', String(i)]]) : leaves.flatten(item)));
  const [before, after] = [flat(olds), flat(news)];
  const text = stringify(FlatItems, before, UNLIMITED);
  const entries = [...before, ...after].reduce((count, item) => count + 1 + item.size, 0);
  needHeap(entries * BYTES_AN_ENTRY + 4 * text.length);
  return open(FlatItems, text, UNLIMITED).changes(after);
}

/** Nothing for a pointer that leads into an item. */
function itemIndex(pointer: string): number | undefined {
  const steps = parsePointer(pointer)!;
  return steps.length === 1 ? Number(steps[0]) : undefined;
}
