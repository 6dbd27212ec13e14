import { shareIdentity, WireError } from '@wirefit/contract';
import { digitsOf, isNumberText, type Digits } from '../text/digits.js';

/** The digits that the scanner has just checked, which the constructor need not check again. */
let scanned = '0';

/** A number held as its digits, so `2.50` stays `2.50`. It does no arithmetic: give `text` to a library that does. */
export class Decimal {
  /** A JSON number. */
  readonly text: string;

  constructor(text: string) {
    if (text !== scanned && !isNumberText(text)) {
      const hint = "Pass a string such as '2.50' or '-1e400'.";
      throw new WireError([{ code: 'wrong_value', message: 'Expected the digits of a JSON number', hint, path: [] }]);
    }
    this.text = text;
  }

  /** Whether both are the same number, however they are spelled: `2.50` equals `25e-1`. */
  equals(other: Decimal): boolean {
    return this.compare(other) === 0;
  }

  /** -1 if this is the smaller number, 1 if it is the larger, and else 0. To sort: `list.sort((a, b) => a.compare(b))`. */
  compare(other: Decimal | number | bigint): -1 | 0 | 1 {
    const a = digitsOf(this.text);
    const b = digitsOf((typeof other === 'object' ? other : new Decimal(String(other))).text);
    const sign = signOf(a);
    // With the first digits in the same place, the order of the texts is that of the amounts.
    const size = order(a.digits.length + a.exponent, b.digits.length + b.exponent) || order(a.digits, b.digits);
    return (order(sign, signOf(b)) || sign * size || 0) as -1 | 0 | 1;
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.text);
  }

  toString(): string {
    return this.text;
  }

  /** The text, in quotes, since `JSON.stringify` could only write a number as a double. */
  toJSON(): string {
    return this.text;
  }

  static {
    shareIdentity(this, 'Decimal');
  }
}

function signOf({ negative, digits }: Digits): number {
  if (digits === '') return 0;
  return negative ? -1 : 1;
}

function order<T extends number | string>(a: T, b: T): number {
  return Number(a > b) - Number(a < b);
}

export function scannedDecimal(text: string): Decimal {
  const decimal = new Decimal((scanned = text));
  scanned = '0';
  return decimal;
}
