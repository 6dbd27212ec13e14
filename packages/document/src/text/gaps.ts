import { Comment, type Source } from '@wirefit/core/engine';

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
  /** Comments that a blank line sets apart from the next entry, or that end in a commented-out setting. They are nobody's. */
  readonly detached: Span;
  /** The comments directly before the next entry, which are its own. */
  readonly leading: Span;
}

/** Takes apart text that is known to hold only white space, comments and at most one comma. */
export function gapOf(source: Source, start: number, end: number, beforeCloser: boolean): Gap {
  const text = source.original;
  let comma: Span | undefined;
  let comments: Span[] = [];
  for (let at = start; at < end; at++) {
    if (text[at] === ',') {
      comma = { start: at, end: at + 1 };
      comments = [];
    } else if (text[at] === '/') {
      comments.push({ start: at, end: Comment.endIn(text, at, source.grammar) });
      at = comments.at(-1)!.end - 1;
    }
  }
  const from = comma?.end ?? start;
  const spaceBefore = (i: number): string => text.slice(comments[i - 1]?.end ?? from, comments[i]?.start ?? end);
  let onLine = 0;
  while (onLine <= comments.length && !hasLineBreak(spaceBefore(onLine))) onLine++;
  // With no line break at all, comments lead up to the next entry, if there is one.
  if (onLine > comments.length) onLine = beforeCloser ? comments.length : 0;
  let own = comments.length;
  const standsApart = (i: number): boolean =>
    hasBlankLine(spaceBefore(i + 1)) ||
    (hasLineBreak(spaceBefore(i + 1)) && isCommentedOut(text.slice(comments[i]!.start, comments[i]!.end)));
  while (own > onLine && !standsApart(own - 1)) own--;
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

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

export function hasBlankLine(text: string): boolean {
  return /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text);
}

/** Lines of JSON, as opposed to prose about the next entry. Taking prose for one only keeps a comment that could go. */
const COMMENTED_OUT = [
  // "jsx": "preserve",
  /^(["'])[^"']*\1\s*:/,
  // jsx: 'preserve',
  /^[\w$]+\s*:\s*(?:(?:"[^"]*"|'[^']*'|-?\d[\d.]*|true|false|null)\s*(?:,|$|\/[/*])|[[{])/,
  // "dist", or { "path": "a" }, or the ], that ends a longer one.
  /^(?:(?:"[^"]*"|'[^']*'|-?\d[\d.]*|\{.*\}|\[.*\]),|"[^"]*"|\{.*:.*\}|[\]}]+,?)$/,
];

function isCommentedOut(comment: string): boolean {
  const content = (comment.startsWith('//') ? comment.slice(2) : comment.slice(2, -2)).trim();
  return COMMENTED_OUT.some((pattern) => pattern.test(content));
}
