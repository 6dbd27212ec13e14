import { gzip, Inflate, Z_BUF_ERROR } from 'pako';
import { joinInPlace } from '../../../packages/cli/src/input/bytes.js';
import type { Platform } from '../../../packages/cli/src/platform/platform.js';
import { MOST_BYTES, TOO_LARGE } from '../limits.js';
import { Refusal } from './refusal.js';

/** The build puts this in the place of the command's `platform/node.ts`. */
export const platform: Platform = {
  gzip: (bytes) => gzip(bytes),
  gunzip,
  gunzipChunks,
  isAscii: (bytes) => bytes.every((byte) => byte < 0x80),
  digestOf: (text) => text,
  // A browser says nothing of a worker's heap, so the page limits its input instead.
  heapLimit: () => Infinity,
  usedHeap: () => 0,
  collectGarbage: () => {},
};

/** The browser's own decompression is asynchronous, and a converter cannot wait. */
function gunzip(bytes: Uint8Array, limit: number): Uint8Array {
  const inflate = new Inflate();
  const parts: Uint8Array[] = [];
  let size = 0;
  inflate.onData = (part) => {
    size += part.length;
    if (size > Math.min(limit, MOST_BYTES)) throw new Refusal({ message: TOO_LARGE });
    parts.push(part);
  };
  inflate.push(bytes, true);
  if (inflate.err) throw new Error(inflate.err === Z_BUF_ERROR ? 'unexpected end of file' : inflate.msg);
  return joinInPlace(parts);
}

async function* gunzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  yield gunzip(joinInPlace(all), MOST_BYTES);
}
