/** Bytes that grow at the end. They are outside the JavaScript heap, whose limit is fatal. */
export class ByteList {
  /** Lower it to drop bytes from the end. */
  length = 0;
  private bytes: Buffer;

  constructor(capacity = 1024) {
    this.bytes = Buffer.allocUnsafe(capacity);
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
    // Punctuation is most of what is added, and a call of the encoder costs far more than its one byte.
    if (text.length === 1 && text < '\x80') return this.addByte(text.charCodeAt(0));
    const size = Buffer.byteLength(text);
    this.reserve(size);
    this.length += this.bytes.write(text, this.length, size);
  }

  /** No copy, so it is good only until the list changes. */
  view(start = 0, end = this.length): Buffer {
    return this.bytes.subarray(start, end);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + more, 2 * this.length));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
