import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import type { ReadArrayOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { readEntries } from './entries.js';

/**
 * Reads the members of one object, at the root of a document or at `options.path`, as pairs of a name and a value.
 * They come in the order of the text, a repeated name each time. The rest of the document is checked and dropped.
 */
export function readMembers<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: TextSource,
  options: ReadArrayOptions<P, Has, Wants> = {},
): AsyncIterableIterator<[name: string, value: T]> {
  return readEntries<T, [string, T]>(model, source, options, '{', (value, name) => [name as string, value]);
}
