import { isPlainObject } from '@wirefit/contract';
import { marksOn } from './marks.js';

const declaredNew = /* @__PURE__ */ new WeakSet<object>();

/**
 * Says that an object is no copy of anything in the document. It is written afresh, and takes over no undeclared members
 * from what it replaces. Use the result: for a plain object or an array that is a shallow copy.
 */
export function asNew<T extends object>(value: T): T {
  // An object that was read would otherwise look untouched.
  const result = (Array.isArray(value) ? [...value] : isPlainObject(value) ? { ...value } : value) as T;
  if (result !== value) for (const mark of marksOn(result)) Reflect.deleteProperty(result, mark);
  declaredNew.add(result);
  return result;
}

export function isDeclaredNew(value: unknown): boolean {
  return declaredNew.has(value as object);
}
