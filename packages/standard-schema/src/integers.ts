import { isBuiltIn, type Mismatch, type Path } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import { expectedBy, pathOf } from './issues.js';
import { eachLeaf, mapLeaves, valueAt, type Copied } from './trees.js';
import type { StandardSchemaV1 } from '@standard-schema/spec';

// JSON has one kind of number and JavaScript has two. A schema is offered a number wherever that is safe and a bigint
// where it is not, and then the other of the two if it objects and no digit is lost by that.

/** Whether a number is an integer that prints in full, so that it may be an id, and is past the safe range. */
function isUnsafe(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value) && Math.abs(value as number) < 1e21;
}

/**
 * `json()` leaves 1234567890123456800 a number, as that is how its double prints. But `BigInt` of that double ends in
 * 768, so a schema that coerces would alter it.
 */
export function widen(leaf: unknown): unknown {
  return isUnsafe(leaf) ? BigInt(String(leaf)) : leaf;
}

/** Whether two leaves are the same JSON. */
export function sameLeaf(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isNumeric(a) && isNumeric(b) && String(a) === String(b));
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** The input with each integer that these issues object to in its other type, or the same input if there is none. */
export function retyped(input: unknown, issues: readonly StandardSchemaV1.Issue[], copied?: Copied): unknown {
  const changes = new Map<string, unknown>();
  for (const issue of issues) {
    const path = pathOf(issue);
    const value = valueAt(input, path);
    if (/\bbigint\b/.test(expectedBy(issue) ?? '')) {
      if (Number.isSafeInteger(value)) changes.set(JSON.stringify(path), BigInt(value as number));
      continue;
    }
    // A union reports its own place, not that of the member which its variants refused.
    eachLeaf(value, (leaf, below) => {
      if (typeof leaf === 'bigint' && isUnsafe(Number(leaf)) && sameLeaf(leaf, Number(leaf)))
        changes.set(JSON.stringify([...path, ...below]), Number(leaf));
    });
  }
  if (changes.size === 0) return input;
  return mapLeaves(
    input,
    (leaf, path) => (isNumeric(leaf) ? (changes.get(JSON.stringify(path)) ?? leaf) : leaf),
    copied,
  );
}

/** The numbers that a schema has rounded, as `z.coerce.number()` does without a word. */
export function rounded(input: unknown, output: unknown): Mismatch[] {
  const found: Mismatch[] = [];
  let given: ReadonlySet<unknown> | undefined;
  let made: ReadonlySet<unknown> | undefined;
  // A schema may also move an id, by renaming or sorting. A double so large does not turn up by chance, as a 0 may.
  const turnsUp = (double: number): boolean =>
    (made ??= contentOf(output)).has(double) && !(given ??= contentOf(input)).has(double) && !given.has(widen(double));
  eachLeaf(input, (leaf, path) => {
    if (!losesDigits(leaf)) return;
    const double = Number(String(leaf));
    if (valueAt(output, path) === double || (typeof leaf === 'bigint' && turnsUp(double)))
      found.push(inexact([...path]));
  });
  return found;
}

/** Everything in a value, which a transform may have made cyclic. */
function contentOf(root: unknown): Set<unknown> {
  const content = new Set([root]);
  for (const value of content) {
    if (typeof value !== 'object' || value === null) continue;
    const children = isBuiltIn(value, Map) || isBuiltIn(value, Set) ? value : Object.values(value);
    for (const child of children) content.add(child);
  }
  return content;
}

/** Whether a leaf is a number that no double stands for. */
export function losesDigits(leaf: unknown): leaf is bigint | Decimal {
  return leaf instanceof Decimal || (typeof leaf === 'bigint' && !sameLeaf(leaf, Number(leaf)));
}

export function inexact(path: Path): Mismatch {
  return {
    code: 'inexact_number',
    message: 'The schema wants a double, which would alter this number',
    hint: 'Declare it as a bigint, or leave it out of the schema: an edit then keeps it as it is.',
    path,
  };
}
