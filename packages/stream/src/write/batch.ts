const encoder = /* @__PURE__ */ new TextEncoder();

/** The size from which a batch is sent. A write to a file or a compressor costs far more than one small record does. */
const FULL = 65_536;

/** Output that is waiting to become a chunk. */
export class Batch {
  private bytes = new Uint8Array(0);
  private length = 0;

  get isEmpty(): boolean {
    return this.length === 0;
  }

  get isFull(): boolean {
    return this.length >= FULL;
  }

  add(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.bytes.length) {
      const larger = new Uint8Array(length + Math.min(length, FULL));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    this.bytes.set(bytes, this.length);
    this.length = length;
  }

  addText(text: string): void {
    this.add(encoder.encode(text));
  }

  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.bytes.slice(0, this.length);
    // One huge record is no reason to hold that much for the rest of the stream.
    if (this.bytes.length > 4 * FULL) this.bytes = new Uint8Array(0);
    this.length = 0;
    return chunk;
  }
}
