/** Deep equality of data. Order counts in maps and sets, since it does on the wire. Private state is not seen. */
export function sameValue(a: unknown, b: unknown, assumed?: Map<object, object>): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (assumed?.get(a) === b) return true;
  const pairs = (assumed ?? new Map<object, object>()).set(a, b);
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (Array.isArray(a) || a instanceof Map || a instanceof Set || a instanceof Uint8Array) {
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
