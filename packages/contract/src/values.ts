import { sharedName } from './brand.js';
import type { Context } from './context.js';

/** The kind of a JavaScript or JSON value in words, for messages that must not quote it: `'an array'`. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || (typeof value === 'number' && !Number.isFinite(value))) {
    return String(value);
  }
  const kind = Array.isArray(value) ? 'array' : typeof value === 'object' ? tagOf(value) : typeof value;
  return kind === 'Object' ? 'an object' : `${/^([aeio]|Un)/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

function tagOf(value: object): string {
  return sharedName(value) ?? Object.prototype.toString.call(value).slice(8, -1);
}

/** Fails a write because `value` is not what the model holds. `wanted` is in words: `'a Map'`. */
export function wrongType(context: Context, wanted: string, value: unknown): never {
  context.fail('wrong_type', `Expected ${wanted}, found ${describeValue(value)}`);
}

/** Whether a value is an object with no class of its own, from this realm or another. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** As `instanceof` for a class of the platform, such as `Date` or `Map`, but also true of one from another realm, as under Jest. */
export function isBuiltIn<T>(value: unknown, type: { readonly prototype: T; readonly name: string }): value is T {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof (type as unknown as typeof Object)) return true;
  return !((value as unknown) instanceof Object) && tagOf(value) === type.name;
}

/** Sets a property as data, even one named `__proto__`. */
export function setProperty(target: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (target as Record<PropertyKey, unknown>)[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Gets a property, getters included, but never one such as `toString` that every object inherits. */
export function getProperty(source: object, key: PropertyKey): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key)
    ? undefined
    : (source as Record<PropertyKey, unknown>)[key];
}

/** The key under which an object holds members that were kept without a declaration. Spreading copies it. */
export const UNKNOWN_MEMBERS: unique symbol = /* @__PURE__ */ Symbol.for('wirefit.unknownMembers');

/** Turns a default, given as a value or a function, into a function that gives a value nobody else holds. */
export function freshly<T>(value: T | ((context: Context) => T)): (context: Context) => T {
  return typeof value === 'function' ? (value as (context: Context) => T) : () => copy(value) as T;
}

/** Instances of other classes are shared, since only their own code knows how to copy them. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (isBuiltIn(value, Map)) return new Map([...value].map(([key, item]) => [key, copy(item)]));
  if (isBuiltIn(value, Set)) return new Set([...value].map(copy));
  if (isBuiltIn(value, Date)) return new Date(value);
  if (isBuiltIn(value, Uint8Array)) return Uint8Array.from(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}
