import type { Limits } from '@wirefit/core';
import { narrow, release, Scanner, type ByteBuffer, type Source } from '@wirefit/core/engine';

/** Where one member or item is. For an item, `start` and `valueStart` are the same. */
export interface Slot {
  readonly name: string;
  readonly start: number;
  readonly nameEnd: number;
  readonly valueStart: number;
  readonly end: number;
}

/** The text has been read or written already, within whatever limits applied then. */
const NO_LIMITS: Limits = { depth: Infinity, input: Infinity, output: Infinity, embedded: Infinity, number: Infinity };

/** Finds the parts of texts that are known to be JSON, a level at a time, so that an edit only pays for its own path. */
export class Syntax {
  private readonly scanners = new Map<Source, Scanner>();
  private readonly buffers: ByteBuffer[] = [];

  /** Runs `use` with a `Syntax`, and gives its buffers back afterwards. */
  static with<R>(use: (syntax: Syntax) => R): R {
    const syntax = new Syntax();
    try {
      return use(syntax);
    } finally {
      syntax.buffers.forEach(release);
    }
  }

  /** The members or items of the container at `start`. */
  slots(source: Source, start: number): Slot[] {
    const scanner = this.scanner(source);
    const closer = source.text[start] === '{' ? 125 : 93;
    const slots: Slot[] = [];
    scanner.pos = start;
    for (scanner.open(); scanner.more(closer, slots.length === 0);) {
      const from = scanner.pos;
      const name = closer === 125 ? scanner.string() : '';
      const nameEnd = scanner.pos;
      if (closer === 125) scanner.colon();
      const valueStart = scanner.pos;
      scanner.skipValue(true);
      slots.push({ name, start: from, nameEnd, valueStart, end: scanner.pos });
    }
    return slots;
  }

  private scanner(source: Source): Scanner {
    let scanner = this.scanners.get(source);
    if (scanner === undefined) {
      const buffer = narrow(source.text, source.anchor === undefined);
      this.buffers.push(buffer);
      this.scanners.set(source, (scanner = new Scanner(source, buffer, NO_LIMITS)));
    }
    return scanner;
  }
}

/** Where the one value of a document starts and ends. */
export function rootSpan({ text }: Source): [start: number, end: number] {
  let start = 0;
  let end = text.length;
  while (text.charCodeAt(start) <= 32) start++;
  while (text.charCodeAt(end - 1) <= 32) end--;
  return [start, end];
}
