// Ways to look into a value of any kind, whatever model it is for.
import { getProperty, isBuiltIn, sharedName, UNKNOWN_MEMBERS, type Path } from '@wirefit/contract';
import { sameClass, sameValue } from '@wirefit/core/engine';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether its properties are its content. That is so for a plain object and a user's class, and not for a Date or a Decimal. */
export function hasProperties(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value)) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return Object.prototype.toString.call(value) === '[object Object]' && sharedName(value) === undefined;
}

/** The indexes, keys or property names of a container, with the key under which undeclared members are kept. */
export function keysOf(container: object): unknown[] {
  if (Array.isArray(container) || isBuiltIn(container, Map)) return [...container.keys()];
  if (isBuiltIn(container, Uint8Array)) return [];
  return UNKNOWN_MEMBERS in container ? [...Object.keys(container), UNKNOWN_MEMBERS] : Object.keys(container);
}

export function get(container: unknown, key: unknown): unknown {
  if (isBuiltIn(container, Map)) return container.get(key);
  return isObject(container) ? getProperty(container, key as string) : undefined;
}

/** A Set as a list, so that it has keys too. */
export function withKeys(value: unknown): unknown {
  return isBuiltIn(value, Set) ? [...(value as Set<unknown>)] : value;
}

export function valueAt(root: unknown, keys: readonly unknown[]): unknown {
  return keys.reduce((value, key) => get(withKeys(value), key), root);
}

/** The path that an error shows for keys into a value. */
export function pathOfKeys(keys: readonly unknown[]): Path {
  return keys.filter((key) => key !== UNKNOWN_MEMBERS).map((key) => (typeof key === 'number' ? key : String(key)));
}

/** Deep equality that takes no notice of marks, or of the order of an object's properties. */
export function sameData(a: unknown, b: unknown, assumed?: Map<object, object>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || !sameClass(a, b)) return false;
  if (isBuiltIn(a, Date) || isBuiltIn(a, Uint8Array)) return sameValue(a, b);
  if (assumed?.get(a) === b) return true;
  const pairs = (assumed ?? new Map<object, object>()).set(a, b);
  if (Array.isArray(a)) {
    const other = b as unknown[];
    return a.length === other.length && a.every((item, i) => sameData(item, other[i], pairs));
  }
  if (isBuiltIn(a, Set) || isBuiltIn(a, Map)) return sameData([...a], [...(b as typeof a)], pairs);
  const keys = keysOf(a);
  const isShared = (key: unknown): boolean =>
    Object.hasOwn(b, key as string) && sameData(get(a, key), get(b, key), pairs);
  return keys.length === keysOf(b).length && keys.every(isShared);
}
