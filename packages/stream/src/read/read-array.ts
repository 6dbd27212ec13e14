import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { readSource, Source } from '@wirefit/core/engine';
import { bind, type Binding, type ReadArrayOptions } from '../options.js';
import { SharedState } from '../shared-state.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { Pump, type Routine } from './pump.js';
import { issuesOf, openText, reject } from './records.js';
import { atDepth, Tokens } from './tokens.js';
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
  const binding = bind<T, never>(model, options, ['onError', 'path']);
  const feed = openText(source);
  const cursor = new Cursor(feed, binding.call.options.encoding);
  return new Pump(items(cursor, binding, { ...options, path: options.path?.slice() }), feed, options.signal);
}

function* items<T>(
  cursor: Cursor,
  { converter, call, unique }: Binding<T, never>,
  { path = [], onError }: ReadArrayOptions,
): Routine<T> {
  const tokens = new Tokens(cursor, call);
  const walker = new Walker(cursor, tokens, path, call, unique);
  const item = atDepth(path.length + 1, (reader) => converter.read(reader));
  const state = new SharedState(call);
  for (let context; (context = yield* walker.nextItem()) !== undefined;) {
    cursor.tolerant = onError !== undefined;
    const span = yield* tokens.take(context);
    if (span.tooLarge) {
      yield* reject(cursor, [span.tooLarge], span.text, onError);
      yield* tokens.drop();
    } else if (cursor.spoiled) {
      tokens.checkSyntax(context, span);
      yield* reject(cursor, [cursor.spoiled], span.text, onError);
    } else {
      const source = new Source(span.text, call.options.grammar);
      const itemCall = state.resume(source);
      try {
        const value = readSource(item, source, itemCall, unique);
        state.keep(itemCall, source);
        yield value;
      } catch (error) {
        itemCall.undoTo(0);
        tokens.checkSyntax(context, span);
        yield* reject(cursor, cursor.relocate(issuesOf(error), span.start), span.text, onError);
      }
    }
    cursor.tolerant = false;
    cursor.spoiled = undefined;
  }
}
