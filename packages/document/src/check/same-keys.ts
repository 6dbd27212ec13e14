import { isBuiltIn } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import { isObject, sameData } from '../lists/values.js';

/**
 * `back` with the keys of `now`, if both are maps. A key that is an object, such as a date, is another object each time
 * that it is read, so its entry would seem to be missing.
 */
export function withKeysOf(now: unknown, back: unknown): unknown {
  if (!isBuiltIn(now, Map) || !isBuiltIn(back, Map)) return back;
  const wanted = [...(now as Map<unknown, unknown>).keys()].filter((key) => isObject(key) && !back.has(key));
  if (wanted.length === 0) return back;
  const others = new Set([...(back as Map<unknown, unknown>).keys()].filter((key) => isObject(key) && !now.has(key)));
  const byLabel = groupBy([...others], labelOf);
  const result = new Map<unknown, unknown>(back);
  const rename = (from: unknown, to: unknown): void => {
    others.delete(from);
    result.delete(from);
    result.set(to, back.get(from));
  };
  const respelled: unknown[] = [];
  for (const key of wanted) {
    const equal = byLabel.get(labelOf(key))?.find((other) => others.has(other) && sameData(key, other));
    if (equal === undefined) respelled.push(key);
    else rename(equal, key);
  }
  // A model may tidy a key, as by putting flags in order. New entries are read back in the order they were added.
  if (respelled.length === others.size) [...others].forEach((other, i) => rename(other, respelled[i]));
  return result;
}

/** Equal keys have the same label, which keeps the search for each short. */
function labelOf(key: unknown): string {
  if (!isObject(key)) return String(key);
  if (isBuiltIn(key, Date)) return String(key.getTime());
  return Object.values(key)
    .map((part) => (isObject(part) ? '' : String(part)))
    .join();
}
