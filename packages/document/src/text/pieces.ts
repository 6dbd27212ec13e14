import { Comment, type Source } from '@wirefit/core/engine';
import { hasLineBreak } from './gaps.js';
import { indentAt } from './style.js';

/** A stretch of a document as it was written, in offsets of its original text. */
export interface Excerpt {
  readonly source: Source;
  readonly start: number;
  end: number;
}

/** New text, as stretches of the old one and what goes between them. The old stretches keep their escapes, at any depth. */
export class Pieces {
  private readonly list: (string | Excerpt)[] = [];
  private readonly firstIndent: () => string;

  /** `firstIndent` gives the indentation of the line that this text will start on. */
  constructor(firstIndent: () => string = () => '') {
    this.firstIndent = firstIndent;
  }

  get parts(): readonly (string | Excerpt)[] {
    return this.list;
  }

  /** The indentation of the line that the text has reached. */
  indent(): string {
    let line = '';
    for (let i = this.list.length - 1; i >= 0; i--) {
      const text = textOf(this.list[i]!);
      line = text + line;
      if (hasLineBreak(text)) return indentAt(line, line.length);
    }
    return this.firstIndent();
  }

  add(text: string): void {
    if (text !== '') this.list.push(text);
  }

  copy(source: Source, start: number, end: number): void {
    const last = this.list.at(-1);
    if (typeof last === 'object' && last.source === source && last.end === start) last.end = end;
    else if (end > start) this.list.push({ source, start, end });
  }

  append(other: Pieces): void {
    for (const piece of other.list) {
      if (typeof piece === 'string') this.add(piece);
      else this.copy(piece.source, piece.start, piece.end);
    }
  }

  /** Adds other text, with the indentation `from` changed to `to` on each line after its first. */
  appendShifted(other: Pieces, from: string, to: string): void {
    const starts = from === to ? [] : indentedLines(other.toString(), from);
    let next = 0;
    let passed = 0;
    // The position in `other` up to which text has been added or left out.
    let done = 0;
    for (const piece of other.list) {
      const end = passed + textOf(piece).length;
      for (; next < starts.length && starts[next]! < end; next++) {
        this.addPart(piece, done - passed, starts[next]! - passed);
        this.add(to);
        done = starts[next]! + from.length;
      }
      if (done < end) this.addPart(piece, done - passed, end - passed);
      done = Math.max(done, end);
      passed = end;
    }
    // The text may end in a line break, as a comment above an entry does.
    if (next < starts.length) this.add(to);
  }

  private addPart(piece: string | Excerpt, start: number, end: number): void {
    if (typeof piece === 'string') this.add(piece.slice(start, end));
    else this.copy(piece.source, piece.start + start, piece.start + end);
  }

  /** Adds the string that `inner` was read from, with `content` as the new text of that document. */
  appendQuoted(content: Pieces, inner: Source, stringEnd: number, quoteText: (text: string) => string): void {
    const { parent, at } = inner.anchor!;
    const offsetOf = (index: number): number => parent.toOriginal(inner.inParent(index));
    const quote = parent.toOriginal(at);
    this.copy(parent, quote, offsetOf(0));
    for (const piece of content.list) {
      if (typeof piece === 'object' && piece.source === inner)
        this.copy(parent, offsetOf(piece.start), offsetOf(piece.end));
      else {
        const escaped = quoteText(textOf(piece)).slice(1, -1);
        this.add(parent.original[quote] === "'" ? escaped.replaceAll("'", "\\'") : escaped);
      }
    }
    this.copy(parent, parent.toOriginal(stringEnd - 1), parent.toOriginal(stringEnd, true));
  }

  toString(): string {
    let text = '';
    for (const piece of this.list) text += textOf(piece);
    return text;
  }
}

/** Where the lines start that have this indentation or more. A line inside a string is data, and an empty one stays so. */
function indentedLines(text: string, indent: string): number[] {
  const starts: number[] = [];
  // Whether these end a comment depends on the dialect, so there is no telling here where the strings are.
  if (/[\u2028\u2029]/.test(text) && text.includes('//')) return starts;
  let quote: string | undefined;
  let commentEnd = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    if (quote !== undefined) {
      if (char === '\\') at++;
      else if (char === quote) quote = undefined;
    } else if (hasLineBreak(char)) {
      if (!hasLineBreak(text[at + 1] ?? '') && text.startsWith(indent, at + 1)) starts.push(at + 1);
    } else if (at >= commentEnd) {
      if (char === '/') commentEnd = Comment.endIn(text, at);
      else if (char === '"' || char === "'") quote = char;
    }
  }
  return starts;
}

export function textOf(piece: string | Excerpt): string {
  return typeof piece === 'string' ? piece : piece.source.original.slice(piece.start, piece.end);
}
