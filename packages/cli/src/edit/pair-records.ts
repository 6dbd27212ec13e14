import { HashIndex, hashOf, NONE } from '../memory/hashes.js';
import { NumberList } from '../memory/number-list.js';
import { contentText, valueTexts } from '../tree/content-text.js';
import type { Tree } from '../tree/tree.js';
import { rearrange } from './rearrange.js';

/** Trees that are built each time that they are asked for. */
export interface TreeList {
  readonly length: number;
  readonly at: (index: number) => Tree;
}

/** Up to this much on either side is matched as the items of an array are, with all of it in memory. */
const FEW_RECORDS = 2000;
const FEW_CHARACTERS = 250_000;

/** For each new record, the index of the old one that it is a copy of, or `NONE`. */
export function pairRecords(olds: TreeList, news: TreeList): ArrayLike<number> {
  const before = loadIfFew(olds);
  const after = before && loadIfFew(news);
  return before && after ? pairAsItems(before, after) : new Pairing(olds, news).sources;
}

function loadIfFew(list: TreeList): Tree[] | undefined {
  if (list.length > FEW_RECORDS) return undefined;
  const trees: Tree[] = [];
  for (let size = 0; trees.length < list.length;) {
    const tree = list.at(trees.length);
    size += contentText(tree).length;
    if (size > FEW_CHARACTERS) return undefined;
    trees.push(tree);
  }
  return trees;
}

function pairAsItems(olds: readonly Tree[], news: readonly Tree[]): number[] {
  const sources = [...olds.keys()];
  for (const operation of rearrange(olds, news, []).operations) {
    const index = operation.path[0] as number;
    if (operation.op === 'move') sources.splice(index, 0, ...sources.splice(operation.from[0] as number, 1));
    else if (operation.op === 'remove') sources.splice(index, 1);
    else sources.splice(index, 0, NONE);
  }
  return sources;
}

/**
 * The rules for items, applied to hashes: equal content, then values that only one record has, then position. A pair
 * only says which line is edited into which, so a collision cannot change the content of the result.
 */
class Pairing {
  readonly sources: Int32Array;
  private readonly taken: Uint8Array;

  constructor(olds: TreeList, news: TreeList) {
    this.sources = new Int32Array(news.length).fill(NONE);
    this.taken = new Uint8Array(olds.length);
    this.byContent(contentHashes(olds), contentHashes(news));
    this.byValues(
      valueHashes(olds, (old) => this.isFree(old)),
      valueHashes(news, (index) => this.sources[index] === NONE),
    );
    this.byPosition();
  }

  private isFree(old: number): boolean {
    return this.taken[old] === 0;
  }

  private pair(old: number, index: number): void {
    this.sources[index] = old;
    this.taken[old] = 1;
  }

  private byContent(olds: Float64Array, news: Float64Array): void {
    // A record that has stayed in place is not taken for an equal one before it.
    if (olds.length === news.length) {
      for (let index = 0; index < news.length; index++) if (olds[index] === news[index]) this.pair(index, index);
    }
    const table = new HashIndex(olds);
    // At the first of each set of equal records, how far that set is used up.
    const cursors = new Int32Array(olds.length).map((_, old) => old);
    for (let index = 0; index < news.length; index++) {
      const first = this.sources[index] === NONE ? table.first(news[index]!) : NONE;
      if (first === NONE) continue;
      let old = cursors[first]!;
      while (old !== NONE && !this.isFree(old)) old = table.after(old);
      cursors[first] = old;
      if (old !== NONE) this.pair(old, index);
    }
  }

  /** An old record goes to the new one that shares the most such values with it. */
  private byValues(olds: Values, news: Values): void {
    const oldTable = new HashIndex(olds.hashes.view());
    const newTable = new HashIndex(news.hashes.view());
    const claimants = new Int32Array(this.taken.length).fill(NONE);
    const strengths = new Uint32Array(this.taken.length);
    for (let at = 0; at < news.hashes.length;) {
      const index = news.owners.get(at);
      const shared = new Map<number, number>();
      for (; at < news.hashes.length && news.owners.get(at) === index; at++) {
        const hash = news.hashes.get(at);
        const found = newTable.only(hash) === NONE ? NONE : oldTable.only(hash);
        if (found === NONE) continue;
        const old = olds.owners.get(found);
        shared.set(old, (shared.get(old) ?? 0) + 1);
      }
      const [old, strength] = [...shared].sort(([, a], [, b]) => b - a)[0] ?? [NONE, 0];
      if (old === NONE || strength <= strengths[old]!) continue;
      claimants[old] = index;
      strengths[old] = strength;
    }
    claimants.forEach((index, old) => {
      if (index !== NONE) this.pair(old, index);
    });
  }

  /** A record that is left takes the old one that follows the source of the record before it. */
  private byPosition(): void {
    let next = 0;
    for (let index = 0; index < this.sources.length; index++) {
      if (this.sources[index] === NONE && this.isFree(next)) this.pair(next, index);
      if (this.sources[index] !== NONE) next = this.sources[index]! + 1;
    }
  }
}

function contentHashes(list: TreeList): Float64Array {
  return new Float64Array(list.length).map((_, index) => hashOf(contentText(list.at(index))));
}

/** The distinct values of some records, in the order of the records, each with the index of its own. */
interface Values {
  readonly hashes: NumberList;
  readonly owners: NumberList;
}

function valueHashes(list: TreeList, isWanted: (index: number) => boolean): Values {
  const hashes = new NumberList(Float64Array);
  const owners = new NumberList(Uint32Array);
  for (let index = 0; index < list.length; index++) {
    if (!isWanted(index)) continue;
    for (const text of valueTexts(list.at(index))) {
      hashes.add(hashOf(text));
      owners.add(index);
    }
  }
  return { hashes, owners };
}
