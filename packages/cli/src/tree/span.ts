import type { Model } from '@wirefit/contract';
import { Decimal, type Dialect } from '@wirefit/core';
import { Source } from '@wirefit/core/engine';
import type { Content } from './tree.js';
import { packedIn, type Wrapping } from './wrappings.js';

/** A string that holds an object or an array, or another such string. */
export interface PackedSpan {
  readonly wrapping: Wrapping;
  readonly content: Span;
  readonly text: string;
}

/** A value that is left as text, so that it takes no memory however many parts it has. The text has been checked. */
export class Span {
  /** That of the strings in it. Its own text has been made strict. */
  readonly dialect: Dialect;
  private readonly source: Source;
  private readonly start: number;
  private readonly end: number;
  private opened: PackedSpan | undefined = undefined;

  private constructor(source: Source, start: number, end: number, dialect: Dialect) {
    this.source = source;
    this.start = start;
    this.end = end;
    this.dialect = dialect;
  }

  static of(strictText: string, dialect: Dialect): Span {
    return new Span(new Source(strictText, undefined), 0, strictText.length, dialect);
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** In characters. */
  get size(): number {
    return this.end - this.start;
  }

  get kind(): 'object' | 'array' | 'scalar' {
    const first = this.source.text[this.start];
    if (first === '{') return 'object';
    return first === '[' ? 'array' : 'scalar';
  }

  /** Visits the members, with each occurrence of a repeated name, or the items. */
  eachEntry(visit: (value: Span, name: string, index: number) => void): void {
    const { source, dialect } = this;
    source.outline.eachEntry(this.start, ({ name, valueStart, end }, index) => {
      visit(new Span(source, valueStart, end, dialect), name, index);
    });
  }

  /** The items of an array, of which only the starts are kept. */
  items(): SpanList {
    const { source, dialect } = this;
    let length = 0;
    source.outline.eachEntry(this.start, () => length++);
    const starts = new Uint32Array(length);
    source.outline.eachEntry(this.start, ({ start }, index) => (starts[index] = start));
    return { length, at: (index) => new Span(source, starts[index]!, source.outline.endOf(starts[index]!), dialect) };
  }

  /** The value of a scalar. Nothing for JSON5's `NaN` and `Infinity`, which a tree has no place for. */
  scalar(): Content | undefined {
    const { text } = this;
    if (/^-?\d/.test(text)) return new Decimal(text);
    return /^["tfn]/.test(text) ? (JSON.parse(text) as Content) : undefined;
  }

  /** The value of a string. */
  string(): string | undefined {
    if (this.source.text[this.start] !== '"') return undefined;
    const { text } = this;
    return text.includes('\\') ? (JSON.parse(text) as string) : text.slice(1, -1);
  }

  /** What is packed into it, if it is such a string. */
  open(): PackedSpan | undefined {
    if (this.opened !== undefined) return this.opened;
    const text = this.string();
    if (text === undefined) return undefined;
    const found = packedIn(text, this.dialect);
    if (found === undefined) return undefined;
    return (this.opened = { wrapping: found.wrapping, content: Span.of(found.strictText, this.dialect), text });
  }

  /** What is inside all the strings around it. */
  content(): Span {
    return this.open()?.content.content() ?? this;
  }
}

/** The items of an array, or the records of NDJSON. */
export interface SpanList {
  readonly length: number;
  readonly at: (index: number) => Span;
}

/** Checks a value and leaves it as text. */
export function spanModel(dialect: Dialect): Model<Span, never> {
  return {
    kind: 'span',
    bind: () => ({
      shape: { type: 'any' },
      read: (reader) => Span.of(reader.readRaw().strictText, dialect),
      write: (writer) => writer.writeNull(),
    }),
  };
}
