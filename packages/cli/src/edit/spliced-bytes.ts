import { ByteList } from '../memory/byte-list.js';

/** Room for what an edit usually adds, so that the result need not be moved to a larger buffer. */
const SPARE = 2 ** 20;

/** New bytes, in which a stretch of untouched lines is one copy however many they are. */
export class SplicedBytes {
  private readonly source: Uint8Array;
  private readonly out: ByteList;
  /** The stretch of the source that is still to be copied. */
  private start = 0;
  private end = 0;

  constructor(source: Uint8Array) {
    this.source = source;
    this.out = new ByteList(source.length + SPARE);
  }

  copy(start: number, end: number): void {
    if (start !== this.end) {
      this.flush();
      this.start = start;
    }
    this.end = end;
  }

  add(bytes: Uint8Array): void {
    this.flush();
    this.out.add(bytes);
  }

  finish(): Uint8Array {
    this.flush();
    return this.out.view();
  }

  private flush(): void {
    this.out.add(this.source.subarray(this.start, this.end));
    this.start = this.end;
  }
}
