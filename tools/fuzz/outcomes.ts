import { inspect, isDeepStrictEqual } from 'node:util';
import { Decimal, WireError } from '@wirefit/core';
import JSON5 from 'json5';

export const REFUSED = Symbol('refused');

/** A value as `JSON.parse` would have it, with every number a double. */
export function asDoubles(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof Decimal) return Number(String(value));
  if (Array.isArray(value)) return value.map(asDoubles);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, asDoubles(item)]));
}

/** Only a `WireError` is a refusal. Any other exception is a finding. */
export function refusalOf(error: unknown): typeof REFUSED {
  if (error instanceof WireError && error.code !== 'converter_threw') return REFUSED;
  throw error;
}

export function ours(read: () => unknown): unknown {
  try {
    return asDoubles(read());
  } catch (error) {
    return refusalOf(error);
  }
}

/** What the reference parser of a dialect makes of a text. */
export function theirs(text: string, dialect: 'strict' | 'json5'): unknown {
  const { warn } = console;
  // json5 warns of each U+2028 in a string.
  console.warn = () => {};
  try {
    return dialect === 'strict' ? JSON.parse(text) : JSON5.parse(text);
  } catch {
    return REFUSED;
  } finally {
    console.warn = warn;
  }
}

export function expectSame(what: string, input: unknown, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  const show = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity });
  throw new Error(`${what}\n  input:    ${show(input)}\n  expected: ${show(expected)}\n  actual:   ${show(actual)}`);
}
