import type { Grammar, Issue, Reader } from '@wirefit/contract';
import { Comment, Source, type Job } from '@wirefit/core/engine';
import type { Cursor, Place } from './cursor.js';
import { Extent } from './extent.js';
import type { Task } from './pump.js';
import { issuesOf, RecordText } from './records.js';

/**
 * A stand-in for all the text before a position, which leaves the grammar in the same state. The engine reads it
 * followed by the offending text, so a syntax error in a stream is worded just as `parse` words it.
 */
export type Context = '' | '0 ' | '[' | '[0 ' | '[0,' | '{' | '{"" ' | '{"":' | '{"":0 ' | '{"":0,';

/** The text of one value or name. */
export interface Token {
  readonly text: string;
  readonly start: Place;
  /** If it is past the limit, `text` is only its start, and the cursor is still inside it. */
  readonly tooLarge: Issue | undefined;
}

/** From this size on, and at each fourfold, a value is checked for a lost bracket that would let it run on and on. */
const SUSPICIOUS = 1_000_000;
/** An error this close to the end of a partial value may only be a token that is cut in two. */
const UNSETTLED = 64;

const skip = (reader: Reader): void => reader.skip();

/** Cuts a stream into the tokens between its punctuation, and has the engine read them. */
export class Tokens {
  private readonly cursor: Cursor;
  private readonly job: Job<unknown, never>;
  private readonly extent: Extent;
  private readonly record: RecordText;
  /** Whether the end of the latest token has been found. */
  private closed = false;

  constructor(cursor: Cursor, job: Job<unknown, never>) {
    this.cursor = cursor;
    this.job = job;
    this.extent = new Extent(job.options.grammar);
    this.record = new RecordText(job);
  }

  /** Moves past white space and comments, and gives the next character, or `''` at the end. */
  *peek(context: Context): Task<string> {
    const { cursor } = this;
    while (cursor.pos < cursor.text.length || (yield* cursor.fill())) {
      const char = cursor.text[cursor.pos]!;
      if (char === ' ' || char === '\n' || char === '\r' || char === '\t') cursor.pos++;
      else if (char === '/') yield* this.comment(context);
      else if (isBlank(char, this.job.options.grammar)) cursor.pos++;
      else return char;
    }
    return '';
  }

  private *comment(context: Context): Task<void> {
    const { cursor } = this;
    const start = cursor.place();
    cursor.pos++;
    const comment = new Comment(this.job.options.grammar);
    let end = -1;
    while (end < 0 && (yield* cursor.fill())) {
      end = comment.end(cursor.text, cursor.pos);
      if (comment.kind === 'none') break;
      if (!this.job.options.grammar?.comments) this.refuse(context, '/**/', start);
      cursor.pos = end < 0 ? cursor.text.length : end;
    }
    if (comment.kind === undefined || comment.kind === 'none') this.refuse(context, '/', start);
    if (comment.kind === 'block' && end < 0) this.refuse(context, '/*', start);
  }

  /** Takes the value or name at the cursor. */
  *take(context: Context): Task<Token> {
    const { cursor, extent, record } = this;
    const start = cursor.place();
    extent.begin(cursor.text.charCodeAt(cursor.pos), context === '');
    for (let checkAt = SUSPICIOUS; ;) {
      const end = extent.scan(cursor.text, cursor.pos);
      this.closed = end >= 0;
      const fits = record.add(cursor, this.closed ? end : cursor.text.length);
      if (!fits || (!this.closed && record.soFar.length >= checkAt)) {
        this.checkPart(context, record.soFar.slice(0, record.limit), start);
        checkAt *= 4;
      }
      if (!fits || this.closed) {
        return { text: record.take(), start, tooLarge: fits ? undefined : record.tooLarge(cursor, start) };
      }
      if (yield* cursor.fill()) continue;
      // Only a whole document, such as `5`, may end with the input.
      if (context === '' && extent.bare) return { text: record.take(), start, tooLarge: undefined };
      // Even `[1,23` is refused before its 23 is handed out, since more digits may have been cut off.
      this.refuse(context, record.take(), start);
    }
  }

  /** Takes the container at the cursor if it ends within the window. */
  takeIfNear(): Token | undefined {
    const { cursor, extent, record } = this;
    extent.begin(cursor.text.charCodeAt(cursor.pos));
    const end = extent.scan(cursor.text, cursor.pos);
    if (end < 0 || end - cursor.pos > record.limit) return undefined;
    const start = cursor.place();
    record.add(cursor, end);
    return { text: record.take(), start, tooLarge: undefined };
  }

  /** Moves past the rest of a token that was too large, keeping none of it. */
  *drop(): Task<void> {
    const { cursor, extent } = this;
    while (!this.closed && (yield* cursor.fill())) {
      const end = extent.scan(cursor.text, cursor.pos);
      this.closed = end >= 0;
      cursor.pos = this.closed ? end : cursor.text.length;
    }
    if (extent.broken) this.refuse('', '"\n', cursor.place(), 2);
  }

  sourceOf(text: string): Source {
    return new Source(text, this.job.options.grammar);
  }

  /** Has the engine read text that is no record. Errors are located in the text by itself. */
  read<T>(text: string, depth: number, unique: boolean, read: (reader: Reader) => T): T {
    return this.job.scan(this.sourceOf(text), read, depth, unique);
  }

  /** Throws if a token that has just been taken is not JSON. After that, nobody can tell where the next one starts. */
  checkSyntax(context: Context, { text, start }: Token): void {
    if (!this.isJson(text)) this.refuse(context, text + (this.cursor.text[this.cursor.pos] ?? ''), start);
  }

  isJson(text: string): boolean {
    return this.syntaxIssue(text) === undefined;
  }

  private checkPart(context: Context, text: string, start: Place): void {
    const at = this.syntaxIssue(text)?.offset ?? text.length;
    // A slash may open a comment that is still going on.
    if (at < text.length - UNSETTLED && text[at] !== '/') this.refuse(context, text, start);
  }

  private syntaxIssue(text: string): Issue | undefined {
    return this.issuesIn(text).find(({ code }) => code === 'invalid_json');
  }

  private issuesIn(text: string): readonly Issue[] {
    try {
      this.read(text, 0, false, skip);
      return [];
    } catch (error) {
      return issuesOf(error);
    }
  }

  /** Throws the error for `text`, which cannot follow `context`. `at` is where its first `before` characters end. */
  refuse(context: Context, text: string, at: Place = this.cursor.place(), before = 0): never {
    const { cursor } = this;
    const lead = context.length + before;
    const start = { line: at.line, column: at.column - lead, offset: at.offset - lead };
    // The stand-in adds a step of its own to the path, except where a name is due.
    const steps = ['', '0 ', '{', '{"":0,'].includes(context) ? 0 : 1;
    const issues = this.issuesIn(context + text).map((issue) => ({ ...issue, path: issue.path.slice(steps) }));
    throw cursor.error(cursor.spoiled ? [cursor.spoiled] : cursor.relocate(issues, start));
  }
}

/** Whether a character is white space that only the dialect has. */
function isBlank(char: string, grammar: Grammar | undefined): boolean {
  return grammar !== undefined && /\s/.test(char) && new Source(char, grammar).text === ' ';
}
