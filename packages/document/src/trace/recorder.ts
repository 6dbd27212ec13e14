import type { Embedding, Reader, Shape } from '@wirefit/contract';
import type { Refusal, WriteFlag, WriteTrace } from '@wirefit/core/engine';
import { countBefore } from '../lists/search.js';
import { isObject } from '../lists/values.js';
import { fingerprint } from './fingerprint.js';
import type { Note, ValueNote } from './notes.js';
import { Run } from './runs.js';

/** How a draft is written. */
export interface DraftOptions {
  /** The state that converters were left in when the document was read. */
  readonly states: ReadonlyMap<unknown, unknown> | undefined;
  /** Whether an object can be left out, with a placeholder for it, because it is unchanged. */
  readonly elide?: ((object: object) => boolean) | undefined;
  /** The items to write for an array, given the object that it stands for. */
  readonly abridge?: ((array: unknown, items: readonly unknown[]) => readonly unknown[]) | undefined;
  /** For a copy, or a stand-in that holds an object's earlier state, that object. */
  readonly originals?: ReadonlyMap<unknown, unknown> | undefined;
  /** For an object that is written in the place of a frozen one with a mark, the latter. */
  readonly thawed?: ReadonlyMap<unknown, unknown> | undefined;
}

/** Takes down what the writer reports while it writes a draft. */
export class Recorder implements WriteTrace {
  readonly notes: Note[] = [];
  readonly elided = new Set<unknown>();
  /** The properties that the model reads and does not write. */
  readonly readOnly = new Set<unknown>();
  /** Those that it neither reads nor writes. */
  readonly ignored = new Set<unknown>();
  readonly checks = new Set<(reader: Reader) => void>();
  readonly options: DraftOptions;
  masks = false;

  constructor(options: DraftOptions) {
    this.options = options;
  }

  value(at: number, converter: unknown, written: unknown, optional: boolean): boolean {
    let given = written;
    let value = written;
    let elided = false;
    if (isObject(written)) {
      given = this.options.thawed?.get(written) ?? written;
      value = this.originalOf(written);
      elided = optional && (written instanceof Run || (this.options.elide?.(given as object) ?? false));
      if (elided) this.elided.add(value);
    }
    this.notes.push({ at, sort: 'value', converter, given, value, elided, shape: undefined });
    return elided;
  }

  shape(shape: Shape): void {
    (this.notes.at(-1) as ValueNote).shape = shape;
  }

  abridge(items: readonly unknown[]): readonly unknown[] {
    return this.options.abridge?.(this.originalOf(items), items) ?? items;
  }

  variant(at: number, variant: unknown): void {
    this.notes.push({ at, sort: 'variant', variant });
  }

  embedded(at: number, embedding: Embedding): void {
    this.notes.push({ at, sort: 'embedded', embedding });
  }

  flag(at: number, flag: WriteFlag): void {
    this.masks ||= flag === 'lossy';
    // Some are only known once the value has been written, behind the notes on what is inside it.
    this.notes.splice(
      countBefore(this.notes, (note) => note.at, at + 1),
      0,
      { at, sort: flag },
    );
  }

  unwritable(at: number, value: unknown, refusal: Refusal): string {
    this.notes.push({ at, sort: 'lossy', refusal });
    return fingerprint(value);
  }

  checkResult(check: (reader: Reader) => void): void {
    this.checks.add(check);
  }

  withheld(key: PropertyKey, read: boolean): void {
    (read ? this.readOnly : this.ignored).add(key);
  }

  truncate(length: number): void {
    this.notes.length = countBefore(this.notes, ({ at }) => at, length);
  }

  readState<S>(create: () => S): S | undefined {
    return this.options.states?.get(create) as S | undefined;
  }

  originalOf(written: unknown): unknown {
    const given = this.options.thawed?.get(written) ?? written;
    return this.options.originals?.get(given) ?? given;
  }

  /** Notes are made in bytes, and are wanted in the UTF-16 units of the finished text. */
  countInUnits(text: string): void {
    let byte = 0;
    let unit = 0;
    for (const note of this.notes) {
      while (byte < note.at) byte += utf8Size(text.charCodeAt(unit++));
      note.at = unit;
    }
  }
}

/** A surrogate is half of a character of four bytes. */
function utf8Size(unit: number): number {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 2 : 3;
}
