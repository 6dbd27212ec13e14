import { WireError } from '@wirefit/core';
import { platform } from '../platform/node.js';

// V8 ends the process when its heap is full, and nothing can catch that. So whatever grows with the input asks first.

/** The rest is for what is made between two looks at the heap, and for reporting the error. */
const USABLE_SHARE = 0.8;
/** A collection must free this much more than is needed, or the next would follow at once. */
const SLACK_SHARE = 0.05;
const CALLS_BETWEEN_LOOKS = 1024;
/** A step that needs less than this is not worth a look of its own. */
const SMALL_STEP = 4096;
/** Below this, a collection would cost more than it frees. */
const LARGE_INPUT = 4 * 2 ** 20;

let calls = 0;
let limit: number | undefined;

/** Fails unless the heap has room for about this many more bytes. It is cheap enough to call for every value. */
export function needHeap(bytes = 0): void {
  if (bytes < SMALL_STEP && ++calls % CALLS_BETWEEN_LOOKS !== 0) return;
  if (bytes <= freeHeap()) return;
  // V8 counts garbage as used, and nothing may be refused because of that.
  platform.collectGarbage();
  if (bytes + SLACK_SHARE * limit! > freeHeap()) throw outOfMemory();
}

/** The same for each entry of an array or a `Map`, which needs a new store of twice its size whenever it is full. */
export function needHeapToGrow(size: number, bytesEach: number): void {
  needHeap(size % CALLS_BETWEEN_LOOKS === 0 ? 2 * size * bytesEach : 0);
}

export function freeHeap(): number {
  limit ??= platform.heapLimit();
  return USABLE_SHARE * limit - platform.usedHeap();
}

/** Between two passes over a large input, so that the copies that the first made do not add to those of the second. */
export function freeCopiesOf(input: Uint8Array | string): void {
  if (input.length >= LARGE_INPUT) platform.collectGarbage();
}

export function outOfMemory(): WireError {
  const message = 'The input needs more memory than the limit of this process';
  const hint = 'Split it into NDJSON records, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEBIBYTES.';
  return new WireError([{ code: 'input_limit', message, hint, path: [] }]);
}

/** Whether the engine refused to make a string, a collection or a buffer that large. */
export function isTooLarge(error: unknown): boolean {
  return (
    error instanceof RangeError &&
    /maximum size|Invalid (string|typed array) length|allocation failed/i.test(error.message)
  );
}
