// The steps of a checked plain copy: a value that `JSON.stringify` writes exactly as the model would.
import { isPlainObject } from '@wirefit/contract';
import { isObject } from '../../values/is-object.js';
import { MOST_FIELDS } from '../unit.js';

/** Roughly how many more characters a copy may stand for. A value whose parts are shared can be far larger as text. */
export interface Budget {
  left: number;
}

/** Copies a value that may be `levels` containers deep, or throws. */
export type Copy = (value: unknown, budget: Budget, levels: number) => unknown;

const DECLINED = /* @__PURE__ */ Symbol('declined');

/** Gives up on a copy. The value may be invalid or only unusual, and the byte writer will find out which. */
export function decline(): never {
  // oxlint-disable-next-line typescript/only-throw-error -- nobody sees it, and an Error would take a stack trace
  throw DECLINED;
}

/** Steps into a container, whose own names and punctuation take `size` characters. */
export function enter(budget: Budget, levels: number, size: number): void {
  if ((budget.left -= size) < 0 || levels < 1) decline();
}

/** `JSON.stringify` would write `null` for a number that is not finite, and drop the sign of negative zero. */
export function plainNumber(value: unknown): unknown {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : decline();
}

export function plainInteger(value: unknown): unknown {
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : decline();
}

export function plainScalar(value: unknown, budget: Budget): unknown {
  if (typeof value === 'string') budget.left -= value.length;
  else if (typeof value !== 'boolean' && value !== null) plainNumber(value);
  return value;
}

/** A name that is an array index comes first in any object, and puts the native call on its slow path. */
export function looksLikeIndex(name: string): boolean {
  return name.charCodeAt(0) <= 57 && /^\d+$/.test(name);
}

/** `copyValue` is given the levels that are left inside the record. */
export function copyRecord(record: unknown, budget: Budget, levels: number, copyValue: Copy): object {
  if (!isObject(record)) decline();
  const names = Object.keys(record);
  if (names.length > MOST_FIELDS || looksLikeIndex(names[0] ?? '')) decline();
  enter(budget, levels, 4 * names.length);
  const copy: Record<string, unknown> = {};
  for (const name of names) {
    if (name === '__proto__') decline();
    budget.left -= name.length;
    copy[name] = copyValue(record[name], budget, levels - 1);
  }
  return copy;
}

export function copyJson(value: unknown, budget: Budget, levels: number): unknown {
  if (typeof value !== 'object' || value === null) return plainScalar(value, budget);
  if (!Array.isArray(value)) return isPlainObject(value) ? copyRecord(value, budget, levels, copyJson) : decline();
  enter(budget, levels, 2 * value.length);
  const items: unknown[] = [];
  for (const item of value) items.push(copyJson(item, budget, levels - 1));
  return items;
}
