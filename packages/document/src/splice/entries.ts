import type { Source } from '@wirefit/core/engine';
import { endsInLineComment, hasLineBreak, type Span } from '../text/gaps.js';
import { Pieces, textOf, type Excerpt } from '../text/pieces.js';
import { colonOf, indentAt, nested, spacing, spellName, type Style } from '../text/style.js';
import type { Comments } from '../tree/comments.js';
import type { Target } from './target.js';

/** One member or item of a container after an edit. */
export interface Entry {
  /** Its index in the source. A new one has none. */
  readonly index?: number | undefined;
  /** The name of a new member, or the new name of an old one, as a JSON string. */
  readonly name?: string | undefined;
  /** What it brings along from where it stood. */
  readonly comments?: Comments | undefined;
  /** Writes its value. An entry without this is copied. */
  readonly write?: ((style: () => Style) => void) | undefined;
}

/** Writes the white space and comments between entries, and sees to it that nothing lands inside a `//` comment. */
export class Separators {
  /** Whether the text so far ends in a comment that only a line break can follow. */
  inComment = false;
  private readonly out: Pieces;
  private readonly style: Style;

  constructor(out: Pieces, style: Style) {
    this.out = out;
    this.style = style;
  }

  comments(source: Source, { start, end }: Span): void {
    this.out.copy(source, start, end);
    if (end > start) this.inComment = endsInLineComment(source.original.slice(start, end));
  }

  /** Writes white space, or a line break with `indent` if there has to be one. */
  space(space: string | Excerpt, indent: string): void {
    if (this.inComment && !hasLineBreak(textOf(space))) this.out.add(this.style.newline + indent);
    else if (typeof space === 'string') this.out.add(space);
    else this.out.copy(space.source, space.start, space.end);
    this.inComment = false;
  }

  /** Writes the comments that an entry had above it elsewhere, indented for this place. */
  bringLeading(comments: Comments | undefined): void {
    if (comments === undefined || comments.leading.end === comments.leading.start) return;
    const { source, leading } = comments;
    const text = new Pieces();
    text.copy(source, leading.start, leading.end);
    this.out.appendShifted(text, indentAt(source.original, leading.end), this.out.indent());
  }

  /** Writes an entry's comma and the comments after it. On one line the comma comes last, or they would lead the next entry. */
  endEntry(needsComma: boolean, comments: readonly (Comments | undefined)[]): void {
    const isLineComment = (each: Comments | undefined): boolean =>
      each !== undefined && endsInLineComment(each.source.original.slice(each.trailing.start, each.trailing.end));
    const commaLast = this.style.unit === undefined && !comments.some(isLineComment);
    if (needsComma && !commaLast) this.out.add(',');
    for (const each of comments) this.bringTrailing(each);
    if (needsComma && commaLast) this.out.add(',');
  }

  bringTrailing(comments: Comments | undefined): void {
    if (comments === undefined || comments.trailing.end === comments.trailing.start) return;
    if (this.inComment) this.space('', nested(this.style).indent);
    this.comments(comments.source, comments.trailing);
  }
}

/** Writes an object or an array that has no source, laid out like those around it. */
export function writeFresh(opener: string, entries: readonly Entry[], { out, style: styleOf }: Target): void {
  const style = styleOf();
  const inner = nested(style);
  const { first, between, last } = spacing(style, opener);
  const separators = new Separators(out, style);
  out.add(opener);
  for (let i = 0; i < entries.length; i++) {
    const { name, comments, write } = entries[i]!;
    separators.space(i === 0 ? first : between, inner.indent);
    separators.bringLeading(comments);
    if (name !== undefined) out.add(spellName(name, style) + colonOf(style));
    write!(() => inner);
    separators.endEntry(i < entries.length - 1, [comments]);
  }
  if (entries.length > 0) separators.space(last, style.indent);
  out.add(opener === '{' ? '}' : ']');
}
