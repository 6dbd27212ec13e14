import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { pipeline, Readable } from 'node:stream';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createGunzip, gunzipSync, gzipSync } from 'node:zlib';
import type { Platform } from './platform.js';

export const platform: Platform = {
  gzip: (bytes) => gzipSync(bytes),
  gunzip: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
  // An error in any stage also ends the loop over the last.
  gunzipChunks: (chunks) => pipeline(Readable.from(chunks), createGunzip(), () => {}),
  isAscii,
  digestOf: (text) => createHash('sha256').update(text).digest('base64'),
  heapLimit,
  usedHeap: () => getHeapStatistics().used_heap_size,
  collectGarbage,
};

/** V8's own figure includes the space for new objects, which is most of a heap that was made small with the flag. */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const mebibytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  return Math.min(getHeapStatistics().heap_size_limit, mebibytes > 0 ? mebibytes * 2 ** 20 : Infinity);
}

/** This is Node's only way to a collection. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
