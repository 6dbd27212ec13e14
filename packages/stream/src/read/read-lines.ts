import type { Issue, Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { Source, type Job } from '@wirefit/core/engine';
import { bind, type ReadOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { Pump, type Routine } from './pump.js';
import { isBlank, issuesOf, openText, RecordText, reject } from './records.js';

/**
 * Reads NDJSON (JSON Lines): one value a line, each read as `parse` would read it. The source is asked for a chunk only
 * when the next record needs one, and is released when the loop is left, a record fails or the signal aborts.
 */
export function readLines<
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
  return new Pump(lines(cursor, job, options.onError), feed, options.signal);
}

function* lines<T>(cursor: Cursor, job: Job<T, never>, onError: ReadOptions['onError']): Routine<T> {
  const record = new RecordText(job);
  cursor.tolerant = onError !== undefined;
  cursor.record = 1;
  while (cursor.pos < cursor.text.length || (yield* cursor.fill())) {
    // A line break, or the byte-order mark of a file that was appended to another.
    const first = cursor.text.charCodeAt(cursor.pos);
    if (first === 10 || first === 13 || first === 0xfeff) {
      cursor.pos++;
      continue;
    }
    const start = cursor.place();
    let fits = record.add(cursor, cursor.lineEnd());
    while (fits && cursor.pos === cursor.text.length && (yield* cursor.fill())) {
      fits = record.add(cursor, cursor.lineEnd());
    }
    const text = record.take();
    if (!fits) {
      yield* reject(cursor, [record.tooLarge(cursor, start)], text, onError);
      yield* cursor.skipLine();
    } else if (cursor.spoiled !== undefined) {
      yield* reject(cursor, [cursor.spoiled], text, onError);
    } else {
      const source = new Source(text, job.options.grammar);
      if (isBlank(source.text)) continue;
      try {
        // Each line is a document of its own, so it starts with no state, such as the `$id`s of the line before.
        yield job.read(source);
      } catch (error) {
        const issues = cursor.pos < cursor.text.length ? withLineHint(issuesOf(error), text) : issuesOf(error);
        yield* reject(cursor, cursor.relocate(issues, start), text, onError);
      }
    }
    cursor.spoiled = undefined;
    cursor.record++;
  }
}

/** Where a line break follows, it is not the input that ends too early. */
function withLineHint(issues: readonly Issue[], text: string): readonly Issue[] {
  const hint = 'The line ends before its value does. Put each record on one line, or read an array with readArray().';
  return issues.map((issue) =>
    issue.code === 'invalid_json' && issue.offset === text.length ? { ...issue, hint } : issue,
  );
}
