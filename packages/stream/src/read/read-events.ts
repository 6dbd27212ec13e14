import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { Source, type Job } from '@wirefit/core/engine';
import { bind, type ReadEventsOptions } from '../options.js';
import type { TextSource } from '../source.js';
import { Cursor } from './cursor.js';
import { eventFields, locateInEvent } from './event-fields.js';
import { EventFrames } from './event-frames.js';
import { Pump, type Routine } from './pump.js';
import { isBlank, issuesOf, openText, RecordText, reject } from './records.js';

/** One event of a `text/event-stream`, with its data read by a model. */
export interface ServerEvent<T> {
  /** Its type, which is `'message'` unless it names one. */
  readonly event: string;
  /** The last id that the stream has given, in this event or before it. Until then it is empty. */
  readonly id: string;
  readonly data: T;
}

const CUT_OFF = {
  code: 'unexpected_end',
  message: 'The stream ends before the blank line that ends an event',
  hint: 'It is cut off, or it is not an event stream.',
};

const NO_LAST_EVENT = {
  code: 'unexpected_end',
  message: 'The stream ends before the event that `until` names',
  hint: 'It is cut off. If this server sends no such event, leave the option out.',
};

/**
 * Reads server-sent events, and the data of each as `parse` would. An event with no data, or only white space, is
 * passed over. It does not reconnect: to resume, send the last `id` in the header `Last-Event-ID`.
 */
export function readEvents<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: TextSource,
  options: ReadEventsOptions<P, Has, Wants> = {},
): AsyncIterableIterator<ServerEvent<T>> {
  const job = bind<T, never>(model, options, ['onError', 'until']);
  const feed = openText(source);
  // The format is always UTF-8, and may start with characters that would pass for another form.
  const cursor = new Cursor(feed, job.options.encoding ?? 'utf-8');
  return new Pump(events(cursor, job, { ...options }), feed, options.signal);
}

function* events<T>(
  cursor: Cursor,
  job: Job<T, never>,
  { onError, until }: ReadEventsOptions,
): Routine<ServerEvent<T>> {
  const record = new RecordText(job);
  const frames = new EventFrames(cursor, record);
  let lastId = '';
  cursor.tolerant = onError !== undefined;
  cursor.record = 1;
  while (yield* frames.findEvent()) {
    const start = cursor.place();
    yield* frames.collect();
    const { fits } = record;
    const text = record.take();
    const { event, id, data } = eventFields(text);
    if (!fits) {
      yield* reject(cursor, [record.tooLarge(cursor, start)], text, onError);
      yield* frames.drop();
    } else if (cursor.spoiled !== undefined) {
      yield* reject(cursor, [cursor.spoiled], text, onError);
    } else if (until !== undefined && data === until) {
      // Nothing can be missing from it, so it needs no blank line, which some servers leave out.
      return;
    } else if (!frames.closed && !isBlank(text)) {
      yield* reject(cursor, [cursor.issue(CUT_OFF, cursor.place())], text, onError);
    } else {
      lastId = id ?? lastId;
      const source = new Source(data ?? '', job.options.grammar);
      if (isBlank(source.text)) continue;
      try {
        yield { event: event || 'message', id: lastId, data: job.read(source) };
      } catch (error) {
        yield* reject(cursor, cursor.relocate(locateInEvent(issuesOf(error), text), start), text, onError);
      }
    }
    cursor.spoiled = undefined;
    cursor.record++;
  }
  cursor.record = 0;
  if (until !== undefined) throw cursor.error([cursor.issue(NO_LAST_EVENT, cursor.place())]);
}
