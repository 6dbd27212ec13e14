import { HashIndex, NONE } from '../memory/hashes.js';
import { NumberList } from '../memory/number-list.js';
import type { Fingerprints } from './fingerprints.js';

/** In the place of an index, where more than one item has a value. */
const SEVERAL = -2;

/**
 * For each new item, the index of the old one that it is a copy of, or `NONE`. These are the rules for items, applied
 * to hashes: equal content, then values that only one item has, then position. A pair only says which item is edited
 * into which, so a collision cannot change the content of the result.
 */
export function pairByHashes(olds: Fingerprints, news: Fingerprints): Int32Array {
  const pairing = new Pairing(olds, news);
  pairing.byContent();
  pairing.byValues();
  pairing.byPosition();
  return pairing.sources;
}

/** The tables are all about the new items. The old ones, which may be far more, only pass by. */
class Pairing {
  readonly sources: Int32Array;
  private readonly olds: Fingerprints;
  private readonly news: Fingerprints;
  private readonly taken: Uint8Array;
  /** How many more pairs there can be. */
  private open: number;

  constructor(olds: Fingerprints, news: Fingerprints) {
    this.olds = olds;
    this.news = news;
    this.sources = new Int32Array(news.length).fill(NONE);
    this.taken = new Uint8Array(olds.length);
    this.open = Math.min(olds.length, news.length);
  }

  byContent(): void {
    const { olds, news, sources } = this;
    const hashes = new Float64Array(news.length).map((_, index) => news.content(index));
    this.inPlace(hashes);
    const table = new HashIndex(hashes);
    // At the first of each set of equal items, how far that set is used up.
    const cursors = new Int32Array(news.length).map((_, index) => index);
    for (let old = 0; old < olds.length && this.open > 0; old++) {
      const first = this.isFree(old) ? table.first(olds.content(old)) : NONE;
      if (first === NONE) continue;
      let index = cursors[first]!;
      while (index !== NONE && sources[index] !== NONE) index = table.after(index);
      cursors[first] = index;
      if (index !== NONE) this.pair(old, index);
    }
  }

  /** An old item goes to the new one that shares the most such values with it. */
  byValues(): void {
    if (this.open === 0) return;
    const { owners, holders } = this.uniqueValues();
    const claims = new Int32Array(this.news.length).fill(NONE);
    const strengths = new Uint32Array(this.news.length);
    for (let at = 0; at < owners.length;) {
      const index = owners.get(at);
      const shared = new Map<number, number>();
      for (; at < owners.length && owners.get(at) === index; at++) {
        const old = holders[at]!;
        if (old !== NONE && old !== SEVERAL) shared.set(old, (shared.get(old) ?? 0) + 1);
      }
      [claims[index], strengths[index]] = [...shared].sort(([, a], [, b]) => b - a)[0] ?? [NONE, 0];
    }
    const strongestFirst = new Uint32Array(claims.length).map((_, index) => index);
    strongestFirst.sort((a, b) => strengths[b]! - strengths[a]! || a - b);
    for (const index of strongestFirst) if (this.isFree(claims[index]!)) this.pair(claims[index]!, index);
  }

  /** An item that is left takes the old one that follows the source of the item before it. */
  byPosition(): void {
    let next = 0;
    for (let index = 0; index < this.sources.length; index++) {
      if (this.sources[index] === NONE && this.isFree(next)) this.pair(next, index);
      if (this.sources[index] !== NONE) next = this.sources[index]! + 1;
    }
  }

  /** An item that has stayed in place, counted from either end, is not taken for an equal one elsewhere. */
  private inPlace(hashes: Float64Array): void {
    const { olds } = this;
    const shift = olds.length - hashes.length;
    const stays = (old: number, index: number): boolean => olds.content(old) === hashes[index];
    if (shift === 0) {
      for (let index = 0; index < hashes.length; index++) if (stays(index, index)) this.pair(index, index);
      return;
    }
    for (let index = 0; this.open > 0 && stays(index, index); index++) this.pair(index, index);
    for (let index = hashes.length - 1; this.open > 0 && stays(index + shift, index); index--) {
      this.pair(index + shift, index);
    }
  }

  /** For each value of each new item that is left: that item, and the old one with it if no other on either side has it. */
  private uniqueValues(): { readonly owners: NumberList; readonly holders: Int32Array } {
    const { olds, news } = this;
    const hashes = new NumberList(Float64Array);
    const owners = new NumberList(Uint32Array);
    for (let index = 0; index < news.length; index++) {
      if (this.sources[index] !== NONE) continue;
      const distinct = new Set<number>();
      news.eachValue(index, (hash) => distinct.add(hash));
      for (const hash of distinct) {
        hashes.add(hash);
        owners.add(index);
      }
    }
    const table = new HashIndex(hashes.view());
    const holders = new Int32Array(hashes.length).fill(NONE);
    for (let old = 0; old < olds.length && hashes.length > 0; old++) {
      if (!this.isFree(old)) continue;
      olds.eachValue(old, (hash) => {
        const at = table.only(hash);
        if (at !== NONE) holders[at] = holders[at] === NONE || holders[at] === old ? old : SEVERAL;
      });
    }
    return { owners, holders };
  }

  /** False where there is no such item. */
  private isFree(old: number): boolean {
    return this.taken[old] === 0;
  }

  private pair(old: number, index: number): void {
    this.sources[index] = old;
    this.taken[old] = 1;
    this.open--;
  }
}
