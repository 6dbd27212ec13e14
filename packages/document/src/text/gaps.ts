import { Comment } from '@wirefit/core/engine';

/** A stretch of the original text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * What lies between two entries of a container, or between an entry and a bracket, in the order that it comes:
 *
 *     "a": 1 <beforeComma> , <trailing> <space> <detached> <leading> "b": 2
 */
export interface Gap {
  readonly beforeComma: Span;
  readonly comma: Span | undefined;
  /** Comments on the line of the entry before, which are that entry's. */
  readonly trailing: Span;
  readonly space: Span;
  /** Comments that a blank line sets apart from the next entry, and the space after them. They are nobody's. */
  readonly detached: Span;
  /** The comments directly before the next entry, which are its own. */
  readonly leading: Span;
}

/** Takes apart text that is known to hold only white space, comments and at most one comma. */
export function gapOf(text: string, start: number, end: number, beforeCloser: boolean): Gap {
  let comma: Span | undefined;
  let comments: Span[] = [];
  for (let at = start; at < end; at++) {
    if (text[at] === ',') {
      comma = { start: at, end: at + 1 };
      comments = [];
    } else if (text[at] === '/') {
      comments.push({ start: at, end: Comment.endIn(text, at) });
      at = comments.at(-1)!.end - 1;
    }
  }
  const from = comma?.end ?? start;
  const spaceBefore = (i: number): string => text.slice(comments[i - 1]?.end ?? from, comments[i]?.start ?? end);
  let onLine = 0;
  while (onLine <= comments.length && !/[\r\n]/.test(spaceBefore(onLine))) onLine++;
  // With no line break at all, comments lead up to the next entry, if there is one.
  if (onLine > comments.length) onLine = beforeCloser ? comments.length : 0;
  let own = comments.length;
  while (own > onLine && !/(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(spaceBefore(own))) own--;
  const trailingEnd = comments[onLine - 1]?.end ?? from;
  const spaceEnd = comments[onLine]?.start ?? end;
  const leadingStart = comments[own]?.start ?? end;
  return {
    beforeComma: { start, end: comma?.start ?? start },
    comma,
    trailing: { start: from, end: trailingEnd },
    space: { start: trailingEnd, end: spaceEnd },
    detached: { start: spaceEnd, end: leadingStart },
    leading: { start: leadingStart, end },
  };
}

/** Whether white space and comments end in a `//` comment, which only a line break can follow. */
export function endsInLineComment(text: string): boolean {
  let last = -1;
  for (let at = text.indexOf('/'); at >= 0; at = text.indexOf('/', Comment.endIn(text, at))) last = at;
  return last >= 0 && text[last + 1] === '/' && Comment.endIn(text, last) === text.length;
}
