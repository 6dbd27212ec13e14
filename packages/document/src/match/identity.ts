import type { Snapshot } from '../trace/snapshot.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';
import { isMarkedNew } from './as-new.js';

/** Follows objects from the draft of the original value to that of the edited one. */
export class Identity {
  /** For each object that was taken for a copy of one that was read, the latter. */
  readonly originals = new Map<unknown, unknown>();
  /** The items that nothing but their position was matched by. */
  readonly guessed = new Set<DraftNode>();
  private readonly before: DraftNode;
  private readonly after: DraftNode;
  private readonly snapshot: Snapshot;
  /** Copies, and the originals that matching has found them to stand for. */
  private readonly adopted = new Map<DraftNode, DraftNode>();
  private readonly claimed = new Set<DraftNode>();
  private readonly onlySet = new Map<unknown, boolean>();

  constructor(before: DraftNode, after: DraftNode, snapshot: Snapshot) {
    this.before = before;
    this.after = after;
    this.snapshot = snapshot;
  }

  /** Whether nothing has changed. Equal text is not enough: two objects that are written alike may have swapped places. */
  agree(old: DraftNode, node: DraftNode): boolean {
    if (old.end - old.start !== node.end - node.start || old.content !== node.content) return false;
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
      if (isMarkedNew(note.given)) return false;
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

  /**
   * The object that was read which a value of the edited draft is. A wrapper and its content can both be written at one
   * place, and it is the content that the members in the text belong to.
   */
  known(node: DraftNode): unknown {
    return innermost(node, (value) => this.wasRead(value));
  }

  /** The same for a value of the original draft: the object that is still somewhere in the edited value. */
  survivor(old: DraftNode): unknown {
    return innermost(old, (value) => this.after.draft.placesOf(value).length > 0);
  }

  isNew(node: DraftNode): boolean {
    return node.objects.some(({ given }) => isMarkedNew(given));
  }

  /** Whether a value may be a copy of one that was read. Nothing inside a new object is. */
  isCopy(node: DraftNode): boolean {
    for (let outer: DraftNode | undefined = node; outer; outer = outer.parent) if (this.isNew(outer)) return false;
    return this.known(node) === undefined;
  }

  /** All such objects in the edited draft. */
  copies(): DraftNode[] {
    return straysIn(this.after, this.before).filter((node) => this.isCopy(node));
  }

  /** All the objects of the original draft that the edited one lacks. */
  missing(): DraftNode[] {
    return straysIn(this.before, this.after).filter((old) => this.survivor(old) === undefined);
  }

  /** The copies that have been matched by more than a guess, each with an original that only it stands for. */
  replacements(): Map<unknown, unknown> {
    const { after, guessed, snapshot } = this;
    const isGuess = (node: DraftNode | undefined): boolean => !!node && (guessed.has(node) || isGuess(node.parent));
    const copies = new Map<unknown, unknown>();
    for (const [copy, original] of this.originals) {
      const [place] = after.draft.placesOf(copy);
      const isGone = snapshot.has(original) && !after.draft.placesOf(original).some(({ given }) => given === original);
      if (isGone && !copies.has(original) && !isGuess(place && after.find(place.at))) copies.set(original, copy);
    }
    return new Map([...copies].map(([original, copy]) => [copy, original]));
  }

  /** From now on, a copy counts as the object that was read. */
  equate(copy: unknown, original: unknown): void {
    this.originals.set(copy, original);
    this.after.draft.equate(copy, original);
  }

  sameObject(old: DraftNode, node: DraftNode): boolean {
    const inner = node.objects.at(-1)?.value;
    if (inner === undefined || old.objects.length === 0) return false;
    if (inner === old.objects.at(-1)!.value) return true;
    const known = this.known(node);
    return known !== undefined && known === this.survivor(old);
  }

  /** Whether the edit did no more around here than set scalars. Any copies are then a transform's, one for each original. */
  wasOnlySet(node: DraftNode | undefined): boolean {
    // A scalar that is written as a container has no parts to set.
    if (node === undefined || typeof node.values[0]?.value !== 'object') return false;
    const known = this.known(node);
    if (!node.objects.some(({ given }) => given === known)) return this.wasOnlySet(node.parent);
    if (!this.onlySet.has(known)) this.onlySet.set(known, this.snapshot.keptItsShape(known));
    return this.onlySet.get(known)!;
  }

  adopt(old: DraftNode, copy: DraftNode): void {
    this.adopted.set(copy, old);
    this.claimed.add(old);
  }

  /** What a value is an edit of: the same object wherever that was, or else what it takes the place of. Nothing, if it is new. */
  originOf(node: DraftNode, place: DraftNode | undefined): DraftNode | undefined {
    if (this.isNew(node)) return undefined;
    const old = this.adopted.get(node) ?? (place !== undefined && this.sameObject(place, node) ? place : undefined);
    if (old?.sameVariant(node)) return old;
    const known = this.known(node);
    const moved = known === undefined ? undefined : this.placeOf(known, node);
    if (moved !== undefined || !place?.sameVariant(node)) return moved;
    // What stood here may have moved away, and its undeclared members have then gone with it.
    return this.survivor(place) === undefined && !this.claimed.has(place) ? place : undefined;
  }

  /** Where the original draft has an object in the role that it has in `node`. */
  private placeOf(value: unknown, node: DraftNode): DraftNode | undefined {
    const models = node.objects.filter((note) => note.value === value).map(({ converter }) => converter);
    const places = this.before.draft.placesOf(value);
    for (const sameModel of [true, false]) {
      // A transform can put an object in an envelope, which has undeclared members of its own.
      if (!sameModel && node.envelops(value)) break;
      for (const { at, converter } of places) {
        if (models.includes(converter) !== sameModel) continue;
        const old = this.before.find(at);
        if (!old.sameVariant(node) || this.survivor(old) !== value) continue;
        if (sameModel || old.elided || node.elided || (old.opener === node.opener && !old.envelops(value))) return old;
      }
    }
    return undefined;
  }
}

/** Where a draft first has each outermost object that the other draft lacks, not counting an envelope around it. */
function straysIn(root: DraftNode, other: DraftNode): DraftNode[] {
  const nodes = new Map<unknown, DraftNode>();
  let last = -1;
  for (const note of root.draft.notes) {
    if (note.sort !== 'value' || typeof note.value !== 'object' || note.value === null || note.at === last) continue;
    last = note.at;
    const isFirst = last < (nodes.get(note.value)?.end ?? Infinity);
    if (isFirst && other.draft.placesOf(note.value).length === 0) nodes.set(note.value, root.find(last));
  }
  return [...nodes.values()];
}

function innermost({ objects }: DraftNode, test: (value: unknown) => boolean): unknown {
  for (let i = objects.length - 1; i >= 0; i--) if (test(objects[i]!.value)) return objects[i]!.value;
  return undefined;
}
