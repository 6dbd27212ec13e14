import { lastAtMost } from './lines.js';

/** A search starts at a mark, and there is one for every this many edits. */
const STRIDE = 32;

/**
 * Leads positions in a rewritten text back to the original. Dense JSON5 has an edit every few characters, so each is
 * kept as three lengths, which mostly take a byte each: the text copied before it, its new text, and its old text.
 */
export class PositionMap {
  private bytes = new Uint8Array(64);
  private size = 0;
  /** Where in `bytes` a search has got to. */
  private cursor = 0;
  /** Three numbers a mark: a position in the rewritten text, the same in the original, and the place in `bytes`. */
  private readonly marks: number[] = [];
  private count = 0;
  private rewrittenEnd = 0;
  private originalEnd = 0;

  /** Notes that the original from `start` to `end` was replaced by `length` characters. Edits come in order. */
  note(start: number, end: number, length: number): void {
    if (this.count++ % STRIDE === 0) this.marks.push(this.rewrittenEnd, this.originalEnd, this.size);
    const copied = start - this.originalEnd;
    this.put(copied);
    this.put(length);
    this.put(end - start);
    this.rewrittenEnd += copied + length;
    this.originalEnd = end;
  }

  /** A position inside an edit goes to its start. A token's end stays before anything removed there. */
  toOriginal(position: number, isEnd: boolean): number {
    const { marks } = this;
    const limit = isEnd ? position - 1 : position;
    const mark = 3 * lastAtMost(marks.length / 3, (i) => marks[3 * i]!, limit);
    if (mark < 0) return position;
    let rewritten = marks[mark]!;
    let original = marks[mark + 1]!;
    for (this.cursor = marks[mark + 2]!; this.cursor < this.size;) {
      const copied = this.take();
      if (rewritten + copied > limit) break;
      rewritten += copied + this.take();
      original += copied;
      if (position < rewritten) return original;
      original += this.take();
    }
    return position - rewritten + original;
  }

  /** Seven bits a byte, lowest first. The eighth says that more follow. */
  private put(length: number): void {
    const { bytes } = this;
    if (this.size === bytes.length) (this.bytes = new Uint8Array(2 * bytes.length)).set(bytes);
    this.bytes[this.size++] = length < 128 ? length : 128 + (length % 128);
    if (length >= 128) this.put(length >>> 7);
  }

  private take(): number {
    const byte = this.bytes[this.cursor++]!;
    return byte < 128 ? byte : byte - 128 + 128 * this.take();
  }
}
