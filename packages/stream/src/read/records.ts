import { WireError, type Issue } from '@wirefit/contract';
import { blamesProgram, detach, type Job } from '@wirefit/core/engine';
import type { ReadOptions } from '../options.js';
import type { RecordError } from '../record-error.js';
import { openFeed, type Feed, type TextSource } from '../source.js';
import type { Cursor, Place } from './cursor.js';
import { Wait, type Task } from './pump.js';

/** How much of a record past the limit its handler is shown. */
const EXCERPT = 1024;
/** Below the longest string of every engine, so that a raised limit still ends in an error of ours. */
const LONGEST = 500_000_000;

export function openText(source: TextSource): Feed {
  const hint = 'Of a `Response` pass its `body`, and of a `Blob` or a `File` its `stream()`.';
  return openFeed(typeof source === 'string' || ArrayBuffer.isView(source) ? [source] : source, hint);
}

/** Collects the text of one record from the windows that it spans. */
export class RecordText {
  readonly limit: number;
  private readonly job: Job<unknown, never>;
  private text = '';

  constructor(job: Job<unknown, never>) {
    this.job = job;
    this.limit = Math.min(job.options.limits.input, LONGEST);
  }

  /** Adds the window's text up to `end`, and moves past it. The answer is whether the record is within the limit. */
  add(cursor: Cursor, end: number): boolean {
    this.text += cursor.text.slice(cursor.pos, end);
    cursor.pos = end;
    return this.fits;
  }

  get fits(): boolean {
    return this.text.length <= this.limit;
  }

  get soFar(): string {
    return this.text;
  }

  /** The text, as a copy: a string that is kept from it must not keep a whole chunk alive. */
  take(): string {
    const { text } = this;
    this.text = '';
    return detach(text.length > this.limit ? text.slice(0, Math.min(this.limit, EXCERPT)) : text);
  }

  tooLarge(cursor: Cursor, start: Place): Issue {
    const message = `${cursor.record > 0 ? 'The record' : 'A string or number'} is larger than the limit of ${this.limit}`;
    return { ...this.job.overLimit('input'), message, path: [...cursor.path], ...start };
  }
}

/** Whether a text that has been made strict holds no value. */
export function isBlank(text: string): boolean {
  return !(text.charCodeAt(0) > 32) && /^[ \t\r\n]*$/.test(text);
}

export function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof WireError) return error.issues;
  throw error;
}

/** Hands a bad record to the handler, or throws if there is none. */
export function* reject(
  cursor: Cursor,
  issues: readonly Issue[],
  text: string,
  onError: ReadOptions['onError'],
): Task<void> {
  const error = cursor.error(issues) as RecordError;
  if (onError === undefined || blamesProgram(error.code)) throw error;
  yield new Wait(onError(error, text));
}
