import { isPlainObject } from '@wirefit/contract';

const marked = /* @__PURE__ */ new WeakSet<object>();

/**
 * Says that an object is no copy of anything in the document. It is written afresh, and takes over no undeclared members
 * from what it replaces. Use the result: for a plain object or an array that is a shallow copy.
 */
export function asNew<T extends object>(value: T): T {
  // An object that was read would otherwise look untouched.
  const result = (Array.isArray(value) ? [...value] : isPlainObject(value) ? { ...value } : value) as T;
  marked.add(result);
  return result;
}

export function isMarkedNew(value: unknown): boolean {
  return marked.has(value as object);
}
