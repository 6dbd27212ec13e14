import { ByteList } from '../memory/byte-list.js';
import { toUtf8 } from '../memory/utf8.js';
import type { Output } from '../terminal/output.js';

/** As much of a `Terminal` as it takes to print JSON. */
export interface Printer {
  readonly out: Pick<Output, 'isTerminal' | 'closed' | 'paint'>;
  print(bytes: Uint8Array): Promise<void>;
}

/** Text is printed in batches of about this many bytes, since each write is waited for. */
const BATCH = 65_536;

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const isOpener = (byte: number): boolean => byte === 0x5b || byte === 0x7b;
const isCloser = (byte: number): boolean => byte === 0x5d || byte === 0x7d;
const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Prints JSON that has its line breaks already, and indents each line by the brackets that are open. */
export class Indenter {
  private readonly printer: Printer;
  private batch = new ByteList();
  private depth = 0;
  private previous = 0;

  constructor(printer: Printer) {
    this.printer = printer;
  }

  async print(...parts: readonly (string | Uint8Array)[]): Promise<void> {
    for (const part of parts) {
      const bytes = typeof part === 'string' ? toUtf8(part) : part;
      for (let at = 0; at < bytes.length && !this.printer.out.closed;) {
        at = this.fill(bytes, at);
        if (this.isDue(bytes[at])) await this.flush();
      }
    }
  }

  async flush(): Promise<void> {
    const bytes = this.batch.view();
    // The stream may keep what it is given.
    this.batch = new ByteList();
    if (bytes.length > 0) await this.printer.print(bytes);
  }

  /** The progress bar takes the line that the cursor is in, so on a terminal a batch ends with a whole one. */
  private isDue(next: number | undefined): boolean {
    if (this.batch.length < BATCH) return false;
    return this.printer.out.isTerminal ? this.previous === LINE_FEED : !continuesCharacter(next ?? 0);
  }

  /** Adds bytes until they end or the batch is due, and gives the position reached. */
  private fill(bytes: Uint8Array, from: number): number {
    const { batch } = this;
    let at = from;
    while (at < bytes.length && !this.isDue(bytes[at])) {
      const byte = bytes[at++]!;
      if (this.previous === LINE_FEED) {
        if (isCloser(byte)) this.depth--;
        for (let i = 0; i < 2 * this.depth; i++) batch.addByte(SPACE);
      } else if (byte === LINE_FEED && isOpener(this.previous)) this.depth++;
      batch.addByte(byte);
      this.previous = byte;
    }
    return at;
  }
}
