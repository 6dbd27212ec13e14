import type { Snapshot } from '../trace/snapshot.js';
import type { DraftNode } from './draft-node.js';
import { NeedsFullDrafts } from './errors.js';

/** Follows objects from the draft of the original value to that of the edited one. */
export class Identity {
  private readonly before: DraftNode;
  private readonly after: DraftNode;
  private readonly snapshot: Snapshot;

  constructor(before: DraftNode, after: DraftNode, snapshot: Snapshot) {
    this.before = before;
    this.after = after;
    this.snapshot = snapshot;
  }

  /** Whether nothing has changed. Equal text is not enough: two objects that are written alike may have swapped places. */
  agree(old: DraftNode, node: DraftNode): boolean {
    if (old.end - old.start !== node.end - node.start || old.text !== node.text) return false;
    if (old.layers.length !== node.layers.length || old.elided !== node.elided) return false;
    if (node.elided)
      return old.values[0]!.value === node.values[0]!.value && old.values[0]!.converter === node.values[0]!.converter;
    const olds = old.draft.notes;
    const { notes } = node.draft;
    const shift = old.start - node.start;
    let from = old.draft.firstFrom(old.start);
    let embedded = 0;
    for (let i = node.draft.firstFrom(node.start); i < notes.length && notes[i]!.at < node.end; i++) {
      const note = notes[i]!;
      if (note.sort === 'embedded') embedded++;
      if (note.sort !== 'value' || typeof note.value !== 'object' || note.value === null) continue;
      while (from < olds.length && olds[from]!.at < note.at + shift) from++;
      let stayed = false;
      for (let j = from; !stayed && olds[j]?.at === note.at + shift; j++) {
        const other = olds[j]!;
        stayed =
          other.sort === 'value' &&
          other.value === note.value &&
          other.elided === note.elided &&
          (!note.elided || other.converter === note.converter);
      }
      if (!stayed && (note.elided || this.wasRead(note.value))) return false;
    }
    // The other way round: a placeholder may have become a real 0, or a string may have lost its quotes.
    for (let j = old.draft.firstFrom(old.start); j < olds.length && olds[j]!.at < old.end; j++) {
      const note = olds[j]!;
      if (note.sort === 'embedded') embedded--;
      else if (
        note.sort === 'value' &&
        note.elided &&
        !node.draft.placesOf(note.value).some(({ at }) => at + shift === note.at)
      )
        return false;
    }
    return embedded === 0;
  }

  /** Whether an object is from the document, and not new. */
  private wasRead(value: unknown): boolean {
    if (this.before.draft.placesOf(value).length > 0) return true;
    if (this.before.draft.elided.size > 0 && this.snapshot.has(value)) throw new NeedsFullDrafts();
    return false;
  }

  sameObject(old: DraftNode, node: DraftNode): boolean {
    const olds = old.objects;
    return node.objects.some(({ value }) => olds.some((other) => other.value === value));
  }

  /** Whether a value of the edited draft is an object that was read. */
  isKnown(node: DraftNode): boolean {
    return node.objects.some(({ value }) => this.wasRead(value));
  }

  /** Whether an object that was read is still somewhere in the edited value. */
  survives(old: DraftNode): boolean {
    return old.objects.some(({ value }) => this.after.draft.placesOf(value).length > 0);
  }

  /** What a value is an edit of: the same object wherever that was, or else what it takes the place of. Nothing, if it is new. */
  originOf(node: DraftNode, place: DraftNode | undefined): DraftNode | undefined {
    if (place !== undefined && this.sameObject(place, node) && place.sameVariant(node)) return place;
    for (const { value, converter } of node.objects) {
      const places = this.wasRead(value) ? this.before.draft.placesOf(value) : [];
      // One object can be written at several levels, as by a transform that puts it in an envelope.
      for (const wanted of [true, false]) {
        for (const note of places) {
          if ((note.converter === converter) !== wanted) continue;
          const old = this.before.find(note.at);
          if (old.sameVariant(node) && (wanted || old.opener === node.opener || old.elided || node.elided)) return old;
        }
      }
    }
    // What stood here has moved away, and its undeclared members have gone with it.
    return place?.sameVariant(node) && (this.sameObject(place, node) || !this.survives(place)) ? place : undefined;
  }
}
