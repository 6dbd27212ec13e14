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

/**
 * The double nearest to `(head * 10 ** tailDigits + tail) / 10 ** scale`, for a head of at most 15 digits and powers
 * up to 22. It works in about 100 bits, and gives NaN if the result is too near a tie for that to decide.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, scale: number): number {
  const shift = POWERS[tailDigits]!;
  const divisor = POWERS[scale]!;
  const product = head * shift;
  const high = product + tail;
  const low = productError(head, shift, product) + (tail - (high - product));
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const doubt = quotient * 1e-27;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}
