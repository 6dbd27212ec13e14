import { modelError, type Reader } from '@wirefit/contract';
import { digitsOf } from '../../text/digits.js';
import { Decimal } from '../../values/decimal.js';
import { inWords, isWithin, type Amount, type RangeBounds } from '../bounds.js';
import { refuse, type Check, type Keywords } from './rule.js';

export function* numberChecks(rule: Keywords): Generator<Check> {
  const { minimum: min, maximum: max, exclusiveMinimum: exclusiveMin, exclusiveMaximum: exclusiveMax } = rule;
  const measure = (reader: Reader): Decimal => new Decimal(reader.readNumberText());
  yield* bounded('a number', { min, max, exclusiveMin, exclusiveMax }, measure);
  const { multipleOf } = rule;
  if (multipleOf === undefined) return;
  if (!isWithin({ exclusiveMin: 0, exclusiveMax: Infinity }, multipleOf))
    throw modelError('`multipleOf` is not a number above 0', 'Give the step between two allowed numbers.');
  const step = String(multipleOf);
  yield passes(`Expected a multiple of ${step}`, (reader) => isMultiple(reader.readNumberText(), step));
}

export function* stringChecks({ minLength: min, maxLength: max, pattern }: Keywords): Generator<Check> {
  yield* bounded('a length', { min, max }, (reader) => Array.from(reader.readString()).length);
  if (pattern === undefined) return;
  yield passes(`Expected a string that matches ${pattern}`, (reader) => matches(pattern, reader.readString()));
}

/** Unlike `test`, `search` does not start where the last match of a global expression ended. */
export function matches(pattern: RegExp, text: string): boolean {
  return text.search(pattern) >= 0;
}

export function passes(message: string, test: (reader: Reader) => boolean): Check {
  return (reader) => {
    const at = reader.position;
    if (!test(reader)) refuse(reader, at, message);
  };
}

/** The check that an amount is within bounds, if there are any. */
export function bounded(
  what: string,
  given: { readonly [K in keyof RangeBounds]?: Amount | undefined },
  measure: (reader: Reader) => Amount,
): Check[] {
  if (Object.values(given).every((bound) => bound === undefined)) return [];
  const bounds = given as RangeBounds;
  return [passes(`Expected ${what} ${inWords(bounds)}`, (reader) => isWithin(bounds, measure(reader)))];
}

/** Works on the digits, since in doubles 0.3 is no multiple of 0.1. */
export function isMultiple(text: string, stepText: string): boolean {
  const value = digitsOf(text);
  const step = digitsOf(stepText);
  if (value.digits === '') return true;
  if (value.exponent < step.exponent) return false;
  // Zeros only bring factors of 2 and 5, and a step has fewer than four of those for each of its digits.
  const zeros = Math.min(value.exponent - step.exponent, 4 * step.digits.length);
  return BigInt(value.digits + '0'.repeat(zeros)) % BigInt(step.digits) === 0n;
}
