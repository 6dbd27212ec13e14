import type { Random } from './random.js';

/** Which spellings a text may use. `shared` has those that the lenient dialect and JSON5 both read. */
export type Syntax = 'strict' | 'shared' | 'json5';

/** The pieces that each syntax adds to those before it. */
const PIECES = {
  space: {
    strict: ['', '', '', ' ', '\n', '\r\n', '\t', '\n        '],
    shared: ['// c\n', '/* c */', '/**/', '/* "\' // */', '// /*\r', '\u00a0', '\ufeff', '\u2028'],
    json5: ['// c\u2029', '\v', '\f'],
  },
  inString: {
    strict: [
      'a',
      'bcdefgh',
      '1',
      ' ',
      '/',
      '//',
      ',',
      ']',
      'é',
      '€',
      '😀',
      '\x7f',
      '\u2028',
      '\\"',
      '\\\\',
      '\\/',
      '\\n',
      '\\t',
      '\\b',
      '\\u0041',
      '\\uD83D',
      '\\u0000',
    ],
    shared: ["\\'", '\t'],
    json5: ['\\x41', '\\v', '\\0 ', '\\a', '\\😀', '\\\n', '\\\r\n', '\\\u2028', '\\\t'],
  },
  word: {
    strict: ['true', 'false', 'null', '0', '-0', '1e400', '9007199254740993', '5e-324'],
    shared: [],
    json5: ['NaN', '-NaN', 'Infinity', '-Infinity', '+Infinity', '+1', '.5', '-5.', '5.e2', '0xfF', '-0X0'],
  },
  name: {
    strict: ['"a"', '"b"', '""', '"\\u0061"', '"constructor"', '"~/"'],
    shared: ['a', 'c', '$_1', 'é', 'null', 'NaN', "'b'"],
    json5: ['\\u0061b'],
  },
};

const NOISE = [
  ...Array.from('{}[]:,"\'\\/*+-.0123456789eExXuNI \n\r\0\x1f\u00a0é'),
  'null',
  'Infinity',
  '//',
  '/*',
  'new Date(\n0)',
];

function piece(random: Random, sort: keyof typeof PIECES, syntax: Syntax): string {
  const { strict, shared, json5 } = PIECES[sort];
  const more = { strict: [], shared, json5: [...shared, ...json5] }[syntax];
  return random.pick(more.length > 0 && random.oneIn(3) ? more : strict);
}

function number(random: Random): string {
  const digits = (most: number): string => [0, ...random.list(most, () => 0)].map(() => random.below(10)).join('');
  const whole = digits(random.pick([1, 4, 20])).replace(/^0+(?=\d)/, '');
  const fraction = random.oneIn(2) ? `.${digits(random.pick([2, 22]))}` : '';
  const exponent = random.oneIn(5) ? random.pick(['e', 'E', 'e+', 'e-']) + digits(1) : '';
  return (random.oneIn(4) ? '-' : '') + whole + fraction + exponent;
}

/** A well-formed value. */
export function valueText(random: Random, syntax: Syntax, depth = 3): string {
  const sort = random.below(depth > 0 ? 6 : 3);
  if (sort === 0) return piece(random, 'word', syntax);
  if (sort === 1) return number(random);
  if (sort > 2) return containerText(random, syntax, sort === 3 ? '[]' : '{}', depth);
  const quote = syntax !== 'strict' && random.oneIn(2) ? "'" : '"';
  return quote + random.list(6, () => piece(random, 'inString', syntax)).join('') + quote;
}

export function containerText(random: Random, syntax: Syntax, brackets: '[]' | '{}', depth = 3): string {
  const space = (): string => piece(random, 'space', syntax);
  const name = (): string => (brackets === '{}' ? `${piece(random, 'name', syntax)}${space()}:${space()}` : '');
  const entries = random.list(4, () => space() + name() + valueText(random, syntax, depth - 1) + space());
  const lastComma = syntax !== 'strict' && entries.length > 0 && random.oneIn(3) ? ',' : '';
  return brackets[0] + entries.join() + lastComma + space() + brackets[1];
}

/** The text as it is, or with a few characters added, removed or replaced. No surrogate pair is cut in two. */
export function maybeDamaged(random: Random, text: string): string {
  const characters = Array.from(text);
  for (let count = random.below(3); count > 0; count--)
    characters.splice(
      random.below(characters.length + 1),
      random.below(3),
      ...random.list(1, () => random.pick(NOISE)),
    );
  // A byte-order mark is accepted at the start, which the other parsers do not do.
  return characters.join('').replace(/^\ufeff+/, '');
}
