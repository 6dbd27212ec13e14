import type { Source } from '@wirefit/core/engine';

/** A stretch of a document as it was written, in offsets of its original text. */
interface Excerpt {
  readonly source: Source;
  readonly start: number;
  end: number;
}

/** New text, as stretches of the old one and what goes between them. The old stretches keep their escapes, at any depth. */
export class Pieces {
  private readonly list: (string | Excerpt)[] = [];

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

function textOf(piece: string | Excerpt): string {
  return typeof piece === 'string' ? piece : piece.source.original.slice(piece.start, piece.end);
}
