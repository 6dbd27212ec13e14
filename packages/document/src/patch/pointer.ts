import { pathOf } from '../splice/operations.js';

/** The steps of a JSON Pointer (RFC 6901): `['a/b', '0']` for `/a~1b/0`. Nothing, if the text is not one. */
export function parsePointer(pointer: string): string[] | undefined {
  return /~(?![01])/.test(pointer) ? undefined : pathOf(pointer)?.map(String);
}

/** The array index that a step spells, if it spells one. */
export function indexOf(step: string): number | undefined {
  return /^(0|[1-9]\d*)$/.test(step) ? Number(step) : undefined;
}
