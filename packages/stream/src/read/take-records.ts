import type { Source } from '@wirefit/core/engine';
import type { ReadOptions } from '../options.js';
import type { Cursor } from './cursor.js';
import type { Routine, Task } from './pump.js';
import { issuesOf, reject } from './records.js';
import type { Context, Tokens } from './tokens.js';

/**
 * Hands out or rejects each value that `findNext` moves to, where only the grammar parts one record from the next.
 * Broken JSON is thrown whatever the handler, since nothing shows where to go on.
 */
export function* takeRecords<T>(
  cursor: Cursor,
  tokens: Tokens,
  findNext: () => Task<Context | undefined>,
  read: (source: Source) => T,
  onError: ReadOptions['onError'],
): Routine<T> {
  for (let context; (context = yield* findNext()) !== undefined;) {
    cursor.tolerant = onError !== undefined;
    const token = yield* tokens.take(context);
    if (token.tooLarge) {
      yield* reject(cursor, [token.tooLarge], token.text, onError);
      yield* tokens.drop();
    } else if (cursor.spoiled) {
      tokens.checkSyntax(context, token);
      yield* reject(cursor, [cursor.spoiled], token.text, onError);
    } else {
      const source = tokens.sourceOf(token.text);
      try {
        yield read(source);
      } catch (error) {
        tokens.checkSyntax(context, token);
        yield* reject(cursor, cursor.relocate(issuesOf(error), token.start), token.text, onError);
      }
    }
    cursor.tolerant = false;
    cursor.spoiled = undefined;
  }
}
