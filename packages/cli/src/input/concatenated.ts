import type { Model } from '@wirefit/core';
import { readValues, type ReadOptions, type RecordError } from '@wirefit/stream';
import { joinInPlace, type Chunks } from './bytes.js';
import { MOST_BYTES } from './input.js';
import { needHeapFor, type Work } from './weight.js';

/** A value is first weighed at this size, and again whenever it has grown by an eighth, which keeps that linear. */
const FIRST_WEIGHING = 2 ** 17;

/**
 * Reads values that follow one another, and fails at one that the heap has no room for. No byte shows where a value
 * starts, so what is weighed is all that has arrived since the last one ended.
 */
export async function* readConcatenated<T>(
  model: Model<T, never>,
  chunks: Chunks,
  work: Work,
  options: ReadOptions<never, never, never>,
): AsyncGenerator<T> {
  const held: Uint8Array[] = [];
  let size = 0;
  let due = FIRST_WEIGHING;

  function startOver(): void {
    held.length = size = 0;
    due = FIRST_WEIGHING;
  }

  async function* weighed(): Chunks {
    for await (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      // Past the limit, a value is being dropped and builds nothing.
      if (size > MOST_BYTES) startOver();
      if (size >= due) {
        needHeapFor(joinInPlace(held), work);
        due = size + size / 8;
      }
      yield chunk;
    }
  }

  function onError(error: RecordError, text: string): unknown {
    startOver();
    return options.onError?.(error, text);
  }

  for await (const value of readValues(model, work.value || work.rewrite ? weighed() : chunks, {
    ...options,
    onError,
  })) {
    startOver();
    yield value;
  }
}
