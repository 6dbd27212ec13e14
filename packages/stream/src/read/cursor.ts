import { WireError, type Issue, type Path } from '@wirefit/contract';
import { RecordError } from '../record-error.js';
import type { Feed } from '../source.js';
import { Decoder, type Fault } from './decoder.js';
import { Wait, type Task } from './pump.js';

/** A position in the whole stream, as an error reports it. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A window of text that moves through the stream, and knows where in the stream it is. */
export class Cursor {
  text = '';
  pos = 0;
  /** How much text came before the window. */
  base = 0;
  /** The path and the number of what is being read. The number is 0 outside the records. */
  readonly path: (string | number)[] = [];
  record = 0;
  /** Whether bad bytes only spoil the current record. They are then read as U+FFFD, and noted in `spoiled`. */
  tolerant = false;
  spoiled: Issue | undefined = undefined;
  private readonly feed: Feed;
  private readonly decoder: Decoder;
  private pieces: Iterator<string | Fault, void> = [].values();
  private started = false;
  private ended = false;
  private line = 1;
  private lineStart = 0;
  private afterReturn = -1;
  /** The next line feed and carriage return that have not been counted, or the window's length. */
  private nextFeed = 0;
  private nextReturn = 0;

  constructor(feed: Feed, encoding: string | undefined) {
    this.feed = feed;
    this.decoder = new Decoder(encoding);
  }

  /** Makes sure that there is text at `pos`, or answers `false` at the end of the stream. */
  *fill(): Task<boolean> {
    while (this.pos >= this.text.length) {
      const { done, value: piece } = this.pieces.next();
      if (!done) {
        this.moveTo(typeof piece === 'string' ? piece : this.replacement(piece));
      } else if (this.ended) {
        return false;
      } else {
        const chunk = (yield new Wait(this.feed.next())) as IteratorResult<unknown>;
        this.ended = chunk.done === true;
        this.pieces = chunk.done ? this.decoder.end() : this.decoder.push(chunk.value);
      }
    }
    return true;
  }

  /** Where in the window the current line ends, or the window's length if it goes on. */
  lineEnd(): number {
    this.countLines();
    return Math.min(this.nextFeed, this.nextReturn);
  }

  /** Moves to the end of the current line, keeping none of it. */
  *skipLine(): Task<void> {
    do this.pos = this.lineEnd();
    while (this.pos === this.text.length && (yield* this.fill()));
  }

  place(): Place {
    this.countLines();
    const offset = this.base + this.pos;
    return { line: this.line, column: offset - this.lineStart + 1, offset };
  }

  /** Moves issues that were located in a text by itself to where that text is in the stream. */
  relocate(issues: readonly Issue[], start: Place, path: Path = this.path): Issue[] {
    return issues.map(({ line = 1, column = 1, offset = 0, ...issue }) => ({
      ...issue,
      path: [...path, ...issue.path],
      line: start.line + line - 1,
      column: line === 1 ? start.column + column - 1 : column,
      offset: start.offset + offset,
    }));
  }

  issue({ code, message, hint }: Pick<Issue, 'code' | 'message' | 'hint'>, at: Place): Issue {
    return { code, message, hint, path: [...this.path], ...at };
  }

  error(issues: readonly Issue[]): WireError {
    return this.record > 0 ? new RecordError(issues, this.record) : new WireError(issues);
  }

  private replacement(fault: Fault): string {
    if (!(fault.passing && this.tolerant)) throw this.error([this.issue(fault, this.place())]);
    this.spoiled ??= this.issue(fault, this.place());
    return '\ufffd';
  }

  private moveTo(piece: string): void {
    this.countLines();
    this.base += this.text.length;
    this.text = !this.started && piece.charCodeAt(0) === 0xfeff ? piece.slice(1) : piece;
    this.started ||= piece !== '';
    this.pos = 0;
    this.nextFeed = this.find('\n', 0);
    this.nextReturn = this.find('\r', 0);
  }

  /** A line ends with LF, CRLF or CR. */
  private countLines(): void {
    for (let at: number; (at = Math.min(this.nextFeed, this.nextReturn)) < this.pos;) {
      const offset = this.base + at;
      if (at === this.nextReturn) {
        this.line++;
        this.afterReturn = offset + 1;
        this.nextReturn = this.find('\r', at + 1);
      } else {
        if (offset !== this.afterReturn) this.line++;
        this.nextFeed = this.find('\n', at + 1);
      }
      this.lineStart = offset + 1;
    }
  }

  private find(char: string, from: number): number {
    const at = this.text.indexOf(char, from);
    return at < 0 ? this.text.length : at;
  }
}
