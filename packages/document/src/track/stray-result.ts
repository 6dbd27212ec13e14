import { describeValue, isBuiltIn, WireError } from '@wirefit/contract';
import { get, hasProperties, isObject, keysOf, withKeys } from '../lists/values.js';
import type { History } from '../trace/history.js';
import { sameShallow } from '../trace/shallow-copies.js';
import { marksOn, type Marks } from './marks.js';

const BRACES = 'Put braces around the function, as in `(v) => { v.a = 2; }`, so that it returns nothing.';

/** Fails if what a change returned looks like the by-product of a mutation. It would otherwise replace the whole document. */
export function checkResult(result: unknown, history: History, marks: Marks): void {
  const { root } = history.snapshot;
  if (typeof get(result, 'then') === 'function') refuse('a promise', 'Wait for what you need first, or use open().');
  if (result === root || !isContainer(root)) return;
  const replacing = 'To replace the document with that, pass it to text() of open().';
  if (!isContainer(result))
    refuse(`${describeValue(result)} in the place of ${describeValue(root)}`, `${BRACES} ${replacing}`);
  const originals = marksOn(result).map((mark) => marks.originalOf(result, mark));
  if (originals.includes(root)) return;
  if (originals.some(isObject) || history.wasRead(result) || isInside(root, result, history))
    refuse('a part of the value', `${BRACES} ${replacing}`);
  if (Array.isArray(result) && isSpliced(root, result, history)) refuse('the items that splice() removed', BRACES);
  if (Array.isArray(result) !== Array.isArray(root) && history.changed.size > 0)
    refuse(`${describeValue(result)} and changed the value too`, BRACES);
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isBuiltIn(value, Map) || isBuiltIn(value, Set) || hasProperties(value);
}

function refuse(what: string, hint: string): never {
  throw new WireError([{ code: 'invalid_edit', message: `The change returned ${what}`, hint, path: [] }]);
}

/** The objects of the value that may have been mutated, and the new ones that have been put into those. */
function touched(root: object, history: History): Set<object> {
  const found = new Set(history.mayHaveChanged(root) ? [root] : []);
  for (const object of found) {
    const children = withKeys(object) as object;
    for (const key of keysOf(children)) {
      const child = get(children, key);
      if (isObject(child) && !history.isUnchanged(child)) found.add(child);
    }
  }
  return found;
}

function isInside(root: object, result: object, history: History): boolean {
  return touched(root, history).has(result);
}

/** Whether some array is what it was with just these items cut out, and maybe others put in their place. */
function isSpliced(root: object, removed: readonly unknown[], history: History): boolean {
  return [...touched(root, history)].some((now) => {
    const then = history.asRead(now);
    if (!Array.isArray(now) || !Array.isArray(then) || sameShallow(now, then)) return false;
    let head = 0;
    while (head < then.length && Object.is(then[head], now[head])) head++;
    let tail = 0;
    while (tail < Math.min(then.length, now.length) && Object.is(then.at(-1 - tail), now.at(-1 - tail))) tail++;
    // Equal neighbours leave open where the cut began.
    for (let start = Math.max(0, then.length - tail - removed.length); start <= head; start++)
      if (start + removed.length <= then.length && removed.every((item, i) => Object.is(item, then[start + i])))
        return true;
    return false;
  });
}
