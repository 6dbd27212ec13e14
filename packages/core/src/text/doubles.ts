/** The powers of ten that a double holds exactly. Parsed, because `**` is not exact in every engine. */
export const POWERS: Float64Array = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** What rounding took from `product`, which is `a * b`: Dekker's exact multiplication. */
export function productError(a: number, b: number, product: number): number {
  const splitA = 134_217_729 * a;
  const highA = splitA - (splitA - a);
  const lowA = a - highA;
  const splitB = 134_217_729 * b;
  const highB = splitB - (splitB - b);
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

const INVERSES = /* @__PURE__ */ POWERS.map((power) => 1 / power);

/**
 * The double nearest to `(head + tail / 10 ** tailDigits) / 10 ** scale`, where `head` and `tail` have 15 digits at most.
 * The head is divided once, and what that leaves is known exactly. It gives NaN if the result is too near a tie to tell.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, scale: number): number {
  const divisor = POWERS[scale]!;
  const inverse = INVERSES[scale]!;
  const quotient = head / divisor;
  const back = quotient * divisor;
  const remainder = head - back - productError(quotient, divisor, back);
  const correction = (remainder + tail * INVERSES[tailDigits]!) * inverse;
  // The bracket is below 1.2, and seven roundings of 2^-53 each go into the sums below.
  const doubt = 2e-15 * inverse;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}
