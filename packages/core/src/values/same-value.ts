import { isBuiltIn } from '@wirefit/contract';

/** Deep equality of data. Order counts in maps and sets, since it does on the wire. Private state is not seen. */
export function sameValue(a: unknown, b: unknown, assumed?: Map<object, object>): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (!sameClass(a, b)) return false;
  if (assumed?.get(a) === b) return true;
  const pairs = (assumed ?? new Map<object, object>()).set(a, b);
  if (isBuiltIn(a, Date)) return Object.is(a.getTime(), (b as Date).getTime());
  if (Array.isArray(a) || isBuiltIn(a, Map) || isBuiltIn(a, Set) || isBuiltIn(a, Uint8Array)) {
    const left = [...(a as Iterable<unknown>)];
    const right = [...(b as Iterable<unknown>)];
    return left.length === right.length && left.every((item, i) => sameValue(item, right[i], pairs));
  }
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameValue(Reflect.get(a, key), Reflect.get(b, key), pairs))
  );
}

/** Each realm has classes of its own, so across two they go by name. */
export function sameClass(a: object, b: object): boolean {
  const first = Object.getPrototypeOf(a) as object | null;
  const second = Object.getPrototypeOf(b) as object | null;
  if (first === second) return true;
  return a instanceof Object !== b instanceof Object && first?.constructor?.name === second?.constructor?.name;
}
