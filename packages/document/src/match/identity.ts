import { get, isObject, keysOf, withKeys } from '../lists/values.js';
import type { History } from '../trace/history.js';
import type { ValueNote } from '../trace/notes.js';
import { isDeclaredNew } from '../track/as-new.js';
import type { Tracking } from '../track/tracking.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';
import { isOpaque } from '../tree/shapes.js';

/** What is certain about which object is which: from being the object that was read, or from having its mark. */
export class Identity {
  /** For each object that was taken for a copy of one that was read, the latter. */
  readonly originals = new Map<unknown, unknown>();
  readonly before: DraftNode;
  readonly after: DraftNode;
  readonly history: History;
  readonly tracking: Tracking | undefined;
  private readonly onlySet = new Map<unknown, boolean>();

  constructor(before: DraftNode, after: DraftNode, history: History, tracking: Tracking | undefined) {
    this.before = before;
    this.after = after;
    this.history = history;
    this.tracking = tracking;
  }

  /** Whether nothing has changed. Equal text is not enough: two objects that are written alike may have swapped places. */
  agree(old: DraftNode, node: DraftNode, ignoreMarks = false): boolean {
    if (old.end - old.start !== node.end - node.start || old.content !== node.content) return isSameScalar(old, node);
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
      if (isDeclaredNew(note.given)) return false;
      if (!ignoreMarks && this.tracking?.unmarked.has(note.given) && isOpener(node.draft.text[note.at])) return false;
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
    if (this.before.draft.hasPlaceholders && this.history.wasRead(value)) throw new NeedsFullDrafts();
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

  /** Whether it inherits nothing: `asNew` says so, or it lacks the mark that it would have if it had been read. */
  isNew(node: DraftNode): boolean {
    if (isDeclaredNewHere(node)) return true;
    // The root goes by its place, and what takes any names has nothing undeclared, unless a schema is behind it.
    return (
      node.parent !== undefined &&
      this.isUnmarked(node) &&
      (!node.isFree || node.isWithin(({ values }) => values.some(({ shape }) => isOpaque(shape))))
    );
  }

  /** Whether it is a container that the user has made without a mark, in a tracked document. */
  isUnmarked(node: DraftNode): boolean {
    const { tracking } = this;
    if (tracking === undefined || !node.isContainer) return false;
    return node.objects.some(({ given }) => tracking.unmarked.has(given)) && this.known(node) === undefined;
  }

  /** Whether a value may be a copy of one that was read. Nothing inside a new object is. */
  isCopy(node: DraftNode): boolean {
    return !node.isWithin((outer) => this.isNew(outer)) && this.known(node) === undefined;
  }

  /** All such objects in the edited draft. */
  copies(): DraftNode[] {
    return straysIn(this.after, this.before).filter((node) => this.isCopy(node));
  }

  /** All the objects of the original draft that the edited one lacks. */
  missing(): DraftNode[] {
    return straysIn(this.before, this.after).filter((old) => this.survivor(old) === undefined);
  }

  /** From now on, a copy counts as the object that was read. */
  equate({ given, value }: ValueNote, original: unknown): void {
    this.originals.set(given, original);
    this.after.draft.equate(given, value, original);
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
    if (node === undefined) return false;
    // A scalar that is written as a container has no parts to set.
    if (node.values.length > 0 && !isObject(node.values[0]!.value) && !node.is('parsed')) return false;
    const known = this.known(node);
    const isIt = ({ given }: ValueNote): boolean => (this.tracking?.originals.get(given) ?? given) === known;
    const given = node.objects.find(isIt)?.given;
    if (given === undefined) return this.wasOnlySet(node.parent);
    if (!this.onlySet.has(given))
      this.onlySet.set(given, this.history.snapshot.plain && this.keptItsShape(known, given));
    return this.onlySet.get(given)!;
  }

  private keptItsShape(read: unknown, now: unknown): boolean {
    if (!isObject(read) || !isObject(now)) return isObject(read) === isObject(now);
    if (this.history.isUntouched(read, now)) return true;
    const isListCopy = this.tracking !== undefined && Array.isArray(now) && !this.history.wasRead(now);
    if (!isListCopy && (this.tracking?.originals.get(now) ?? now) !== read) return false;
    const then = withKeys(this.history.asRead(read)) as object;
    const children = withKeys(now) as object;
    const keys = keysOf(children);
    const had = new Set(keysOf(then));
    // Setting a scalar item may be a move.
    const isKept = (key: unknown): boolean =>
      had.has(key) &&
      (Array.isArray(children) && !isObject(get(children, key))
        ? Object.is(get(then, key), get(children, key))
        : this.keptItsShape(get(then, key), get(children, key)));
    return keys.length === had.size && keys.every(isKept);
  }

  /** Whether `old` can be the source of `node`, as far as unions go. A marked object is its original whatever its tag. */
  variantsAllow(old: DraftNode, node: DraftNode): boolean {
    if (old.sameVariant(node)) return true;
    return this.tracking !== undefined && !!old.declared && !!node.declared && this.sameObject(old, node);
  }

  /** Where the original draft has an object in the role that it has in `node`. */
  placeOf(value: unknown, node: DraftNode): DraftNode | undefined {
    const models = node.objects.filter((note) => note.value === value).map(({ converter }) => converter);
    const places = this.before.draft.placesOf(value);
    for (const sameModel of [true, false]) {
      // A transform can put an object in an envelope, which has undeclared members of its own.
      if (!sameModel && node.envelops(value)) break;
      for (const { at, converter } of places) {
        if (models.includes(converter) !== sameModel) continue;
        const old = this.before.find(at);
        if (!this.variantsAllow(old, node) || this.survivor(old) !== value) continue;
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

export function isDeclaredNewHere(node: DraftNode): boolean {
  return node.objects.some(({ given }) => isDeclaredNew(given));
}

function isOpener(char: string | undefined): boolean {
  return char === '{' || char === '[';
}

/** A converter may write other text each time, as by encrypting, and its value is untouched all the same. */
export function isSameScalar(old: DraftNode, node: DraftNode): boolean {
  if (old.opener !== '"' || node.opener !== '"' || node.draft.stateful) return false;
  const [was, is] = [old.values[0], node.values[0]];
  return (
    was !== undefined && is?.converter === was.converter && !isObject(is!.value) && Object.is(is!.value, was.value)
  );
}
