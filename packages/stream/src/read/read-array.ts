import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { Source, type Job } from '@wirefit/core/engine';
import { bind, type ReadArrayOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { Pump, type Routine } from './pump.js';
import { issuesOf, openText, reject } from './records.js';
import { Tokens } from './tokens.js';
import { Walker } from './walker.js';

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
  const job = bind<T, never>(model, options, ['onError', 'path']);
  const feed = openText(source);
  const cursor = new Cursor(feed, job.options.encoding);
  return new Pump(items(cursor, job, { ...options, path: options.path?.slice() }), feed, options.signal);
}

function* items<T>(cursor: Cursor, job: Job<T, never>, { path = [], onError }: ReadArrayOptions): Routine<T> {
  const tokens = new Tokens(cursor, job);
  const walker = new Walker(cursor, tokens, path, job);
  const sequence = job.items(path.length);
  for (let context; (context = yield* walker.nextItem()) !== undefined;) {
    cursor.tolerant = onError !== undefined;
    const token = yield* tokens.take(context);
    if (token.tooLarge) {
      yield* reject(cursor, [token.tooLarge], token.text, onError);
      yield* tokens.drop();
    } else if (cursor.spoiled) {
      tokens.checkSyntax(context, token);
      yield* reject(cursor, [cursor.spoiled], token.text, onError);
    } else {
      const source = new Source(token.text, job.options.grammar);
      try {
        yield sequence.read(source);
      } catch (error) {
        tokens.checkSyntax(context, token);
        yield* reject(cursor, cursor.relocate(issuesOf(error), token.start), token.text, onError);
      }
    }
    cursor.tolerant = false;
    cursor.spoiled = undefined;
  }
}
