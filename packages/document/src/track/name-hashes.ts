import type { Source } from '@wirefit/core/engine';
import { countBefore } from '../lists/search.js';

/** For each object of a strict JSON text, a number that depends on its members' names and not on their order. */
export class NameHashes {
  private readonly starts: number[] = [];
  private readonly hashes: number[] = [];
  private last = -1;

  constructor({ text, outline }: Source) {
    const { starts, hashes } = this;
    /** For each open container: the index of the object, or -1 for an array. */
    const open: number[] = [];
    let current = -1;
    let atName = false;
    const end = text.lastIndexOf('}');
    for (let at = text.indexOf('{'); at >= 0 && at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === 34) {
        const after = outline.endOf(at);
        if (atName) hashes[current] = (hashes[current]! + hashOf(text, at, after)) | 0;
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
    }
  }

  /** The hash of the object at `start`, or of the first one after it. */
  from(start: number): number {
    // Objects are mostly asked for in their order.
    if (this.starts[++this.last] !== start) this.last = countBefore(this.starts, (each) => each, start);
    return this.hashes[this.last] ?? 0;
  }
}

/** FNV-1a, stirred once more so that sums of similar names differ. */
function hashOf(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
}
