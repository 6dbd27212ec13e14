// A schema is offered a number wherever that is safe and a bigint where it is not, and then the other of the two if it
// objects and no digit is lost by that.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Mismatch, Path } from '@wirefit/contract';
import { asBigInt, eachLeaf, losesDigits, valueAt } from '@wirefit/core/engine';
import { expectedBy, pathOf } from './issues.js';

/** A place in the input, and the integer there in its other type. */
export type Retyping = readonly [Path, unknown];

/**
 * `json()` leaves 1234567890123456800 a number, as that is how its double prints. Up to 1e21 a double prints in full, so
 * it may be an id, and goes as a bigint. A larger one is more likely a measure.
 */
export function widen(leaf: unknown): unknown {
  return isPastSafeRange(leaf) && Math.abs(leaf) < 1e21 ? asBigInt(leaf) : leaf;
}

function isPastSafeRange(leaf: unknown): leaf is number {
  return Number.isInteger(leaf) && !Number.isSafeInteger(leaf);
}

/** The integers that these issues object to. */
export function objectedTo(input: unknown, issues: readonly StandardSchemaV1.Issue[]): Retyping[] {
  return issues.flatMap((issue) => {
    const path = pathOf(issue);
    const value = valueAt(input, path);
    const found: Retyping[] = [];
    if (/\bbigint\b/.test(expectedBy(issue) ?? '')) {
      if (Number.isInteger(value)) found.push([path, asBigInt(value)]);
      return found;
    }
    // A union reports its own place, not that of the member which its variants refused.
    eachLeaf(value, (leaf, below) => {
      if (typeof leaf === 'bigint' && isPastSafeRange(Number(leaf)) && !losesDigits(leaf))
        found.push([[...path, ...below], Number(leaf)]);
    });
    return found;
  });
}

/** Of the numbers that a schema has altered, the doubles. It made bigints of those, so it can be given their true digits. */
export function coerced(input: unknown, altered: readonly Path[]): Retyping[] {
  const doubles = altered.filter((path) => typeof valueAt(input, path) === 'number');
  return doubles.map((path) => [path, asBigInt(valueAt(input, path))]);
}

export function inexact(path: Path): Mismatch {
  return {
    code: 'inexact_number',
    message: 'The schema wants a double, which would alter this number',
    hint: 'Declare it as a bigint, or leave it out of the schema: an edit then keeps it as it is.',
    path,
  };
}
