import type { Grammar } from '@wirefit/contract';

/** Finds the end of one comment, in a whole text or in one that arrives in pieces. */
export class Comment {
  /** Nothing until the character after the slash has been seen. `'none'` if the slash starts no comment. */
  kind: 'line' | 'block' | 'none' | undefined = undefined;
  /** Whether the piece before ended in a star, which a slash at the start of the next piece would complete. */
  private afterStar = false;
  private readonly lineEnds: string;

  constructor(grammar?: Grammar) {
    this.lineEnds = grammar?.json5 ? '\n\r\u2028\u2029' : '\n\r';
  }

  /**
   * Scans from `from`, which on the first call is the position after the opening slash. Gives the position after the
   * comment, or -1 if it goes on past this text. A line comment ends before its line break.
   */
  end(text: string, from: number): number {
    let at = from;
    if (at === text.length) return -1;
    if (this.kind === undefined) {
      this.kind = text[at] === '/' ? 'line' : text[at] === '*' ? 'block' : 'none';
      if (this.kind === 'none') return at;
      at++;
    }
    if (this.kind === 'line') {
      while (at < text.length && !this.lineEnds.includes(text[at]!)) at++;
      return at < text.length ? at : -1;
    }
    if (this.afterStar && text[at] === '/') return at + 1;
    const close = text.indexOf('*/', at);
    this.afterStar = at < text.length && text.endsWith('*');
    return close < 0 ? -1 : close + 2;
  }

  /** The end of the comment whose slash is at `start` of a whole text, or `start` if there is no whole comment there. */
  static endIn(text: string, start: number, grammar?: Grammar): number {
    const comment = new Comment(grammar);
    const end = comment.end(text, start + 1);
    if (end < 0) return comment.kind === 'line' ? text.length : start;
    return comment.kind === 'none' ? start : end;
  }
}
