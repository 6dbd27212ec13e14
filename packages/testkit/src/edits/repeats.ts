import { isBuiltIn } from '@wirefit/contract';
import { looksSame } from '../checks/equality.js';

/** Whether an array anywhere in a value has two equal items. */
export function hasRepeats(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (typeof value !== 'object' || value === null || seen.has(value)) return false;
  seen.add(value);
  const children: unknown[] =
    isBuiltIn(value, Map) || isBuiltIn(value, Set) ? [...value.values()] : Object.values(value);
  const isRepeat = (item: unknown, index: number): boolean =>
    children.slice(0, index).some((earlier) => looksSame(earlier, item));
  if (Array.isArray(value) && children.some(isRepeat)) return true;
  return children.some((child) => hasRepeats(child, seen));
}
