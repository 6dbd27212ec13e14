import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import type { Job } from '@wirefit/core/engine';
import { bind, type ReadOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { Pump, type Routine, type Task } from './pump.js';
import { openText } from './records.js';
import { SEPARATOR, Sequence } from './sequence.js';
import { takeRecords } from './take-records.js';
import { Tokens } from './tokens.js';

/**
 * Reads values that follow one another, with or without white space, each as `parse` would read it. A stream that
 * starts with a record separator is a JSON text sequence (RFC 7464), in which reading can go on after broken JSON.
 */
export function readValues<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: TextSource,
  options: ReadOptions<P, Has, Wants> = {},
): AsyncIterableIterator<T> {
  const job = bind<T, never>(model, options, ['onError']);
  const feed = openText(source);
  const cursor = new Cursor(feed, job.options.encoding);
  return new Pump(values(cursor, job, options.onError), feed, options.signal);
}

function* values<T>(cursor: Cursor, job: Job<T, never>, onError: ReadOptions['onError']): Routine<T> {
  const tokens = new Tokens(cursor, job);
  let count = 0;

  function* findNext(): Task<'' | undefined> {
    cursor.record = ++count;
    let first: string;
    // The byte-order mark of a file that was appended to another.
    while ((first = yield* tokens.peek('')) === '\ufeff') cursor.pos++;
    return first === '' ? undefined : '';
  }

  cursor.record = 1;
  if ((yield* tokens.peek('')) === SEPARATOR) yield* new Sequence(cursor, tokens, job, onError).values();
  else yield* takeRecords(cursor, tokens, findNext, (source) => job.read(source), onError);
}
