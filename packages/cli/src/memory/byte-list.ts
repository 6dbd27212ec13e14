import { fromUtf8, writeUtf8 } from './utf8.js';

/** Up to this length, copying ASCII by hand costs less than a call of the encoder. */
const SHORT_TEXT = 64;
const LONGEST_CHARACTER = 4;

/** Bytes that grow at the end. They are outside the JavaScript heap, whose limit is fatal. */
export class ByteList {
  /** Lower it to drop bytes from the end. */
  length = 0;
  private bytes: Uint8Array;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  addText(text: string): void {
    let done = text.length <= SHORT_TEXT ? this.addLeadingAscii(text) : 0;
    while (done < text.length) {
      this.reserve(text.length - done + LONGEST_CHARACTER);
      const { read, written } = writeUtf8(text.slice(done), this.bytes.subarray(this.length));
      done += read;
      this.length += written;
    }
  }

  /** No copy, so it is good only until the list changes. */
  view(start = 0, end = this.length): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  textOf(start: number, end: number): string {
    return fromUtf8(this.view(start, end));
  }

  /** Gives the number of characters added. */
  private addLeadingAscii(text: string): number {
    this.reserve(text.length);
    let count = 0;
    while (count < text.length && text.charCodeAt(count) < 0x80) this.bytes[this.length++] = text.charCodeAt(count++);
    return count;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + more, 2 * this.length));
    larger.set(this.view());
    this.bytes = larger;
  }
}
