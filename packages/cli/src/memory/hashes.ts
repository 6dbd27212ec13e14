/** 53 bits that stand for a text. Two texts can share them, so they may suggest a match but never prove one. */
export function hashOf(text: string): number {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A hash for two hashes in this order. */
export function hashOfBoth(first: number, second: number): number {
  let low = Math.imul(first, 0x01000193) ^ second;
  low = Math.imul(low ^ (low >>> 15), 0x85ebca6b);
  let high = Math.imul((first / 2 ** 32) ^ low, 0x5bd1e995) ^ (second / 2 ** 32);
  high = Math.imul(high ^ (high >>> 13), 0xc2b2ae35);
  return (high >>> 11) * 2 ** 32 + ((low ^ (high >>> 16)) >>> 0);
}

export const NONE = -1;

/** Finds where a hash is in a list, in a fraction of the memory of a `Map` and without its bound on the size. */
export class HashIndex {
  private readonly hashes: ArrayLike<number>;
  /** Open addressing, with the first position of each distinct hash. */
  private readonly slots: Int32Array;
  private readonly following: Int32Array;

  constructor(hashes: ArrayLike<number>) {
    this.hashes = hashes;
    this.slots = new Int32Array(2 * hashes.length + 1).fill(NONE);
    this.following = new Int32Array(hashes.length);
    for (let position = hashes.length - 1; position >= 0; position--) {
      const slot = this.slotOf(hashes[position]!);
      this.following[position] = this.slots[slot]!;
      this.slots[slot] = position;
    }
  }

  first(hash: number): number {
    return this.slots[this.slotOf(hash)]!;
  }

  /** The next position that has the same hash as this one. */
  after(position: number): number {
    return this.following[position]!;
  }

  /** The position of a hash that occurs exactly once. */
  only(hash: number): number {
    const first = this.first(hash);
    return first !== NONE && this.after(first) === NONE ? first : NONE;
  }

  private slotOf(hash: number): number {
    const { slots, hashes } = this;
    let slot = hash % slots.length;
    while (slots[slot] !== NONE && hashes[slots[slot]!] !== hash) slot = (slot + 1) % slots.length;
    return slot;
  }
}
