import { alternatives, type Embedding, type Reader, type Scalar, type Shape } from '@wirefit/contract';
import { Source, type Job, type WriteFlag, type WriteTrace } from '@wirefit/core/engine';
import { addTo } from '../lists/group-by.js';
import { countBefore } from '../lists/search.js';

/** What the writer flags, and `positional` for an array whose cells have fixed meanings. */
export type Flag = WriteFlag | 'positional';

/** One thing that the writer reported about the value at a position. */
export type Note = { at: number } & (
  | {
      readonly sort: 'value';
      readonly converter: unknown;
      /** What the converter was given. */
      readonly given: unknown;
      /** The same, or the object that was read if that is what it stands for. */
      value: unknown;
      readonly elided: boolean;
    }
  | { readonly sort: 'variant'; readonly variant: unknown }
  | { readonly sort: 'embedded'; readonly embedding: Embedding }
  | { readonly sort: Flag }
);

export type ValueNote = Note & { readonly sort: 'value' };

/** How a draft is written. */
export interface DraftOptions {
  /** The state that converters were left in when the document was read. */
  readonly states: ReadonlyMap<unknown, unknown> | undefined;
  /** Whether an object can be left out, with a placeholder for it, because it is unchanged. */
  readonly elide?: (value: object) => boolean;
  /** For a copy, or a stand-in that holds an object's earlier state, that object. */
  readonly originals?: ReadonlyMap<unknown, unknown>;
}

/** What a model writes for a value, compact and with embedded documents unquoted, and the notes on it in text order. */
export class Draft implements WriteTrace {
  readonly notes: Note[] = [];
  readonly text: string;
  readonly source: Source;
  readonly elided = new Set<unknown>();
  /** The properties that the model reads and does not write. */
  readonly readOnly = new Set<unknown>();
  /** Those that it neither reads nor writes. */
  readonly ignored = new Set<unknown>();
  readonly checks = new Set<(reader: Reader) => void>();
  /** Whether a converter kept state, in which case no part of the text can be written, or left out, on its own. */
  readonly stateful: boolean;
  private readonly options: DraftOptions;
  private masks = false;
  private byValue: Map<unknown, ValueNote[]> | undefined = undefined;

  constructor(job: Job<unknown>, value: unknown, options: DraftOptions) {
    this.options = options;
    const { text, size, stateful } = job.writeTraced(value, this);
    this.text = text;
    this.source = new Source(text, undefined);
    this.stateful = stateful;
    if (size !== text.length) this.countInUnits();
  }

  value(at: number, converter: unknown, given: unknown, optional: boolean): boolean {
    const isObject = typeof given === 'object' && given !== null;
    const value = isObject ? this.originalOf(given) : given;
    const elided = optional && isObject && (this.options.elide?.(given) ?? false);
    if (elided) this.elided.add(value);
    this.notes.push({ at, sort: 'value', converter, given, value, elided });
    return elided;
  }

  variant(at: number, variant: unknown): void {
    this.notes.push({ at, sort: 'variant', variant });
  }

  embedded(at: number, embedding: Embedding): void {
    this.notes.push({ at, sort: 'embedded', embedding });
  }

  shape(at: number, shape: Shape): void {
    if (goesByPosition(shape)) this.flag(at, 'positional');
  }

  flag(at: number, flag: Flag): void {
    this.masks ||= flag === 'lossy';
    // Some are only known once the value has been written, behind the notes on what is inside it.
    this.notes.splice(this.firstFrom(at + 1), 0, { at, sort: flag });
  }

  checkResult(check: (reader: Reader) => void): void {
    this.checks.add(check);
  }

  withheld(key: PropertyKey, read: boolean): void {
    (read ? this.readOnly : this.ignored).add(key);
  }

  truncate(length: number): void {
    this.notes.length = this.firstFrom(length);
  }

  readState<S>(create: () => S): S | undefined {
    return this.options.states?.get(create) as S | undefined;
  }

  originalOf(value: unknown): unknown {
    return this.options.originals?.get(value) ?? value;
  }

  /** The index of the first note at or after a position. */
  firstFrom(position: number): number {
    return countBefore(this.notes, ({ at }) => at, position);
  }

  /** The scalars that masks hide in a stretch of the text, as a string to compare. */
  maskedIn(start: number, end: number): string {
    if (!this.masks) return '';
    const notes = this.notes.slice(this.firstFrom(start), this.firstFrom(end));
    const masked = new Set(notes.filter(({ sort }) => sort === 'lossy').map(({ at }) => at));
    const hidden = notes.flatMap((note) =>
      note.sort === 'value' && masked.delete(note.at) && typeof note.value !== 'object'
        ? [String(note.value as Scalar)]
        : [],
    );
    return hidden.length === 0 ? '' : JSON.stringify(hidden);
  }

  /** Where an object was written. */
  placesOf(value: unknown): readonly ValueNote[] {
    if (this.byValue === undefined) {
      this.byValue = new Map();
      for (const note of this.notes) {
        if (note.sort !== 'value' || typeof note.value !== 'object' || note.value === null) continue;
        addTo(this.byValue, note.value, note);
      }
    }
    return this.byValue.get(value) ?? [];
  }

  /** Has a copy stand for an original, which the draft does not hold itself. */
  equate(copy: unknown, original: unknown): void {
    const places = this.placesOf(copy) as ValueNote[];
    for (const note of places) note.value = original;
    this.byValue!.set(original, places).delete(copy);
  }

  /** Notes were made in bytes, and are wanted in UTF-16 units. */
  private countInUnits(): void {
    let byte = 0;
    let unit = 0;
    for (const note of this.notes) {
      while (byte < note.at) byte += utf8Size(this.text.charCodeAt(unit++));
      note.at = unit;
    }
  }
}

/** A surrogate is half of a character of four bytes. */
function utf8Size(unit: number): number {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 2 : 3;
}

const verdicts = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** Whether any array that is written in this shape is a tuple. */
function goesByPosition(shape: Shape): boolean {
  let verdict = verdicts.get(shape);
  if (verdict === undefined) {
    const types = alternatives(shape).map(({ type }) => type);
    verdict =
      types.includes('tuple') && !types.some((type) => type === 'array' || type === 'any' || type === 'embedded');
    verdicts.set(shape, verdict);
  }
  return verdict;
}
