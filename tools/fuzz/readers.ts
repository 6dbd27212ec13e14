import * as w from '@wirefit/core';
import { jsonNet } from '@wirefit/json-net';
import { raw } from '@wirefit/raw';
import { expectSame, ours, REFUSED, theirs } from './outcomes.js';
import type { Random } from './random.js';
import { maybeDamaged, valueText } from './texts.js';

const anything = w.json();
const exact = w.json({ numbers: 'exact' });
const kept = raw();
const { dialect: JSON_NET } = jsonNet();

/** Skipping, building and keeping digits are separate paths through the scanner. */
function compareReaders(text: string, dialect: 'strict' | 'json5'): void {
  const expected = theirs(text, dialect);
  expectSame(
    `json() in ${dialect}`,
    text,
    ours(() => w.parse(anything, text, { dialect })),
    expected,
  );
  expectSame(
    `exact json() in ${dialect}`,
    text,
    ours(() => w.parse(exact, text, { dialect })),
    expected,
  );
  const strictText = ours(() => w.parse(kept, text, { dialect }).strictText);
  expectSame(`raw() in ${dialect}`, text, strictText === REFUSED, expected === REFUSED);
  if (typeof strictText !== 'string') return;
  const back = theirs(strictText, /NaN|Infinity/.test(strictText) ? dialect : 'strict');
  expectSame(`The strict text of raw() in ${dialect}`, text, back, expected);
}

export function scanner(random: Random): void {
  const text = maybeDamaged(random, valueText(random, 'strict'));
  compareReaders(text, 'strict');
  // Bytes with a zero among the first two are taken for UTF-16.
  const fromBytes = ours(() => w.parse(anything, Buffer.from(text), { encoding: 'utf-8' }));
  expectSame('json() from bytes', text, fromBytes, theirs(text, 'strict'));
}

export function json5(random: Random): void {
  compareReaders(maybeDamaged(random, valueText(random, 'json5')), 'json5');
}

/** No library has just these dialects. They must read all that they share with JSON5, and read it as JSON5 does. */
export function lenient(random: Random): void {
  const whole = valueText(random, 'shared');
  const damaged = maybeDamaged(random, whole);
  for (const dialect of ['lenient', JSON_NET] as const) {
    const read = (text: string): unknown => ours(() => w.parse(anything, text, { dialect }));
    expectSame('A lenient dialect', whole, read(whole), theirs(whole, 'json5'));
    const [actual, expected] = [read(damaged), theirs(damaged, 'json5')];
    // Only in JSON5 does U+2028 end a comment, and Json.NET has its own meanings for these two.
    const isComparable = actual !== REFUSED && expected !== REFUSED && !/\u2028|Infinity|0x/i.test(damaged);
    if (isComparable) expectSame('A lenient dialect', damaged, actual, expected);
  }
}
