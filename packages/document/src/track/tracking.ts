import { WireError } from '@wirefit/contract';
import { get, hasProperties, isObject, keysOf, pathOfKeys, withKeys } from '../lists/values.js';
import type { History } from '../trace/history.js';
import { isDeclaredNew } from './as-new.js';
import { marksOn, type Marks } from './marks.js';

/** What the marks say about the objects of an edited value that were not read themselves. */
export class Tracking {
  /** For each marked copy, the object that was read. */
  readonly originals = new Map<unknown, object>();
  /** For an object with several marks, all that it was made of, in the order of the marks. */
  readonly blends = new Map<unknown, readonly object[]>();
  /** The user's objects with no mark: new ones, or copies that have lost it. */
  readonly unmarked = new Set<unknown>();
  /** The objects that are not, and are no copy of, what was read in their place. */
  readonly displaced: object[] = [];
  private readonly history: History;
  private readonly marks: Marks;
  private readonly seen = new Set<unknown>();
  private readonly keys: unknown[] = [];

  constructor(history: History, marks: Marks, value: unknown) {
    this.history = history;
    this.marks = marks;
    this.visit(history.snapshot.root, value);
  }

  private visit(place: unknown, now: unknown): void {
    const { history } = this;
    if (!isObject(now) || history.isUntouched(place, now) || this.seen.has(now)) return;
    const original = this.identify(now, now === place || history.wasRead(now));
    if (original !== place && hasProperties(now)) this.displaced.push(now);
    if (original === now && !history.mayHaveChanged(now)) return;
    this.seen.add(now);
    // A new array or Map is most likely a copy of the one in its place.
    const then = withKeys(history.asRead(original ?? (hasProperties(now) ? undefined : place)));
    const children = withKeys(now) as object;
    if (Array.isArray(children)) return this.visitItems(Array.isArray(then) ? then : [], children);
    for (const key of keysOf(children)) this.visitAt(key, get(then, key), get(children, key));
  }

  private visitItems(then: readonly unknown[], now: readonly unknown[]): void {
    const shift = then.length - now.length;
    let hasShifted = false;
    for (let i = 0; i < now.length; i++) {
      const item = now[i];
      if (!isObject(item)) continue;
      // Of the untouched items that have moved up together, the first will do for all.
      const isShifted = shift !== 0 && this.history.isUntouched(then[i + shift], item);
      if (!isShifted || !hasShifted) this.visitAt(i, then[i], item);
      hasShifted ||= isShifted;
    }
  }

  private visitAt(key: unknown, place: unknown, now: unknown): void {
    this.keys.push(key);
    this.visit(place, now);
    this.keys.pop();
  }

  /** The object that was read which this one is, if any. */
  private identify(object: object, wasRead: boolean): object | undefined {
    if (isDeclaredNew(object)) return undefined;
    const originals = hasProperties(object) ? marksOn(object).map((mark) => this.marks.originalOf(object, mark)) : [];
    if (originals.length > 1) this.blends.set(object, originals.filter(isObject));
    if (wasRead) return object;
    if (originals.includes(undefined)) {
      const hint = 'Wrap it in asNew() to write only what the model declares, or copy its text with applyPatch().';
      const message = 'This object was read from another document, whose undeclared members are not at hand';
      throw new WireError([{ code: 'ambiguous_edit', message, hint, path: pathOfKeys(this.keys) }]);
    }
    const original = originals.at(-1);
    if (original !== undefined) this.originals.set(object, original);
    else if (hasProperties(object)) this.unmarked.add(object);
    return original;
  }
}
