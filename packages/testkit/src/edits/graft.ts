import { getProperty, isBuiltIn, isPlainObject, setProperty } from '@wirefit/contract';
import { looksSame } from '../checks/equality.js';
import { differenceOf } from './difference.js';

/**
 * Makes `value` equal to `target` as a user would: in place, so that what stays keeps its identity. It gives what to
 * put in the place of `value`, which is `target` where only that can be done, as for an instance of a class.
 *
 * `twin` is a second reading of the same text. An object that is in both belongs to the model, and must not be changed.
 */
export function graft(value: unknown, twin: unknown, target: unknown, entered: Set<unknown> = new Set()): unknown {
  // A value may contain itself.
  if (entered.has(value) || looksSame(value, target)) return value;
  if (value === twin || !Object.isExtensible(value)) return target;
  entered.add(value);
  if (Array.isArray(value) && Array.isArray(twin) && Array.isArray(target))
    return graftItems(value, twin, target, entered);
  if (isBuiltIn(value, Set) && isBuiltIn(twin, Set) && isBuiltIn(target, Set)) {
    const items = graftItems([...value], [...twin], [...target], entered);
    value.clear();
    for (const item of items) value.add(item);
    return value;
  }
  if (isBuiltIn(value, Map) && isBuiltIn(twin, Map) && isBuiltIn(target, Map)) {
    const entries = graftItems([...value], [...twin], [...target], entered) as [unknown, unknown][];
    value.clear();
    for (const [key, item] of entries) value.set(key, item);
    return value;
  }
  if (isPlainObject(value) && isPlainObject(twin) && isPlainObject(target))
    return graftProperties(value, twin, target, entered);
  return target;
}

function graftItems(
  items: unknown[],
  twins: readonly unknown[],
  targets: readonly unknown[],
  entered: Set<unknown>,
): unknown[] {
  const { start, removed, added } = differenceOf(items, targets, looksSame);
  if (removed.length === 1 && added.length === 1) items[start] = graft(removed[0], twins[start], added[0], entered);
  else items.splice(start, removed.length, ...added);
  return items;
}

/** Symbol keys are left alone: they hold what a model keeps for itself, such as unknown members. */
function graftProperties(value: object, twin: object, target: object, entered: Set<unknown>): object {
  for (const key of Object.keys(value)) {
    if (!Object.hasOwn(target, key)) Reflect.deleteProperty(value, key);
  }
  for (const key of Object.keys(target)) {
    setProperty(value, key, graft(getProperty(value, key), getProperty(twin, key), getProperty(target, key), entered));
  }
  return value;
}
