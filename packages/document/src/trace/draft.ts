import type { Scalar } from '@wirefit/contract';
import { Source, type Job, type Refusal } from '@wirefit/core/engine';
import { addTo } from '../lists/group-by.js';
import { countBefore } from '../lists/search.js';
import { isObject } from '../lists/values.js';
import type { Annotated, Note, ValueNote } from './notes.js';
import { Recorder, type DraftOptions } from './recorder.js';

/** Other text for one value of a draft. The first `keep` notes on that value stay, in front of the new ones. */
export interface Graft extends Annotated {
  readonly start: number;
  readonly end: number;
  readonly keep: number;
}

/** What a model writes for a value, compact and with embedded documents unquoted, and the notes on it in text order. */
export class Draft implements Annotated {
  readonly text: string;
  readonly notes: readonly Note[];
  readonly outline: Source['outline'];
  /** What else the writer reported. */
  readonly recorded: Recorder;
  /** Whether a converter kept state, in which case no part of the text can be written, or left out, on its own. */
  readonly stateful: boolean;
  private byValue: Map<unknown, ValueNote[]> | undefined = undefined;

  static write(job: Job<unknown>, value: unknown, options: DraftOptions): Draft {
    const recorder = new Recorder(options);
    const { text, size, stateful } = job.writeTraced(value, recorder);
    if (size !== text.length) recorder.countInUnits(text);
    return new Draft({ text, notes: recorder.notes }, recorder, stateful);
  }

  private constructor({ text, notes }: Annotated, recorded: Recorder, stateful: boolean) {
    this.text = text;
    this.notes = notes;
    this.outline = new Source(text, undefined).outline;
    this.recorded = recorded;
    this.stateful = stateful;
  }

  get hasPlaceholders(): boolean {
    return this.recorded.elided.size > 0;
  }

  /** The index of the first note at or after a position. */
  firstFrom(position: number): number {
    return countBefore(this.notes, ({ at }) => at, position);
  }

  /** The scalars that masks hide in a stretch of the text, as a string to compare. */
  maskedIn(start: number, end: number): string {
    if (!this.recorded.masks) return '';
    const notes = this.notes.slice(this.firstFrom(start), this.firstFrom(end));
    const masked = new Set(notes.filter(({ sort }) => sort === 'lossy').map(({ at }) => at));
    const hidden = notes.flatMap((note) =>
      note.sort === 'value' && masked.delete(note.at) && typeof note.value !== 'object'
        ? [String(note.value as Scalar)]
        : [],
    );
    return hidden.length === 0 ? '' : JSON.stringify(hidden);
  }

  /** Why the value at a position could not be written, if its converter has said so. */
  refusalAt(start: number): Refusal | undefined {
    const notes = this.notes.slice(this.firstFrom(start), this.firstFrom(start + 1));
    return notes.flatMap((note) => (note.sort === 'lossy' && note.refusal) || [])[0];
  }

  /** Where an object was written. */
  placesOf(value: unknown): readonly ValueNote[] {
    if (this.byValue === undefined) {
      this.byValue = new Map();
      for (const note of this.notes)
        if (note.sort === 'value' && isObject(note.value)) addTo(this.byValue, note.value, note);
    }
    return this.byValue.get(value) ?? [];
  }

  /** Has a copy stand for an original. Until now it stood for `current`, which may be itself. */
  equate(copy: unknown, current: unknown, original: unknown): void {
    const places = this.placesOf(current);
    this.byValue!.set(
      current,
      places.filter(({ given }) => given !== copy),
    );
    for (const note of places.filter(({ given }) => given === copy))
      addTo(this.byValue!, (note.value = original), note);
  }

  /** A draft with other text for some values. Of two grafts that overlap, only the first is made. */
  withGrafts(grafts: readonly Graft[]): Draft {
    let text = '';
    const notes: Note[] = [];
    const add = (some: readonly Note[], shift: number): void => {
      for (const note of some) notes.push({ ...note, at: note.at + shift });
    };
    let done = 0;
    for (const graft of [...grafts].sort((a, b) => a.start - b.start)) {
      if (graft.start < done) continue;
      add(this.notes.slice(this.firstFrom(done), this.firstFrom(graft.start) + graft.keep), text.length - done);
      text += this.text.slice(done, graft.start);
      add(graft.notes, text.length);
      text += graft.text;
      done = graft.end;
    }
    add(this.notes.slice(this.firstFrom(done)), text.length - done);
    return new Draft({ text: text + this.text.slice(done), notes }, this.recorded, this.stateful);
  }
}
