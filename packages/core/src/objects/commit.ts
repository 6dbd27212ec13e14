import { getProperty, setProperty } from '@wirefit/contract';
import type { Problem } from '../errors/failure.js';
import { toReadError } from '../read/report.js';

export type SourcePosition = Pick<Problem, 'at' | 'source'>;

/** An assignment, or the bare target to say that it has been filled. That comes after the target's assignments. */
export type Change = readonly [target: object, key?: PropertyKey, value?: unknown, place?: SourcePosition];

/** Makes every change, or none if a setter throws or an object is frozen. */
export function commit(changes: readonly Change[]): void {
  const undo: (() => unknown)[] = [];
  for (const [target, key, value, place] of changes) {
    if (key === undefined) continue;
    try {
      const own = Object.hasOwn(target, key);
      const old = getProperty(target, key);
      // A property that was not the target's own is now, unless a setter took it.
      undo.push(() =>
        !own && Object.hasOwn(target, key)
          ? Reflect.deleteProperty(target, key)
          : key in target && setProperty(target, key, old),
      );
      setProperty(target, key, value);
    } catch (cause) {
      for (const step of undo.reverse()) {
        try {
          step();
        } catch {
          // What refuses its old value has most likely refused the new one too, and the others must still be put back.
        }
      }
      const hint = 'It is frozen, or has a getter with no setter, or its setter threw. The exception is in `cause`.';
      throw toReadError([{ code: 'converter_threw', message: 'The target refused a value', hint, cause, ...place! }]);
    }
  }
}
