import type { Grammar } from '@wirefit/contract';
import { Comment } from '@wirefit/core/engine';

/** What the scan is in the middle of. */
type State = 'structure' | 'string' | 'escape' | Comment;

/** What ends a number, a word or a bare name. */
const BARE_END = /[{}[\]:,"'/ \t\r\n]/g;
/** A dialect's own scalars, such as `new Date(2031, 2)`, may hold white space, and commas between parentheses. */
const SCALAR_MARKS = /[{}[\]:,"'/()\r\n]/g;

/**
 * Finds where a value ends, a window at a time, by its brackets and quotes alone. Whether the value is well-formed is
 * for the engine to say.
 */
export class Extent {
  /** Whether the value has no closing mark of its own, and ends where something else starts. */
  bare = false;
  /** Whether it was ended by a character that no string may hold. */
  broken = false;
  private readonly grammar: Grammar;
  private state: State = 'structure';
  private depth = 0;
  private quote = 0;
  private isRoot = false;

  constructor(grammar: Grammar | undefined) {
    this.grammar = grammar ?? {};
  }

  /** Starts on a value whose first character is `first`. */
  begin(first: number, isRoot = false): void {
    this.isRoot = isRoot;
    this.bare = !(first === 123 || first === 91 || this.isQuote(first));
    this.broken = false;
    this.state = 'structure';
    this.depth = 0;
  }

  /** The position after the value, or -1 if it goes on in the next window. */
  scan(text: string, from: number): number {
    if (this.bare && this.grammar.scalars) return this.scalarEnd(text, from);
    if (this.bare) {
      BARE_END.lastIndex = from;
      return BARE_END.test(text) ? BARE_END.lastIndex - 1 : -1;
    }
    for (let at = from; at < text.length;) {
      if (this.state === 'string') {
        at = plainEnd(text, at, this.quote);
        if (at === text.length) break;
        const code = text.charCodeAt(at++);
        if (code === 92) this.state = 'escape';
        else if (code === this.quote) {
          this.state = 'structure';
          if (this.depth === 0) return at;
        } else if (!this.grammar.controlCharacters && !this.grammar.json5) {
          this.broken = true;
          return at;
        }
      } else if (this.state === 'structure') {
        const code = text.charCodeAt(at++);
        if (this.isQuote(code)) {
          this.state = 'string';
          this.quote = code;
        } else if (code === 123 || code === 91) this.depth++;
        else if ((code === 125 || code === 93) && --this.depth === 0) return at;
        else if (code === 47 && this.grammar.comments) this.state = new Comment(this.grammar);
      } else if (this.state === 'escape') {
        this.state = 'string';
        at++;
      } else {
        at = this.state.end(text, at);
        if (at < 0) break;
        this.state = 'structure';
      }
    }
    return -1;
  }

  private scalarEnd(text: string, from: number): number {
    for (SCALAR_MARKS.lastIndex = from; SCALAR_MARKS.test(text);) {
      const at = SCALAR_MARKS.lastIndex - 1;
      const mark = text[at];
      if (mark === '(') this.depth++;
      else if (mark === ')') this.depth--;
      else if (mark === '\r' || mark === '\n') {
        // No punctuation follows a root, so nothing else would part it from the next.
        if (this.isRoot && this.depth <= 0) return at;
      } else if (mark !== ',' || this.depth <= 0) return at;
    }
    return -1;
  }

  private isQuote(code: number): boolean {
    return code === 34 || (code === 39 && this.grammar.singleQuotes === true);
  }
}

function plainEnd(text: string, from: number, quote: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote || code === 92 || code < 32) break;
  }
  return at;
}
