/**
 * All that `unpack`, `pack` and `infer` need from Node once they have their bytes. The playground runs them in a
 * browser with its own in the place of `node.ts`, so the code that it reaches uses no other part of Node, nor `Buffer`.
 */
export interface Platform {
  gzip(bytes: Uint8Array): Uint8Array;
  /** Throws if the data is damaged, or holds more than `limit` bytes. */
  gunzip(bytes: Uint8Array, limit: number): Uint8Array;
  gunzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  isAscii(bytes: Uint8Array): boolean;
  /** A text that stands for this one and no other. */
  digestOf(text: string): string;
  /** In bytes, as is `usedHeap`. */
  heapLimit(): number;
  usedHeap(): number;
  collectGarbage(): void;
}
