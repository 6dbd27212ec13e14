import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import type { ReadArrayOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { readEntries } from './entries.js';

/**
 * Reads the items of one array, at the root of a document or at `options.path`, as `array(model)` would read them.
 * The rest of the document is checked and dropped, so the loop ends without an error only if all of it is JSON.
 */
export function readArray<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: TextSource,
  options: ReadArrayOptions<P, Has, Wants> = {},
): AsyncIterableIterator<T> {
  return readEntries<T, T>(model, source, options, '[', (item) => item);
}
