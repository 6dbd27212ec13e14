import type { Grammar, Path } from '@wirefit/contract';
import type { Place } from '../errors/failure.js';
import type { ByteBuffer } from './buffers.js';
import { Lines } from './lines.js';
import { Outline } from './outline.js';
import { Relaxed } from './relax.js';

/** Where an embedded document sits in its parent. */
export interface Anchor {
  readonly parent: Source;
  /** The position of the string that holds it. */
  readonly at: number;
  /** How many units of that string's value come before the text, or nothing if a codec hides where anything is. */
  readonly lead: number | undefined;
}

/** One document, outermost or embedded. It leads a position back to a path, and to a line of the outermost text. */
export class Source {
  /** The text as it was written. */
  readonly original: string;
  /** The same as strict JSON. Positions count in this. */
  readonly text: string;
  readonly grammar: Grammar | undefined;
  readonly anchor: Anchor | undefined;
  /** Whether the text was written from a parsed value, so that its spelling is not the sender's. @internal */
  rebuilt = false;
  /** The narrowed text, if it came about on the way here. The first reader takes it. @internal */
  narrowed: ByteBuffer | undefined = undefined;
  /** Where the containers end that look-ahead has passed over, so that nested look-ahead stays linear. @internal */
  ends: Map<number, number> | undefined = undefined;
  /** What nested trials found at each position, for the same reason. @internal */
  trials: Map<number, Map<unknown, unknown>> | undefined = undefined;
  private readonly relaxed: Relaxed | undefined;
  private cachedOutline: Outline | undefined = undefined;
  private outerPath: Path | undefined = undefined;
  private lines: Lines | undefined = undefined;
  private escapes: Escapes | undefined = undefined;

  constructor(original: string, grammar: Grammar | undefined, anchor?: Anchor) {
    this.original = original;
    this.grammar = grammar;
    this.anchor = anchor;
    this.relaxed = grammar && new Relaxed(original, grammar);
    this.text = this.relaxed?.strict ?? original;
  }

  get outline(): Outline {
    return (this.cachedOutline ??= new Outline(this.text));
  }

  /** Where a position is in the text as it was written. */
  toOriginal(position: number, isEnd = false): number {
    return this.relaxed?.positions.toOriginal(position, isEnd) ?? position;
  }

  /** The text between two positions, as it was written. */
  slice(start: number, end: number): string {
    return this.original.slice(this.toOriginal(start), this.toOriginal(end, true));
  }

  /** The line and column are those of the value that `steps` lead to from there, as far as they lead to one. */
  locate(position: number, steps: Path = []): Place {
    return { path: this.pathAt(position), ...this.lineAt(this.outline.follow(position, steps)) };
  }

  /** For an embedded document: the position in its parent that spells an offset. Under a codec, that of the string. */
  inParent(offset: number): number {
    const { parent, at, lead } = this.anchor!;
    return lead === undefined ? at : (this.escapes ??= new Escapes(parent.text, at)).positionOf(offset + lead);
  }

  private pathAt(position: number): Path {
    const own = this.outline.pathAt(position);
    if (this.anchor === undefined) return own;
    return [...(this.outerPath ??= this.anchor.parent.pathAt(this.anchor.at)), ...own];
  }

  private lineAt(position: number): Omit<Place, 'path'> {
    const offset = this.toOriginal(position);
    if (this.anchor === undefined) return (this.lines ??= new Lines(this.original)).locate(offset);
    return this.anchor.parent.lineAt(this.inParent(offset));
  }
}

/** The position is noted for every this many units of a value. */
const STRIDE = 32;

/** Finds where each unit of a string's value is spelled in the strict text that holds the string. */
class Escapes {
  private readonly text: string;
  private readonly notes: number[];

  constructor(text: string, quote: number) {
    this.text = text;
    this.notes = [quote + 1];
  }

  positionOf(index: number): number {
    const { text, notes } = this;
    const stride = Math.min(Math.floor(index / STRIDE), notes.length - 1);
    let position = notes[stride]!;
    for (let unit = stride * STRIDE; unit < index;) {
      if (text[position] !== '\\') position++;
      else position += text[position + 1] === 'u' ? 6 : 2;
      if (++unit === notes.length * STRIDE) notes.push(position);
    }
    return position;
  }
}
