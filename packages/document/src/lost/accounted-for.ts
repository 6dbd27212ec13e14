import { isPlainObject, UNKNOWN_MEMBERS } from '@wirefit/contract';
import { sameShallow } from '../trace/shallow-copies.js';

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
