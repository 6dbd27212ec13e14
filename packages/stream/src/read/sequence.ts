import type { Job } from '@wirefit/core/engine';
import type { ReadOptions } from '../options.js';
import type { Cursor } from './cursor.js';
import { Extent } from './extent.js';
import type { Routine, Task } from './pump.js';
import { isBlank, issuesOf, RecordText, reject } from './records.js';
import type { Tokens } from './tokens.js';

export const SEPARATOR = '\x1e';

const WHITE_SPACE = ' \t\r\n';
const BETWEEN_RECORDS = `${WHITE_SPACE}${SEPARATOR}\ufeff`;

const MAY_BE_CUT = {
  code: 'unexpected_end',
  message: 'The value may be cut off',
  hint: 'In a JSON text sequence, a line feed must follow a number, true, false or null.',
};

/**
 * Reads a JSON text sequence (RFC 7464). A separator comes before each record and not after it, so a live stream's
 * record must be known by its own end. Only one that is not JSON runs on to the next separator.
 */
export class Sequence<T> {
  private readonly extent: Extent;
  private readonly record: RecordText;
  /** How far the stream has been searched for a separator. */
  private searched = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly tokens: Tokens,
    private readonly job: Job<T, never>,
    private readonly onError: ReadOptions['onError'],
  ) {
    this.extent = new Extent(job.options.grammar);
    this.record = new RecordText(job);
  }

  *values(): Routine<T> {
    const { cursor } = this;
    cursor.tolerant = this.onError !== undefined;
    while (cursor.pos < cursor.text.length || (yield* cursor.fill())) {
      if (BETWEEN_RECORDS.includes(cursor.text[cursor.pos]!)) cursor.pos++;
      else yield* this.next();
    }
  }

  private *next(): Routine<T> {
    const { cursor, record, onError } = this;
    const start = cursor.place();
    const isWhole = yield* this.takeValue();
    while (!isWhole && record.fits && (yield* this.goesOn())) record.add(cursor, this.separatorAt());
    const { fits } = record;
    const text = record.take();
    if (!fits) {
      yield* reject(cursor, [record.tooLarge(cursor, start)], text, onError);
      while (yield* this.goesOn()) cursor.pos = this.separatorAt();
    } else if (cursor.spoiled !== undefined) {
      yield* reject(cursor, [cursor.spoiled], text, onError);
    } else if (!isWhole && /[\w.]/.test(text.slice(-1)) && this.tokens.isJson(text)) {
      yield* reject(cursor, [cursor.issue(MAY_BE_CUT, start)], text, onError);
    } else {
      const source = this.tokens.sourceOf(text);
      if (isBlank(source.text)) return;
      try {
        yield this.job.read(source);
      } catch (error) {
        yield* reject(cursor, cursor.relocate(issuesOf(error), start), text, onError);
      }
    }
    cursor.spoiled = undefined;
    cursor.record++;
  }

  /** Collects text up to the end of the value at the cursor. The answer is whether that is a whole record. */
  private *takeValue(): Task<boolean> {
    const { cursor, extent, record } = this;
    extent.begin(cursor.text.charCodeAt(cursor.pos), true);
    do {
      const bound = this.separatorAt();
      const end = extent.scan(cursor.text.slice(0, bound), cursor.pos);
      if (!record.add(cursor, end < 0 ? bound : end)) return false;
      if (end >= 0)
        return (!extent.bare || WHITE_SPACE.includes(cursor.text[end]!)) && this.tokens.isJson(record.soFar);
    } while (yield* this.goesOn());
    return false;
  }

  /** Whether there is more text before the next separator. */
  private *goesOn(): Task<boolean> {
    const { cursor } = this;
    return (yield* cursor.fill()) && cursor.text[cursor.pos] !== SEPARATOR;
  }

  /** Where in the window the next separator is, or the window's length. */
  private separatorAt(): number {
    const { text, pos, base } = this.cursor;
    const at = text.indexOf(SEPARATOR, Math.max(pos, this.searched - base));
    this.searched = base + (at < 0 ? text.length : at);
    return this.searched - base;
  }
}
