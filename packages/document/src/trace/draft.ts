import type { Converter, Embedding, Reader, Scalar } from '@wirefit/contract';
import { writeDocument, type Call, type TextWriter, type WriteTrace } from '@wirefit/core/engine';

export type Flag = Parameters<WriteTrace['flag']>[1];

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
  /** The call that read the document. */
  readonly call: Call;
  /** Whether an object can be left out, with a placeholder for it, because it is unchanged. */
  readonly elide?: (value: object) => boolean;
  /** For a copy, or a stand-in that holds an object's earlier state, that object. */
  readonly originals?: ReadonlyMap<unknown, unknown>;
}

/** What a model writes for a value, compact and with embedded documents unquoted, and the notes on it in text order. */
export class Draft implements WriteTrace {
  readonly notes: Note[] = [];
  readonly text: string;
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

  constructor(converter: Converter<unknown, unknown>, value: unknown, options: DraftOptions) {
    const call = options.call.fork(
      options.call.options.indent === '' ? undefined : { ...options.call.options, indent: '' },
    );
    this.options = options;
    this.text = writeDocument(converter, value, call, (writer) => this.finish(writer), this);
    this.stateful = call.states !== undefined;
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
    return this.options.call.states?.get(create) as S | undefined;
  }

  originalOf(value: unknown): unknown {
    return this.options.originals?.get(value) ?? value;
  }

  /** The index of the first note at or after a position. */
  firstFrom(position: number): number {
    const { notes } = this;
    let low = 0;
    for (let high = notes.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (notes[middle]!.at < position) low = middle + 1;
      else high = middle;
    }
    return low;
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
        if (this.byValue.get(note.value)?.push(note) === undefined) this.byValue.set(note.value, [note]);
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
  private finish(writer: TextWriter): string {
    const text = writer.decode(0);
    if (text.length === writer.length) return text;
    let byte = 0;
    let unit = 0;
    for (const note of this.notes) {
      for (; byte < note.at; byte++) {
        const lead = writer.bytes[byte]!;
        if ((lead & 0xc0) !== 0x80) unit += lead >= 0xf0 ? 2 : 1;
      }
      note.at = unit;
    }
    return text;
  }
}
