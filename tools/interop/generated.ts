import { strictEqual } from 'node:assert';
import { double } from '@wirefit/json-net';
import type { Check } from './check.js';
import { NAMING, serializerFor } from './settings.js';

/** A linear congruential generator, so that the recording stays valid whatever a library does with its seeds. */
function random(seed: number): (below: number) => number {
  let state = seed;
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

const PIECES = [
  ...'A B Z a b z ID URL IDs Is Json Value SHA 256 1 _ __ - . @ $ É é Ж ж ß İ Σ ǅ 名 𐐀'.split(' '),
  ' ',
  '  ',
  '\u00a0',
  '\t',
];

/** A thousand different names, each through both naming strategies. */
export function names(): Check[] {
  const next = random(1);
  const made = new Set(['', 'URLValue', 'IsJSON', 'EntityID', '@paraID', 'SHA256Hash', 'UserIDs']);
  while (made.size < 1000) made.add(Array.from({ length: 1 + next(5) }, () => PIECES[next(PIECES.length)]).join(''));
  return [...made].flatMap((text) =>
    (['camel', 'snake'] as const).map((naming) => ({
      title: `${naming} ${text}`,
      request: { op: 'name', text, settings: { naming } },
      verify: (answer) => strictEqual(NAMING[naming](text), answer),
    })),
  );
}

/** Mono's parser is off by one bit for these 15-digit spellings, so it takes them for too short and writes 17. */
const MISREAD_BY_MONO = new Map([
  [-6e-181, '-6E-181'],
  [-1.306e-209, '-1.306E-209'],
]);

/** Doubles of every size, with few digits and with all, given to .NET as their bits. */
export function doubles(): Check[] {
  const next = random(2);
  const digits = (count: number): string => Array.from({ length: count }, () => next(10)).join('');
  const made = new Set([5e-324, 2 ** 53, 2 ** 63, 123456789012345680]);
  while (made.size < 300)
    made.add(
      Number(`${next(2) ? '-' : ''}${1 + next(9)}.${digits(next(18))}e${next(2) ? next(30) - 8 : next(600) - 300}`),
    );
  const [model, serializer] = [double(), serializerFor({})];
  return [...made].map((value) => ({
    title: `double ${value}`,
    request: { op: 'double', text: String(new BigInt64Array(Float64Array.of(value).buffer)[0]) },
    verify(answer) {
      strictEqual(serializer.stringify(model, value), MISREAD_BY_MONO.get(value) ?? answer);
      strictEqual(serializer.parse(model, answer), value);
    },
  }));
}
