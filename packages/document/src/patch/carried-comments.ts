import { Comment, Source } from '@wirefit/core/engine';
import { endsInLineComment, gapOf, type Span } from '../text/gaps.js';
import { Pieces } from '../text/pieces.js';
import { indentAt } from '../text/style.js';
import type { Comments } from '../tree/comments.js';
import type { Places } from './places.js';
import type { Slot } from './value.js';

const NONE: Span = { start: 0, end: 0 };

/** All the comments that go along when an entry is moved or copied to another container. */
export function carriedComments(places: Places, { index, comments }: Slot): Comments | undefined {
  const { node, count } = places;
  const { source } = node.log;
  if (index === undefined || !source.grammar?.comments) return comments;
  const { start, nameEnd, valueStart, end } = places.at(index)!;
  const gap = (from: number, to: number, isLast: boolean): ReturnType<typeof gapOf> =>
    gapOf(source, source.toOriginal(from, true), source.toOriginal(to), isLast);
  const { leading } = gap(places.at(index - 1)?.end ?? node.start + 1, start, false);
  const { beforeComma, trailing } = gap(end, places.at(index + 1)?.start ?? node.end - 1, index === count - 1);
  const colon = { start: source.toOriginal(nameEnd, true), end: source.toOriginal(valueStart) };

  let all = orNothing({ source, leading, trailing: NONE });
  // The new place has no colon or comma of theirs to stand by, so these comments follow the value.
  for (const span of [...commentsIn(source, nameEnd > start ? colon : NONE), ...commentsIn(source, beforeComma)]) {
    all = joinComments(all, { source, leading: NONE, trailing: span });
  }
  all = joinComments(all, orNothing({ source, leading: NONE, trailing }));
  return joinComments(all, comments);
}

/** The comments of both, in that order. */
export function joinComments(first: Comments | undefined, second: Comments | undefined): Comments | undefined {
  if (first === undefined || second === undefined) return first ?? second;
  if (first.source === second.source && isEmpty(first.trailing) && isEmpty(second.leading)) {
    return { ...first, trailing: second.trailing };
  }
  let above = leadingText(first) + leadingText(second);
  let after = trailingText(first);
  // Nothing can follow a line comment on its line, so it goes above the entry.
  if (endsInLineComment(after) && !isEmpty(second.trailing)) {
    above += after.trimStart() + (/\r\n|\r|\n/.exec(first.source.original)?.[0] ?? '\n');
    after = '';
  }
  const text = above + after + trailingText(second);
  return {
    source: new Source(text, undefined),
    leading: { start: 0, end: above.length },
    trailing: { start: above.length, end: text.length },
  };
}

/** Each comment in text that has no strings, with the space before it. */
function commentsIn({ original, grammar }: Source, { start, end }: Span): Span[] {
  const spans: Span[] = [];
  for (let at = start; at < end; at++) {
    if (original[at] !== '/') continue;
    const span = { start: original[at - 1] === ' ' ? at - 1 : at, end: Comment.endIn(original, at, grammar) };
    spans.push(span);
    at = span.end - 1;
  }
  return spans;
}

/** With no indentation. */
function leadingText({ source, leading }: Comments): string {
  if (isEmpty(leading)) return '';
  const indented = new Pieces();
  indented.copy(source, leading.start, leading.end);
  const text = new Pieces();
  text.appendShifted(indented, indentAt(source.original, leading.end), '');
  return text.toString();
}

function trailingText({ source, trailing }: Comments): string {
  return source.original.slice(trailing.start, trailing.end);
}

function orNothing(comments: Comments): Comments | undefined {
  return isEmpty(comments.leading) && isEmpty(comments.trailing) ? undefined : comments;
}

function isEmpty({ start, end }: Span): boolean {
  return end <= start;
}
