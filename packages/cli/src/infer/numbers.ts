import { Decimal, number, safeParse } from '@wirefit/core';
import { typeName } from '../print/names.js';
import type { Tree } from '../tree/tree.js';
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

/** The plainest model that reads all of them, and fractions too if they are `measured`. */
export function kindOfNumbers(values: readonly Decimal[], measured: boolean): NumberKind {
  const kinds = new Set(values.map(kindOfNumber));
  const wide = kinds.has('int64') || kinds.has('uint64');
  if (kinds.has('decimal') || (wide && kinds.has('number'))) return 'decimal';
  if (kinds.has('uint64')) return values.some(({ text }) => text.startsWith('-')) ? 'decimal' : 'uint64';
  return wide ? 'int64' : measured || kinds.has('number') ? 'number' : 'integer';
}

/** The last words in the names of amounts that are measured and not counted. */
const MEASURES = new Set(
  `x y z dx dy dz lat latitude lon lng long longitude alt altitude elevation coord coordinate bbox bound point
  position location center centre left top right bottom width height depth radius angle rotation scale zoom opacity
  alpha distance weight speed temperature price amount cost fee balance rate ratio percent percentage score rating
  average mean duration`.split(/\s+/),
);

/** Whether a member's name says that its numbers are whole only by accident. */
export function namesAMeasure(name: string): boolean {
  const word = typeName(name, 1).replace(/\d+$/, '').toLowerCase();
  return MEASURES.has(word) || MEASURES.has(word.replace(/s$/, ''));
}

/** Whether the items of a list are pairs or triples of numbers, which are most often points. */
export function arePoints(items: readonly Tree[]): boolean {
  const isPoint = (item: Tree): boolean =>
    Array.isArray(item) && (item.length === 2 || item.length === 3) && item.every((one) => one instanceof Decimal);
  return items.length > 0 && items.every(isPoint);
}
