/** Whether a value's properties are its content. A Map or a Date has none, and must not pass for an empty object. */
export function isObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  const hasSlots = value instanceof Map || value instanceof Set || value instanceof Date || value instanceof Promise;
  return !hasSlots && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
