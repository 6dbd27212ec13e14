import { shareIdentity } from './brand.js';

/**
 * One JSON value, held as the text that spelled it: `{"k": [1.10, "\u00e9"]}` keeps its space, its zero and its
 * escape. The text is checked when it is written.
 */
export class RawJson {
  /** The value exactly as it stood in the input. */
  readonly text: string;
  /** What gets written: `text`, or its RFC 8259 form if it was read in a lenient dialect. */
  readonly strictText: string;

  constructor(text: string, strictText: string = text) {
    this.text = text;
    this.strictText = strictText;
  }

  toString(): string {
    return this.text;
  }

  /** The value, for `JSON.stringify`. A number that a double may alter is shown as a string, as a `Decimal` is. */
  toJSON(): unknown {
    const keepDigits = (token: string): string =>
      /^"|^-?[\d.]{1,15}(e[+-]?\d\d?)?$/i.test(token) || JSON.stringify(Number(token)) === token ? token : `"${token}"`;
    return JSON.parse(this.strictText.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*|NaN|-?Infinity/gi, keepDigits));
  }

  static {
    shareIdentity(this, 'RawJson');
  }
}
