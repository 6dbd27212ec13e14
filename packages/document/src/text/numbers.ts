import { Decimal } from '@wirefit/core';

/** Whether the nearest double is printed as the same amount: true of `2.50`, and not of `0.10000000000000000001`. */
export function isExactAsDouble(text: string): boolean {
  const double = Number(text);
  return Number.isFinite(double) && new Decimal(text).equals(new Decimal(String(double)));
}

/** Whether a value's text is a number with digits, which JSON5's `NaN` and `-Infinity` are not. */
export function isFiniteNumber(text: string): boolean {
  return /^-?\d/.test(text);
}
