import { shareIdentity, WireError } from '@wirefit/contract';
import { digitsOf, isNumberText } from '../text/digits.js';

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
    const a = digitsOf(this.text);
    const b = digitsOf(other.text);
    return a.digits === b.digits && a.exponent === b.exponent && (a.negative === b.negative || a.digits === '');
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.text);
  }

  toString(): string {
    return this.text;
  }

  static {
    shareIdentity(this, 'Decimal');
  }
}

export function scannedDecimal(text: string): Decimal {
  const decimal = new Decimal((scanned = text));
  scanned = '0';
  return decimal;
}
