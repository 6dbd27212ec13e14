import {
  formatPath,
  getProperty,
  isPlainObject,
  setProperty,
  UNKNOWN_MEMBERS,
  type Path,
  type WireError,
} from '@wirefit/contract';
import { sameValue } from '@wirefit/core/engine';
import { editError } from './merge/errors.js';
import { copyOf, sameShallow } from './trace/snapshot.js';

/** What the search for lost edits needs to know. */
export interface Evidence {
  readonly original: unknown;
  readonly edited: unknown;
  /** What the merged text reads as. */
  readonly reread: unknown;
  /** The shallow copy of an object as it was read. Anything else is its own. */
  readonly asRead: (value: unknown) => unknown;
  readonly wasRead: (value: unknown) => boolean;
  readonly isUnchanged: (value: unknown) => boolean;
  /** The object that the merge took a new one to be a copy of. */
  readonly copies: ReadonlyMap<unknown, unknown>;
  readonly readOnly: ReadonlySet<unknown>;
  /** What the model writes for a value. Nothing if that fails, or if the text depends on which object is which. */
  readonly write: (value: unknown) => string | undefined;
}

/** A change that the merged text does not read back. */
interface Suspect {
  readonly keys: readonly unknown[];
  readonly before: unknown;
  /** Whether the text still reads as it did before the change. */
  readonly stale: boolean;
}

/** Beyond this many sorts of suspect, they are tried by depth, which bounds the number of trial writes. */
const MOST_TRIALS = 32;

/**
 * Finds a change that had no effect on the text, as to a member that is read but never written. Each change that does
 * not read back is a suspect. A model may rightly tidy a value, so it is only guilty if taking it back writes the same.
 */
export function findLostEdit(evidence: Evidence): WireError | undefined {
  const suspects = findSuspects(evidence);
  if (suspects.length === 0) return undefined;
  const byName = group(
    suspects,
    ({ keys }) => `${keys.length} ${typeof keys.at(-1) === 'string' ? (keys.at(-1) as string) : ''}`,
  );
  const written = evidence.write(evidence.edited);
  for (const some of byName.length <= MOST_TRIALS ? byName : group(suspects, ({ keys }) => keys.length)) {
    const without = written === undefined ? undefined : evidence.write(takeBack(evidence.edited, some, 0));
    const lost = without === undefined ? some.find(({ stale }) => stale) : without === written && some[0];
    if (!lost) continue;
    const path: Path = lost.keys
      .filter((key) => key !== UNKNOWN_MEMBERS)
      .map((key) => (typeof key === 'number' ? key : String(key)));
    const hint =
      'The model does not declare it, or reads it without writing it. Declare it as an ordinary member to edit it.';
    return editError(
      'lost_edit',
      `The change to ${formatPath(path) || 'the value'} would not reach the text`,
      hint,
      path,
    );
  }
  return undefined;
}

/**
 * Whether an edit only set scalar properties, and each of them was written. That is the usual edit, and it cannot have
 * lost anything, so the text need not be read back.
 */
export function isAccountedFor(
  copies: ReadonlyMap<unknown, object>,
  written: ReadonlyMap<unknown, readonly unknown[]>,
): boolean {
  for (const [object, copy] of copies as ReadonlyMap<Record<PropertyKey, unknown>, Record<PropertyKey, unknown>>) {
    if (sameShallow(object, copy)) continue;
    const keys = Object.keys(object);
    if (
      !isPlainObject(object) ||
      keys.length !== Object.keys(copy).length ||
      object[UNKNOWN_MEMBERS] !== copy[UNKNOWN_MEMBERS]
    )
      return false;
    const set = keys.map((key) => object[key]).filter((value, i) => !Object.is(value, copy[keys[i]!]));
    const scalars = written.get(object) ?? [];
    // With two equal values, one that was written could stand in for one that was not.
    if (
      set.length !== scalars.length ||
      new Set(set).size < set.length ||
      !set.every((value, i) => Object.is(value, scalars[i]))
    )
      return false;
  }
  return true;
}

function findSuspects({
  original,
  edited,
  reread,
  asRead,
  wasRead,
  isUnchanged,
  copies,
  readOnly,
}: Evidence): Suspect[] {
  const suspects: Suspect[] = [];
  const seen = new Set<unknown>();
  const keys: unknown[] = [];

  function visit(place: unknown, now: unknown, back: unknown): void {
    if (typeof now !== 'object' || now === null || typeof place !== 'object' || place === null)
      return leaf(place, now, back);
    if (seen.has(now) || (now === place && isUnchanged(now))) return;
    seen.add(now);
    const old = wasRead(now) ? now : (copies.get(now) ?? place);
    const before = asRead(old) as object;
    if (Object.getPrototypeOf(old) !== Object.getPrototypeOf(now)) return leaf(place, now, back);
    if (Array.isArray(now)) {
      if (!sameShallow(now, before) && now.every((item) => typeof item !== 'object' || item === null))
        leaf(before, now, back);
      now.forEach((item: unknown, i) => {
        const origin = wasRead(item) ? item : copies.get(item);
        if (origin !== undefined) step(i, origin, item, Array.isArray(back) ? back[i] : undefined);
      });
    } else if (now instanceof Map || isPlainObject(before)) {
      // An object that has moved here is compared with its own past, and the move with what stood here.
      if (old !== place && sameValue(asRead(place), copyOrSelf(back))) leaf(place, now, back);
      for (const key of new Set([...keysOf(before), ...keysOf(now)]))
        step(key, get(before, key), get(now, key), get(back, key));
    } else leaf(asRead(place), now, back);
  }

  function step(key: unknown, place: unknown, now: unknown, back: unknown): void {
    keys.push(key);
    visit(place, now, back);
    keys.pop();
  }

  function leaf(before: unknown, now: unknown, back: unknown): void {
    if (sameValue(before, now) || sameValue(now, back)) return;
    const stale = sameValue(before, back);
    // Other properties that writing can do without, such as defaults and kept text, are not removed by leaving them off.
    if (now !== undefined || (stale && readOnly.has(keys.at(-1)))) suspects.push({ keys: [...keys], before, stale });
  }

  visit(original, edited, reread);
  return suspects;
}

function copyOrSelf(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? copyOf(value) : value;
}

function keysOf(container: object): unknown[] {
  return container instanceof Map ? [...container.keys()] : [...Object.keys(container), UNKNOWN_MEMBERS];
}

function get(container: unknown, key: unknown): unknown {
  if (container instanceof Map) return container.get(key);
  return typeof container === 'object' && container !== null ? getProperty(container, key as string) : undefined;
}

/** A copy of a value without the suspects' changes. */
function takeBack(value: unknown, suspects: readonly Suspect[], depth: number): unknown {
  const [first] = suspects;
  if (first!.keys.length === depth) return first!.before;
  const copy = copyOf(value as object);
  for (const some of group(suspects, ({ keys }) => keys[depth])) {
    const key = some[0]!.keys[depth];
    const item = takeBack(get(value, key), some, depth + 1);
    if (!(copy instanceof Map)) setProperty(copy, key as string, item);
    else if (item === undefined) copy.delete(key);
    else copy.set(key, item);
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
}

function group(suspects: readonly Suspect[], keyOf: (suspect: Suspect) => unknown): Suspect[][] {
  const groups = new Map<unknown, Suspect[]>();
  for (const suspect of suspects)
    if (groups.get(keyOf(suspect))?.push(suspect) === undefined) groups.set(keyOf(suspect), [suspect]);
  return [...groups.values()];
}
