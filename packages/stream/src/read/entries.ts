import type { Model } from '@wirefit/contract';
import type { Source } from '@wirefit/core/engine';
import { bind, type ReadArrayOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { Pump } from './pump.js';
import { openText } from './records.js';
import { takeRecords } from './take-records.js';
import { Tokens } from './tokens.js';
import { Walker, type Target } from './walker.js';

/** Reads the values in one array or object of a document. `toRecord` gets each with its index or its name. */
export function readEntries<T, R>(
  model: Model<T, never, unknown>,
  source: TextSource,
  options: ReadArrayOptions,
  opener: Target['opener'],
  toRecord: (value: T, step: string | number) => R,
): AsyncIterableIterator<R> {
  const job = bind<T, never>(model, options, ['onError', 'path', 'nullAsEmpty']);
  const { path = [], nullAsEmpty = false, onError, signal } = options;
  const feed = openText(source);
  const cursor = new Cursor(feed, job.options.encoding);
  const tokens = new Tokens(cursor, job);
  const walker = new Walker(cursor, tokens, { opener, path: [...path], nullAsEmpty }, job);
  const sequence = job.items(path.length);
  const read = (text: Source): R => toRecord(sequence.read(text), cursor.path.at(-1)!);
  const records = takeRecords(cursor, tokens, () => walker.nextItem(), read, onError);
  return new Pump(records, feed, signal);
}
