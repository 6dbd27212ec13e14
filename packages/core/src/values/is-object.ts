import { isBuiltIn, sharedName } from '@wirefit/contract';

/** Whether a value's properties are its content. A Map, a Date or a URL has none, and must not pass for an empty object. */
export function isObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  if (isBuiltIn(value, Error)) return true;
  if (sharedName(value) !== undefined) return false;
  // The platform's classes are tagged with their global names, in any realm.
  const tag = Object.prototype.toString.call(value);
  return tag === '[object Object]' || !(tag.slice(8, -1) in globalThis);
}
