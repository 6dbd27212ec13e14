import { WireError } from '@wirefit/contract';

/** .NET counts time in ticks of 100 nanoseconds. */
export const MILLISECOND = 10_000n;
export const SECOND = 10_000_000n;
export const MINUTE = 600_000_000n;
export const HOUR = 36_000_000_000n;
export const DAY = 864_000_000_000n;

/** The ticks in the digits after a decimal point. Nothing, if they are finer than a tick. */
export function fractionTicks(digits: string): bigint | undefined {
  return /[^0]/.test(digits.slice(7)) ? undefined : BigInt(digits.slice(0, 7).padEnd(7, '0'));
}

/** The part of a second in `ticks`, as a point and digits without trailing zeros. It is empty for a whole second. */
export function shortFraction(ticks: bigint): string {
  return `.${pad(ticks % SECOND, 7)}`.replace(/\.?0+$/, '');
}

export function pad(value: bigint | number, width = 2): string {
  return String(value).padStart(width, '0');
}

/** The error for a value that a constructor or a conversion cannot take. */
export function valueError(message: string, hint: string): WireError {
  return new WireError([{ code: 'wrong_value', message, hint, path: [] }]);
}

/** The text of a value, except for `<` and `-`, which would otherwise compare texts or give NaN. */
export function textUnlessNumber(hint: string, text: string, advice: string): string {
  if (hint === 'number') throw valueError('This value cannot be compared or used as a number', advice);
  return text;
}
