import fc from 'fast-check';

const space = fc.constantFrom('', '', '', ' ', '\t', '\r\n', '\n        ');
const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'00123456789'.split('')), minLength: 1, maxLength, size: 'max' });
const maybe = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), part);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));

/** Numbers in every spelling, many with more digits than a double holds. */
export const numberText = joined(
  fc.constantFrom('', '-'),
  digits(20).map((whole) => BigInt(whole).toString()),
  maybe(joined(fc.constant('.'), digits(26))),
  maybe(joined(fc.constantFrom('e', 'E', 'e+', 'E-'), digits(3))),
);

const piece = fc.oneof(
  fc.constantFrom('a', 'some words', 'é', '漢', '😀', '\ud800', '\u007f', '\u2028', "'", '//', '/*', ',]', '{'),
  fc.constantFrom('\\"', '\\\\', '\\/', '\\b', '\\f', '\\n', '\\r', '\\t', '\\u0061', '\\u00E9', '\\ud83d', '\\uDE00'),
);
const stringText = fc.string({ unit: piece, maxLength: 8 }).map((inside) => `"${inside}"`);
const nameText = fc.oneof(stringText, fc.constantFrom('"a"', '"b"', '"\\u0061"', '"1"', '"__proto__"'));
const list = (open: string, item: fc.Arbitrary<string>, close: string) =>
  joined(
    fc.constant(open),
    space,
    fc.array(item, { maxLength: 4 }).map((items) => items.join(',')),
    fc.constant(close),
  );

/** Well-formed JSON as no writer would spell it: with odd spacing, needless escapes and repeated names. */
export const jsonText = fc.letrec<{ value: string }>((tie) => ({
  value: joined(
    space,
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.constantFrom('true', 'false', 'null'), numberText, stringText),
      list('[', tie('value'), ']'),
      list('{', joined(nameText, space, fc.constant(':'), tie('value')), '}'),
    ),
    space,
  ),
})).value;

const intruder = fc.constantFrom(
  '',
  '',
  '',
  ...'{}[]:,"\\/\'-+.0 19eEutfn\0\n\f\u001f\u007f\u0080\u00a0\u0122\u015c\u2028'.split(''),
);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(100_000)), fc.nat(2), intruder), { minLength: 1, maxLength: 2 });

/** The same texts after an edit or two, each of which cuts out up to two characters and may put one in. */
export function mutated(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.tuple(texts, edits).map(([original, changes]) =>
    changes.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, original),
  );
}

/** What `JSON.parse` gives, or nothing if it refuses the text. */
export function parseNatively(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}
