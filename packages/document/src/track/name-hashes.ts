import { nameHash, type Source } from '@wirefit/core/engine';
import { countBefore } from '../lists/search.js';

/** For the objects of a strict JSON text, a number that depends on their members' names and not on their order. */
export class NameHashes {
  private readonly starts: number[] = [];
  private readonly hashes: number[] = [];
  private last = -1;

  /** With `wanted`, only the values that start at those positions are looked into. */
  constructor(source: Source, wanted?: readonly number[]) {
    if (wanted?.length === 0) return;
    let done = 0;
    const { text } = source;
    for (const start of Int32Array.from(wanted ?? [text.length - text.trimStart().length]).sort())
      if (start >= done) done = this.scan(source, start);
  }

  /** The hash of the object at `start`, or of the first one after it. */
  from(start: number): number {
    // Objects are mostly asked for in their order.
    if (this.starts[++this.last] !== start) this.last = countBefore(this.starts, (each) => each, start);
    return this.hashes[this.last] ?? 0;
  }

  /** Takes in all the objects of the value at `start`, and gives the position after it. */
  private scan({ text, outline }: Source, start: number): number {
    const { starts, hashes } = this;
    /** For each open container: the index of the object, or -1 for an array. */
    const open: number[] = [];
    let current = -1;
    let atName = false;
    let at = start;
    do {
      const code = text.charCodeAt(at);
      if (code === 34) {
        const after = outline.endOf(at);
        if (atName) hashes[current] = (hashes[current]! + nameHash(text, at, after)) | 0;
        atName = false;
        at = after - 1;
      } else if (code === 44) {
        atName = current >= 0;
      } else if (code === 123 || code === 91) {
        open.push(current);
        atName = code === 123;
        current = atName ? starts.push(at) - 1 : -1;
        if (atName) hashes.push(0);
      } else if (code === 125 || code === 93) {
        current = open.pop() ?? -1;
        atName = false;
      }
    } while (++at < text.length && open.length > 0);
    return at;
  }
}
