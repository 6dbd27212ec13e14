// What JSON5 spells otherwise than JSON, each turned into JSON's spelling.

const NAME = /^[\p{L}\p{Nl}$_][\p{L}\p{Nl}$_\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c\u200d]*$/u;
/** Turning more hex digits than this into decimal ones would take long. */
const NUMBER = /^([+-]?)(?:(NaN|Infinity)|(0[xX][\da-fA-F]{1,20000})|(?=\.?\d)(\d*)\.?(\d*)([eE].*)?)$/;

/** Whether a word is an identifier. It may have `\u` escapes, which mean the same inside quotes. */
export function isJson5Name(word: string): boolean {
  return NAME.test(word.replace(/\\u([\da-fA-F]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
}

/**
 * A word with JSON5's liberties taken out, if it is a number. JSON has nothing for `NaN` and the infinities, so they
 * stay words. The scanner takes them from a JSON5 source alone, and no writer does.
 */
export function json5Number(word: string): string {
  const match = NUMBER.exec(word);
  if (match === null) return word;
  const [, sign, nonFinite, hex, whole, fraction, exponent = ''] = match;
  if (nonFinite === 'NaN') return nonFinite;
  const amount = nonFinite ?? (hex ? BigInt(hex) : (whole || '0') + (fraction && `.${fraction}`) + exponent);
  return `${sign === '-' ? '-' : ''}${amount}`;
}

/** For the escape at `start`: its length and JSON's spelling. Nothing if JSON has it too, or neither has. */
export function json5Escape(text: string, start: number): [length: number, json: string] | undefined {
  const escape = /^\\(?:x[\da-fA-F]{2}|\r\n|0(?!\d)|[^\d"\\/bfnrtux])/.exec(text.slice(start, start + 4))?.[0];
  if (escape === undefined) return undefined;
  const letter = escape[1]!;
  if (/[\r\n\u2028\u2029]/.test(letter)) return [escape.length, ''];
  const hex = { x: escape.slice(2), 0: '00', v: '0b' }[letter];
  if (hex !== undefined) return [escape.length, `\\u00${hex}`];
  return [2, letter < ' ' ? JSON.stringify(letter).slice(1, -1) : letter];
}
