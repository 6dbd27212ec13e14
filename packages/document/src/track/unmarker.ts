import { isBuiltIn, isPlainObject, setProperty } from '@wirefit/contract';
import { get, hasProperties, isObject, keysOf, withKeys } from '../lists/values.js';
import { copyOf } from '../trace/shallow-copies.js';
import { marksOn } from './marks.js';

/**
 * Takes the marks off values while they are written, and puts them back. Objects stay themselves, since a converter may
 * know them by identity. Only a frozen one is replaced, along with the containers around it.
 */
export class Unmarker {
  /** For each replacement, the object that it stands for. */
  readonly thawed = new Map<unknown, unknown>();
  private readonly done = new Map<object, object>();
  private readonly removed: [object: object, mark: symbol, value: unknown][] = [];

  clean(value: unknown): unknown {
    if (!isObject(value)) return value;
    const known = this.done.get(value);
    if (known !== undefined) return known;
    let result = value;
    const replace = (): object => {
      if (result === value) this.thawed.set((result = copyOf(value)), value);
      this.done.set(value, result);
      return result;
    };
    // An instance may have private state, and so cannot be copied.
    const canReplace = Array.isArray(value) || isBuiltIn(value, Map) || isBuiltIn(value, Set) || isPlainObject(value);
    this.done.set(value, value);
    for (const mark of hasProperties(value) ? marksOn(value) : []) {
      const number = get(value, mark);
      if (Reflect.deleteProperty(value, mark)) this.removed.push([value, mark, number]);
      else if (canReplace) Reflect.deleteProperty(replace(), mark);
    }
    const children = withKeys(value) as object;
    for (const key of keysOf(children)) {
      const child = get(children, key);
      const cleaned = this.clean(child);
      if (Object.is(cleaned, child) || !canReplace) continue;
      const copy = replace();
      if (isBuiltIn(copy, Map)) copy.set(key, cleaned);
      else setProperty(isBuiltIn(copy, Set) ? children : copy, key as string, cleaned);
    }
    if (result !== value && isBuiltIn(result, Set)) refill(result, children as unknown[]);
    return result;
  }

  restore(): void {
    // An object that a transform has frozen meanwhile goes without.
    for (const [object, mark, number] of this.removed) Reflect.set(object, mark, number);
  }
}

function refill(set: Set<unknown>, items: readonly unknown[]): void {
  set.clear();
  for (const item of items) set.add(item);
}
