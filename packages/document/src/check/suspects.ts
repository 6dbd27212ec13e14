import { isBuiltIn, isPlainObject, UNKNOWN_MEMBERS } from '@wirefit/contract';
import { sameClass } from '@wirefit/core/engine';
import { get, isObject, keysOf, sameData, withKeys } from '../lists/values.js';
import type { History } from '../trace/history.js';
import { copyOf, sameShallow } from '../trace/shallow-copies.js';
import { withKeysOf } from './same-keys.js';

/** What the search for lost edits needs to know. */
export interface Evidence {
  readonly original: unknown;
  readonly edited: unknown;
  /** What the merged text reads as. */
  readonly reread: unknown;
  readonly history: History;
  /** Whether the model is given this very object when it writes the edited value, and not a transform's copy. */
  readonly isWritten: (value: unknown) => boolean;
  /** The object that the merge took a new one to be a copy of. */
  readonly copies: ReadonlyMap<unknown, unknown>;
  /** The names of properties that are read and not written, and of those that are neither. */
  readonly readOnly: ReadonlySet<unknown>;
  readonly ignored: ReadonlySet<unknown>;
}

/** A change that the merged text does not read back. */
export interface Suspect {
  readonly keys: readonly unknown[];
  /** The value at `keys` without the change. */
  readonly before: unknown;
  /** Whether the text still reads as it did before the change. */
  readonly stale: boolean;
  /** If the change is to add an item, its index. */
  readonly added?: number;
}

/** A place where the merged text reads as more than the edited value has: this many items, or else a property. */
export interface Surplus {
  readonly keys: readonly unknown[];
  readonly size: number | undefined;
}

/** Walks the changed parts of a value beside what the merged text reads as, and notes where they differ. */
export class Suspects {
  readonly changes: Suspect[] = [];
  readonly surpluses: Surplus[] = [];
  private readonly evidence: Evidence;
  private readonly seen = new Set<unknown>();
  private readonly keys: unknown[] = [];

  constructor(evidence: Evidence) {
    this.evidence = evidence;
    this.visit(evidence.original, evidence.edited, evidence.reread);
  }

  /** `place` is what stood where `now` is, and `back` what is read there. */
  private visit(place: unknown, now: unknown, back: unknown): void {
    const { history, copies } = this.evidence;
    if (!isObject(now)) return this.leaf(place, now, back);
    if (this.seen.has(now) || history.isUntouched(place, now)) return;
    const old = now === place || history.wasRead(now) ? now : (copies.get(now) ?? place);
    if (!isObject(place) || !isObject(old) || !sameClass(old, now)) {
      this.leaf(place, now, back);
      return this.visitNew(now, back);
    }
    this.seen.add(now);
    const before = history.asRead(old) as object;
    if (sizeOf(back) > sizeOf(now)) this.surpluses.push({ keys: [...this.keys], size: sizeOf(back) });
    if (Array.isArray(now) || isBuiltIn(now, Set))
      this.visitArray(withKeys(before) as unknown[], withKeys(now) as unknown[], withKeys(back));
    else if (isBuiltIn(now, Map) || isPlainObject(before)) {
      // An object that has moved here is compared with its own past, and the move with what stood here.
      if (old !== place && sameData(history.asRead(place), isObject(back) ? copyOf(back) : back))
        this.leaf(place, now, back);
      const read = withKeysOf(now, back);
      for (const key of new Set([...keysOf(before), ...keysOf(now)]))
        this.at(key, () => this.visit(get(before, key), get(now, key), get(read, key)));
    } else this.leaf(history.asRead(place), now, back);
  }

  private visitArray(before: unknown[], now: unknown[], back: unknown): void {
    const { history, isWritten, copies } = this.evidence;
    const read: readonly unknown[] = Array.isArray(back) ? back : [];
    // Only scalars can be read back as the very same, and then there is nothing to look into.
    if (sameShallow(read, now)) return;
    const changed = !sameShallow(now, before);
    const stale = changed && sameData(before, back);
    if (changed && !now.some(isObject)) this.leaf(before, now, back);
    else if (stale && now.every((item) => !isObject(item) || history.wasRead(item))) {
      // Objects that look alike can only be followed if the model gets to see them.
      const isUnseen = (item: unknown, i: number): boolean => item !== before[i] && isObject(item) && !isWritten(item);
      if (!sameData(now, back) || now.some(isUnseen)) this.suspect(before, true);
    }
    if (changed && read.length < now.length) this.findDropped(before, now, read);
    const shift = before.length - now.length;
    now.forEach((item, i) => {
      if (!isObject(item) || history.isUntouched(before[i], item) || history.isUntouched(before[i + shift], item))
        return;
      const isCopy = stale && now.length === before.length && !history.wasRead(item) && !copies.has(item);
      this.at(i, () => (isCopy ? this.visit(before[i], item, read[i]) : this.visitNew(item, read[i])));
    });
  }

  /** New items that are not read back. */
  private findDropped(before: unknown[], now: unknown[], read: readonly unknown[]): void {
    const olds = new Set(before);
    const kept: unknown[] = [];
    let added: number | undefined;
    for (const [i, item] of now.entries()) {
      if (olds.has(item) || sameData(item, read[kept.length])) kept.push(item);
      else added ??= i;
    }
    if (added !== undefined) this.changes.push({ keys: [...this.keys], before: kept, stale: false, added });
  }

  /**
   * A value with nothing in its place before. Its type may demand properties that writing ignores, such as kept text, so
   * only those count that are read-only or not read back at all.
   */
  private visitNew(now: unknown, back: unknown): void {
    const { history, copies, readOnly } = this.evidence;
    if (!isObject(now) || !isObject(back) || this.seen.has(now)) return;
    const old = history.wasRead(now) ? now : copies.get(now);
    if (isObject(old) && sameClass(old, now)) return this.visit(old, now, back);
    this.seen.add(now);
    for (const key of keysOf(now)) {
      const [value, read] = [get(now, key), get(back, key)];
      const isMissing = read === undefined ? !Array.isArray(now) : readOnly.has(key) && !sameData(value, read);
      if (value !== undefined && isMissing)
        this.at(key, () => this.suspect(undefined, read === undefined && readOnly.has(key)));
      else if (isObject(value)) this.at(key, () => this.visitNew(value, read));
    }
  }

  private leaf(before: unknown, now: unknown, back: unknown): void {
    if (sameData(before, now) || sameData(now, back)) return;
    const stale = sameData(before, back);
    if (now !== undefined || (stale && this.evidence.readOnly.has(this.keys.at(-1)))) this.suspect(before, stale);
    else if (this.keys.at(-1) !== UNKNOWN_MEMBERS) this.surpluses.push({ keys: [...this.keys], size: undefined });
  }

  private suspect(before: unknown, stale: boolean): void {
    this.changes.push({ keys: [...this.keys], before, stale });
  }

  private at(key: unknown, visit: () => void): void {
    if (this.evidence.ignored.has(key) && !this.evidence.readOnly.has(key)) return;
    this.keys.push(key);
    visit();
    this.keys.pop();
  }
}

/** `NaN` for what is no list, so that it is neither larger nor smaller than one. */
export function sizeOf(value: unknown): number {
  return Array.isArray(value) ? value.length : isBuiltIn(value, Set) ? value.size : NaN;
}
