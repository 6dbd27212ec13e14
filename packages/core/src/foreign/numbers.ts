// JSON has one kind of number. A foreign schema sees doubles, bigints and strings, and may turn one into another.
import { isBuiltIn, type Path } from '@wirefit/contract';
import { isNumberText, lossIn, toBigInt } from '../text/digits.js';
import { Decimal } from '../values/decimal.js';
import { eachLeaf, valueAt } from './trees.js';

/** Whether two leaves are the same JSON. */
export function sameLeaf(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isNumeric(a) && isNumeric(b) && asBigInt(a) !== undefined && asBigInt(a) === asBigInt(b));
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** The integer that a leaf is written as. `BigInt` will not do: for the double 1234567890123456800 it ends in 768. */
export function asBigInt(leaf: unknown): bigint | undefined {
  if (typeof leaf === 'bigint') return leaf;
  return Number.isInteger(leaf) ? toBigInt(String(leaf), Infinity) : undefined;
}

/** Whether a leaf is a number that no double stands for. */
export function losesDigits(leaf: unknown): leaf is bigint | Decimal {
  return leaf instanceof Decimal || (typeof leaf === 'bigint' && !sameLeaf(leaf, Number(leaf)));
}

/** What a leaf comes to when a conversion alters it. Nothing, if none would. */
function misreadingOf(leaf: unknown): number | bigint | undefined {
  if (typeof leaf === 'number') {
    const isLarge = Number.isInteger(leaf) && !Number.isSafeInteger(leaf);
    return isLarge && BigInt(leaf) !== asBigInt(leaf) ? BigInt(leaf) : undefined;
  }
  if (losesDigits(leaf)) return Number(String(leaf));
  if (typeof leaf !== 'string' || !/^\s*[-+]?\d/.test(leaf)) return undefined;
  // `Number` also takes white space, a plus sign, leading zeros and hexadecimal.
  const trimmed = leaf.trim();
  const text = /^0x[\da-f]+$/i.test(trimmed) ? String(BigInt(trimmed)) : trimmed.replace(/^(?:\+|(-))?0*(?=\d)/, '$1');
  return isNumberText(text) && lossIn(Number(text), text) !== undefined ? Number(text) : undefined;
}

/** The same for the long integers in a string, which a schema may split, or parse as JSON and then make bigints of. */
function misreadingsInside(leaf: unknown): (number | bigint)[] {
  if (typeof leaf !== 'string' || leaf.length < 16) return [];
  return (leaf.match(/(?<![\d.])-?[1-9]\d{15,300}(?![\d.])/g) ?? []).flatMap((digits) => {
    const double = Number(digits);
    return [
      ...(lossIn(double, digits) ? [double] : []),
      ...(BigInt(double) === BigInt(digits) ? [] : [BigInt(double)]),
    ];
  });
}

/** Whether `output` is what a scalar comes to when it loses digits. */
export function altersScalar(input: unknown, output: unknown): boolean {
  const isOrdinary = typeof output === 'number' && output !== 0 && Math.abs(output) <= Number.MAX_SAFE_INTEGER;
  return isNumeric(output) && !isOrdinary && misreadingOf(input) === output;
}

/** The places in a schema's input whose numbers turn up altered in its output, as under `z.coerce.number()`. */
export function alteredIn(input: unknown, output: unknown): Path[] {
  const found: Path[] = [];
  let given: ReadonlySet<unknown> | undefined;
  let made: ReadonlySet<unknown> | undefined;
  // A schema may also move an id, by renaming or sorting. A number so large does not turn up by chance, as a 0 may.
  function turnsUp(misread: number | bigint): boolean {
    if (misread === 0 || misread === Infinity || misread === -Infinity) return false;
    if (!(made ??= contentOf(output)).has(misread)) return false;
    given ??= contentOf(input);
    return !given.has(misread) && !given.has(asBigInt(misread));
  }
  eachLeaf(input, (leaf, path) => {
    const misread = misreadingOf(leaf);
    const isAltered = misread !== undefined && (valueAt(output, path) === misread || turnsUp(misread));
    if (isAltered || misreadingsInside(leaf).some(turnsUp)) found.push([...path]);
  });
  return found;
}

/** Everything in a value, which a transform may have made cyclic. */
export function contentOf(root: unknown): Set<unknown> {
  const content = new Set([root]);
  for (const value of content) {
    if (typeof value !== 'object' || value === null) continue;
    const children = isBuiltIn(value, Map) || isBuiltIn(value, Set) ? value : Object.values(value);
    for (const child of children) content.add(child);
  }
  return content;
}
