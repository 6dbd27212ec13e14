import { isBuiltIn, isPlainObject } from '@wirefit/contract';

const serials = /* @__PURE__ */ new WeakMap<object, number>();
let nextSerial = 0;

/** A string that changes when a value does, as far as that can be seen from outside. It stands in a draft for a value that has no JSON. */
export function fingerprint(value: unknown, ancestors: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return `function ${serialOf(value)}`;
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  if (isBuiltIn(value, Date)) return `date ${value.getTime()}`;
  if (ancestors.includes(value)) return `ancestor ${ancestors.indexOf(value)}`;
  ancestors.push(value);
  const parts = partsOf(value).map((part) => fingerprint(part, ancestors));
  ancestors.pop();
  return `${Array.isArray(value) ? 'array' : 'object'}(${parts.join()})`;
}

function partsOf(object: object): unknown[] {
  if (Array.isArray(object) || isBuiltIn(object, Map) || isBuiltIn(object, Set))
    return [...(object as Iterable<unknown>)];
  // A copy may have its properties in another order.
  const properties = Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
  if (isPlainObject(object)) return properties;
  // An instance such as a `URL` shows its private state only by how it prints. One that does not is only equal to itself.
  const { toJSON, toString } = object as { toJSON?: () => unknown; toString?: () => unknown };
  const printed = toJSON?.call(object) ?? toString?.call(object);
  const isSilent = printed === undefined || printed === Object.prototype.toString.call(object);
  return [object.constructor?.name, isSilent ? serialOf(object) : printed, ...properties];
}

function serialOf(object: object): number {
  if (!serials.has(object)) serials.set(object, nextSerial++);
  return serials.get(object)!;
}
