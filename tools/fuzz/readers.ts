import * as w from '@wirefit/core';
import { jsonNet } from '@wirefit/json-net';
import { raw } from '@wirefit/raw';
import { readArray, readLines } from '@wirefit/stream';
import { asDoubles, expectSame, ours, refusalOf, REFUSED, theirs } from './outcomes.js';
import type { Random } from './random.js';
import { containerText, maybeDamaged, valueText } from './texts.js';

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

function chunksOf(random: Random, text: string): Uint8Array[] {
  const bytes = Buffer.from(text);
  const most = random.pick([1, 4, 64]);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length)
    chunks.push(bytes.subarray(at, at + 1 + random.below(most)));
  return chunks;
}

async function collect(records: AsyncIterable<unknown>): Promise<unknown> {
  const all: unknown[] = [];
  try {
    for await (const record of records) all.push(asDoubles(record));
    return all;
  } catch (error) {
    return refusalOf(error);
  }
}

export async function arrayStream(random: Random): Promise<void> {
  const dialect = random.pick(['strict', 'json5', 'lenient', JSON_NET] as const);
  const hasReference = dialect === 'strict' || dialect === 'json5';
  const syntax = hasReference ? dialect : 'shared';
  const path = random.oneIn(2) ? ['items'] : [];
  const array = containerText(random, syntax, '[]');
  const around = (): string => valueText(random, syntax, 2);
  const text = maybeDamaged(random, path.length > 0 ? `{"x":${around()},"items":${array},"y":${around()}}` : array);
  const whole = hasReference ? theirs(text, dialect) : ours(() => w.parse(anything, text, { dialect }));
  const items = path.length > 0 ? (whole as { items?: unknown } | null)?.items : whole;
  const streamed = await collect(readArray(anything, chunksOf(random, text), { dialect, path, encoding: 'utf-8' }));
  expectSame('readArray', { text, dialect }, streamed, Array.isArray(items) ? items : REFUSED);
}

export async function lineStream(random: Random): Promise<void> {
  const records = random.list(4, () => valueText(random, 'strict').replace(/[\r\n]/g, ' '));
  const text = maybeDamaged(random, records.join(random.pick(['\n', '\r\n', '\n\n'])));
  const lines = text.split(/[\r\n]/).filter((line) => !/^[ \t]*$/.test(line));
  const values = lines.map((line) => theirs(line, 'strict'));
  const streamed = await collect(readLines(anything, chunksOf(random, text), { encoding: 'utf-8' }));
  expectSame('readLines', text, streamed, values.includes(REFUSED) ? REFUSED : values);
}
