/** A JSON number as `digits * 10 ** exponent`, with no zero at either end of `digits`. Zero has no digits. */
export interface Digits {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

export function isNumberText(text: unknown): text is string {
  return typeof text === 'string' && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);
}

export function digitsOf(text: string): Digits {
  const negative = text[0] === '-';
  const e = Math.max(text.indexOf('e'), text.indexOf('E'));
  const end = e < 0 ? text.length : e;
  const point = text.indexOf('.');
  const all = point < 0 ? text.slice(+negative, end) : text.slice(+negative, point) + text.slice(point + 1, end);
  let first = 0;
  let last = all.length;
  while (first < last && all[first] === '0') first++;
  while (last > first && all[last - 1] === '0') last--;
  const exponent = (e < 0 ? 0 : Number(text.slice(e + 1))) - (point < 0 ? 0 : end - point - 1) + all.length - last;
  return { negative, digits: all.slice(first, last), exponent: first === last ? 0 : exponent };
}

/** How the double `value` fails to stand for the number `text`, if it does. Rounding a fraction is no failure. */
export function lossIn(value: number, text: string): 'range' | 'integer' | undefined {
  if (value !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return undefined;
  const written = String(value);
  if (written === text) return undefined;
  if (!Number.isFinite(value)) return 'range';
  const { digits, exponent } = digitsOf(text);
  if (value === 0) return digits === '' ? undefined : 'range';
  if (exponent < 0) return undefined;
  const isPrintedAs = (printed: string): boolean => {
    const back = digitsOf(printed);
    return back.digits === digits && back.exponent === exponent;
  };
  if (isPrintedAs(written)) return undefined;
  // C, Go and .NET print a double with a fixed number of digits, where JavaScript prints the fewest.
  return /e/i.test(text) && digits.length <= 17 && isPrintedAs(value.toPrecision(digits.length))
    ? undefined
    : 'integer';
}

/** The integer that `text` spells, or nothing if it has a fraction or more than `maxDigits` digits. */
export function toBigInt(text: string, maxDigits: number): bigint | undefined {
  const { negative, digits, exponent } = digitsOf(text);
  if (exponent < 0 || digits.length + exponent > maxDigits) return undefined;
  return BigInt(`${negative ? '-' : ''}${digits || '0'}${'0'.repeat(exponent)}`);
}
