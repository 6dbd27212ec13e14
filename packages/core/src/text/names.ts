import { plainEnd } from './buffers.js';
import type { Scanner } from './scanner.js';

/** The bytes of `text` as 32-bit words, each followed by the mask of the bytes that count. */
export function toWords(text: string): number[] {
  const words: number[] = [];
  for (let at = 0; at < text.length; at += 4) {
    let word = 0;
    let mask = 0;
    for (let i = 0; i < 4 && at + i < text.length; i++) {
      word |= text.charCodeAt(at + i) << (8 * i);
      mask |= 255 << (8 * i);
    }
    words.push(word, mask);
  }
  return words;
}

/** Whether a string is spelled in JSON, and in narrowed text, as itself between quotes. */
export function isPlain(name: string): boolean {
  return /^[ !#-[\]-~]*$/.test(name);
}

/** How loosely a name matched: 0 is exactly, then by alias, then either of those in another letter case. */
export const EXACTNESS_SHIFT = 24;
export const INDEX_MASK = 0xffffff;

/** Finds which of a fixed list of names comes next, without making a string of it. */
export class NameTable {
  private readonly exact = new Map<string, number>();
  private readonly folded: Map<string, number> | undefined;
  /** For each name: where its words start in `words`, and its length with quotes, or 0 if it is not plain. */
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly words: Int32Array;
  /** A hash table of the plain names, by open addressing, holding each index plus one. */
  private readonly buckets: Int32Array;
  /** Whether a plainly spelled name that is not in `buckets` is sure to be unknown. */
  private readonly complete: boolean;

  /** Each entry is a name followed by its aliases, and `ignoreCase` says which entries match in any letter case. */
  constructor(entries: readonly (readonly string[])[], ignoreCase: readonly boolean[] = []) {
    const words: number[] = [];
    this.folded = ignoreCase.includes(true) ? new Map() : undefined;
    this.starts = new Int32Array(entries.length + 1);
    this.lengths = new Int32Array(entries.length + 1);
    this.buckets = new Int32Array(4 << (32 - Math.clz32(entries.length)));
    const mask = this.buckets.length - 1;
    entries.forEach((names, index) => {
      names.forEach((name, order) => {
        const match = index | (Math.min(order, 1) << EXACTNESS_SHIFT);
        this.exact.set(name, match);
        if (ignoreCase[index] && this.folded?.has(name.toLowerCase()) === false)
          this.folded.set(name.toLowerCase(), match + (2 << EXACTNESS_SHIFT));
      });
      const name = names[0]!;
      if (!isPlain(name)) return;
      const quoted = `"${name}"`;
      this.starts[index] = words.length;
      this.lengths[index] = quoted.length;
      words.push(...toWords(quoted));
      let bucket = hash(
        name.length,
        quoted.charCodeAt(1),
        quoted.charCodeAt(name.length),
        quoted.charCodeAt((name.length >> 1) + 1),
      );
      while (this.buckets[bucket & mask] !== 0) bucket++;
      this.buckets[bucket & mask] = index + 1;
    });
    this.words = Int32Array.from(words);
    this.complete = this.folded === undefined && entries.every((names) => names.length === 1 && isPlain(names[0]!));
  }

  /** A name's index, with its exactness in the high bits, or -1. */
  lookup(name: string): number {
    return this.exact.get(name) ?? this.folded?.get(name.toLowerCase()) ?? -1;
  }

  /** Reads the string at the scanner's position, and answers as `lookup`. Names mostly come in order: try `likely` first. */
  read(scanner: Scanner, likely: number): number {
    if (!this.isAt(likely, scanner.view, scanner.pos)) return this.search(scanner);
    scanner.pos += this.lengths[likely]!;
    return likely;
  }

  /** Moves past a name and a colon directly after it, if that is what comes next. */
  pass(scanner: Scanner, index: number): boolean {
    const end = scanner.pos + this.lengths[index]!;
    if (!this.isAt(index, scanner.view, scanner.pos) || scanner.bytes[end] !== 58) return false;
    scanner.pos = end + 1;
    return true;
  }

  search(scanner: Scanner): number {
    const { pos } = scanner;
    const index = this.searchPlain(scanner);
    if (index >= 0 || (this.complete && scanner.pos > pos)) return index;
    scanner.pos = pos;
    return this.lookup(scanner.string());
  }

  /** Finds only a name spelled as it was given. It never fails, and does not move over a string with escapes. */
  searchPlain(scanner: Scanner): number {
    const { bytes, view, pos } = scanner;
    const end = plainEnd(view, pos + 1);
    if (bytes[end] !== 34) return -1;
    const { buckets } = this;
    const length = end - pos - 1;
    let bucket = hash(length, bytes[pos + 1]!, bytes[end - 1]!, bytes[pos + 1 + (length >> 1)]!);
    let index: number;
    while ((index = buckets[bucket++ & (buckets.length - 1)]! - 1) >= 0 && !this.isAt(index, view, pos));
    scanner.pos = end + 1;
    return index;
  }

  /** A word past the end of the text is never loaded: the zeros after it fail the comparison first. */
  isAt(index: number, view: DataView, position: number): boolean {
    const { words } = this;
    const end = position + this.lengths[index]!;
    for (let at = position, word = this.starts[index]!; at < end; at += 4, word += 2) {
      if ((view.getInt32(at, true) & words[word + 1]!) !== words[word]) return false;
    }
    return end > position;
  }
}

function hash(length: number, first: number, last: number, middle: number): number {
  return Math.imul(length + (first << 8) + (last << 16) + (middle << 23), 0x9e3779b1) >>> 16;
}
