import { number, safeParse, type Decimal } from '@wirefit/core';
import type { NumberKind } from './guess.js';

const double = number();

/** The plainest model that reads a number without changing it. `1.0` is taken as a sign that fractions may come. */
export function kindOfNumber({ text }: Decimal): NumberKind {
  if (/[.eE]/.test(text)) {
    const digits = text.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '').length;
    const short = text.length <= 15 && !/[eE]/.test(text);
    // No double is ever printed with more than 17 digits.
    return short || (digits <= 17 && safeParse(double, text).ok) ? 'number' : 'decimal';
  }
  if (Number.isSafeInteger(Number(text))) return 'integer';
  const value = BigInt(text);
  if (BigInt.asIntN(64, value) === value) return 'int64';
  return BigInt.asUintN(64, value) === value ? 'uint64' : 'decimal';
}

/** The plainest model that reads all of them. */
export function kindOfNumbers(values: readonly Decimal[]): NumberKind {
  const kinds = new Set(values.map(kindOfNumber));
  const wide = kinds.has('int64') || kinds.has('uint64');
  if (kinds.has('decimal') || (wide && kinds.has('number'))) return 'decimal';
  if (kinds.has('uint64')) return values.some(({ text }) => text.startsWith('-')) ? 'decimal' : 'uint64';
  return wide ? 'int64' : kinds.has('number') ? 'number' : 'integer';
}
