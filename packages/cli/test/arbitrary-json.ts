import fc from 'fast-check';

const NAMES = [
  'a',
  'b',
  'kids',
  'type',
  'kind',
  '$type',
  '$id',
  '$ref',
  '1',
  '2024-01-01',
  '__proto__',
  'toString',
  "it's",
];
const NUMBERS = ['0', '-0', '-7', '2.50', '1e3', '1e999', '9007199254740993', '18446744073709551615', '1e-400'];
const STRINGS = ['', 'x', 'y', 'Shop.Order, Shop', '{', '12', 'é\u202e'];

/** JSON text from few names and values, so that shapes recur, with JSON in strings and in base64. */
export const jsonText = fc.letrec<{ value: string; container: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 5, depthSize: 'large' },
    fc.constantFrom('null', 'true', ...NUMBERS),
    { arbitrary: fc.constantFrom(...STRINGS).map((text) => JSON.stringify(text)), weight: 2 },
    { arbitrary: tie('container'), weight: 4 },
    tie('container').map((text) => JSON.stringify(text)),
    tie('container').map((text) => `"${Buffer.from(text).toString('base64')}"`),
  ),
  container: fc.oneof(
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
    {
      weight: 2,
      arbitrary: fc
        .array(fc.tuple(fc.constantFrom(...NAMES), tie('value')), { maxLength: 4 })
        .map((members) => `{${members.map(([name, value]) => `"${name}": ${value}`).join(',')} }`),
    },
  ),
})).container;
