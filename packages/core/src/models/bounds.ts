import { modelError, type Checks } from '@wirefit/contract';
import { checkKeys, optionError } from '../errors/bad-options.js';
import { Decimal } from '../values/decimal.js';

/** Inclusive bounds. Either may be left out. */
export interface Bounds<N> {
  readonly min?: N;
  readonly max?: N;
}

/** A number in any of the forms that models give. They are compared exactly, also one form with another. */
export type Amount = number | bigint | Decimal;

/** The bounds of `range`. `min` and `max` allow the bound itself, and the exclusive ones do not. */
export interface RangeBounds extends Bounds<Amount> {
  /** The value must be above this. */
  readonly exclusiveMin?: Amount;
  /** The value must be below this. */
  readonly exclusiveMax?: Amount;
}

/** Negative if `a` is the smaller, and exact for any two sorts. NaN if either is no number. */
function compare(a: Amount, b: Amount): number {
  if (a instanceof Decimal) return compareDecimal(a, b);
  if (b instanceof Decimal) return -compareDecimal(b, a);
  // Such as a `Date`, which `<` would take for a number.
  if (typeof a === 'object' || typeof b === 'object') return NaN;
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : NaN;
}

function compareDecimal(decimal: Decimal, other: Amount): number {
  // A `Decimal` cannot be compared with what is infinite, or is NaN.
  return typeof other === 'number' && !Number.isFinite(other) ? -other : decimal.compare(other);
}

export function isWithin({ min, max, exclusiveMin, exclusiveMax }: RangeBounds, value: Amount): boolean {
  return (
    (min === undefined || compare(value, min) >= 0) &&
    (max === undefined || compare(value, max) <= 0) &&
    (exclusiveMin === undefined || compare(value, exclusiveMin) > 0) &&
    (exclusiveMax === undefined || compare(value, exclusiveMax) < 0)
  );
}

export function inWords({ min, max, exclusiveMin, exclusiveMax }: RangeBounds): string {
  if (min !== undefined && max !== undefined && (exclusiveMin ?? exclusiveMax) === undefined)
    return `from ${String(min)} to ${String(max)}`;
  return Object.entries({ 'of at least': min, above: exclusiveMin, 'of at most': max, below: exclusiveMax })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${String(bound)}`)
    .join(' and ');
}

export function checkBounds(bounds: RangeBounds, keys: readonly string[]): void {
  checkKeys('bounds', bounds, keys);
  for (const key of ['exclusiveMin', 'exclusiveMax'] as const)
    if (typeof bounds[key] === 'boolean')
      throw optionError(`bounds.${key}`, 'the bound itself, in place of `min` or `max`');
  const low = bounds.min ?? bounds.exclusiveMin;
  const high = bounds.max ?? bounds.exclusiveMax;
  const gap = compare(high ?? low ?? NaN, low ?? high ?? NaN);
  const isClosed = (bounds.exclusiveMin ?? bounds.exclusiveMax) === undefined;
  if (gap > 0 || (gap === 0 && (isClosed || low === undefined || high === undefined))) return;
  throw modelError(
    `No value is within min ${String(low)} and max ${String(high)}`,
    'Give a `min`, a `max`, or both in order.',
  );
}

/** The bounds as a shape states them. It holds no `Decimal`, so one that no double stands for makes it opaque. */
export function checksFor({ min, max, exclusiveMin, exclusiveMax }: RangeBounds): Checks {
  const named = { minimum: min, maximum: max, exclusiveMinimum: exclusiveMin, exclusiveMaximum: exclusiveMax };
  const checks: Record<string, unknown> = {};
  for (const [name, bound] of Object.entries(named)) {
    if (typeof bound !== 'object') checks[name] = bound;
    else if (compare(bound, bound.toNumber()) === 0) checks[name] = bound.toNumber();
    else checks['opaque'] = true;
  }
  return checks;
}
