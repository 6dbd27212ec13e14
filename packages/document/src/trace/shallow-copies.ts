import { isBuiltIn, isPlainObject, setProperty, UNKNOWN_MEMBERS } from '@wirefit/contract';

/** Rebuilds a value as it was from the copies of its dirty objects. `originals` learns what each stand-in is for. */
export function restore(
  value: unknown,
  copies: ReadonlyMap<unknown, object>,
  originals: Map<unknown, object>,
): unknown {
  const copy = typeof value === 'object' ? copies.get(value) : undefined;
  if (copy === undefined) return value;
  const standIn = rebuild(value as object, copy, (item) => restore(item, copies, originals));
  originals.set(standIn, value as object);
  return standIn;
}

/** A new object like `model`, with the contents of the shallow copy `copy` passed through `change`. */
export function rebuild(model: object, copy: object, change: (item: unknown, key: unknown) => unknown): object {
  if (Array.isArray(copy)) {
    const items: unknown[] = copy.slice();
    for (let i = 0; i < items.length; i++) if (typeof items[i] === 'object') items[i] = change(items[i], i);
    return items;
  }
  if (copy instanceof Map) return new Map([...copy].map(([key, item]) => [key, change(item, key)]));
  if (copy instanceof Set) return new Set([...copy].map(change));
  if (!isPlainObject(copy)) return copy;
  const object = { ...copy };
  for (const key in copy) if (typeof copy[key] === 'object') setProperty(object, key, change(copy[key], key));
  if (UNKNOWN_MEMBERS in copy) object[UNKNOWN_MEMBERS] = change(copy[UNKNOWN_MEMBERS], UNKNOWN_MEMBERS);
  return model.constructor === Object
    ? object
    : (Object.setPrototypeOf(object, Object.getPrototypeOf(model) as object | null) as object);
}

export function copyOf(object: object): object {
  if (Array.isArray(object)) return object.slice();
  if (isBuiltIn(object, Map)) return new Map(object);
  if (isBuiltIn(object, Set)) return new Set(object);
  if (isBuiltIn(object, Date)) return new Date(object);
  return isBuiltIn(object, Uint8Array) ? Uint8Array.from(object) : { ...object };
}

export function sameShallow(object: object, copy: object): boolean {
  if (Array.isArray(copy) || copy instanceof Uint8Array) {
    const items = object as ArrayLike<unknown>;
    if (items.length !== copy.length) return false;
    for (let i = 0; i < copy.length; i++) if (!Object.is(items[i], copy[i])) return false;
    return true;
  }
  if (copy.constructor === Object || isPlainObject(copy)) {
    const now = object as Record<PropertyKey, unknown>;
    const then = copy as typeof now;
    const keys = Object.keys(now);
    let count = 0;
    for (const key in then) if (key !== keys[count++] || !Object.is(now[key], then[key])) return false;
    return count === keys.length && now[UNKNOWN_MEMBERS] === then[UNKNOWN_MEMBERS];
  }
  if (copy instanceof Date) return Object.is(copy.getTime(), (object as Date).getTime());
  const flat = (collection: object): unknown[] => [...(collection as Map<unknown, unknown>).entries()].flat();
  return sameShallow(flat(object), flat(copy));
}
