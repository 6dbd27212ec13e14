import type { Cursor } from './cursor.js';
import type { Task } from './pump.js';
import type { RecordText } from './records.js';

/** Two line breaks in a row, of which the second makes a blank line. CRLF is one line break. */
const BLANK_LINE = /\n[\r\n]|\r\r/g;

/** Finds where each server-sent event starts and ends. */
export class EventFrames {
  /** The character before the cursor, which may be in the window before. */
  private last = '';
  /** Whether the blank line after the latest event has been found. */
  closed = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly record: RecordText,
  ) {}

  /** Moves past blank lines and comments, which keep a quiet connection open. The answer is `false` at the end. */
  *findEvent(): Task<boolean> {
    const { cursor } = this;
    while (cursor.pos < cursor.text.length || (yield* cursor.fill())) {
      const char = cursor.text[cursor.pos];
      if (char === '\n' || char === '\r') cursor.pos++;
      else if (char === ':') yield* this.skipComment();
      else return true;
    }
    return false;
  }

  /** Collects the event at the cursor, until it ends or passes the limit. */
  *collect(): Task<void> {
    const { cursor, record } = this;
    this.last = '';
    do record.add(cursor, this.endInWindow());
    while (record.fits && !this.closed && (yield* cursor.fill()));
  }

  /** Moves past the rest of an event that was too large, keeping none of it. */
  *drop(): Task<void> {
    const { cursor } = this;
    while (!this.closed && (yield* cursor.fill())) cursor.pos = this.endInWindow();
  }

  private endInWindow(): number {
    const { text, pos } = this.cursor;
    const seam = this.last + text[pos];
    this.last = text.slice(-1);
    this.closed = true;
    if (seam.search(BLANK_LINE) === 0) return pos;
    BLANK_LINE.lastIndex = pos;
    this.closed = BLANK_LINE.test(text);
    return this.closed ? BLANK_LINE.lastIndex - 1 : text.length;
  }

  /** Bad bytes in a comment spoil nothing. */
  private *skipComment(): Task<void> {
    const { cursor } = this;
    const { tolerant } = cursor;
    cursor.tolerant = true;
    yield* cursor.skipLine();
    cursor.tolerant = tolerant;
    cursor.spoiled = undefined;
  }
}
