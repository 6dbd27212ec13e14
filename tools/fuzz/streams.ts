import * as w from '@wirefit/core';
import { jsonNet } from '@wirefit/json-net';
import { readArray, readEvents, readLines, readMembers, readValues, type ReadArrayOptions } from '@wirefit/stream';
import { createParser } from 'eventsource-parser';
import { asDoubles, expectSame, ours, refusalOf, REFUSED, theirs } from './outcomes.js';
import type { Random } from './random.js';
import { containerText, maybeDamaged, valueText } from './texts.js';

const anything = w.json();
const { dialect: JSON_NET } = jsonNet();
/** Bytes with a zero among the first two would be taken for UTF-16. */
const encoding = 'utf-8';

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

/** A document around one container, the options that lead to it, and what a parser of whole texts finds there. */
interface Around {
  readonly text: string;
  readonly options: ReadArrayOptions<never, never, never>;
  readonly found: unknown;
}

function documentAround(random: Random, brackets: '[]' | '{}'): Around {
  const dialect = random.pick(['strict', 'json5', 'lenient', JSON_NET] as const);
  const hasReference = dialect === 'strict' || dialect === 'json5';
  const syntax = hasReference ? dialect : 'shared';
  const path = random.oneIn(2) ? ['items'] : [];
  const target = random.oneIn(10) ? 'null' : containerText(random, syntax, brackets);
  const around = (): string => valueText(random, syntax, 2);
  const text = maybeDamaged(random, path.length > 0 ? `{"x":${around()},"items":${target},"y":${around()}}` : target);
  const whole = hasReference ? theirs(text, dialect) : ours(() => w.parse(anything, text, { dialect }));
  const found = path.length > 0 ? (whole as { items?: unknown } | null)?.items : whole;
  const nullAsEmpty = random.oneIn(2);
  const empty: unknown = JSON.parse(brackets);
  return {
    text,
    options: { dialect, path, nullAsEmpty, encoding },
    found: found === null && nullAsEmpty ? empty : found,
  };
}

export async function arrayStream(random: Random): Promise<void> {
  const { text, options, found } = documentAround(random, '[]');
  const streamed = await collect(readArray(anything, chunksOf(random, text), options));
  expectSame('readArray', { text, options }, streamed, Array.isArray(found) ? found : REFUSED);
}

export async function memberStream(random: Random): Promise<void> {
  const { text, options, found } = documentAround(random, '{}');
  const pairs = await collect(readMembers(anything, chunksOf(random, text), options));
  const streamed = Array.isArray(pairs) ? Object.fromEntries(pairs) : pairs;
  const isObject = typeof found === 'object' && found !== null && !Array.isArray(found);
  expectSame('readMembers', { text, options }, streamed, isObject ? found : REFUSED);
}

export async function lineStream(random: Random): Promise<void> {
  const records = random.list(4, () => valueText(random, 'strict').replace(/[\r\n]/g, ' '));
  const text = maybeDamaged(random, records.join(random.pick(['\n', '\r\n', '\n\n'])));
  const lines = text.split(/[\r\n]/).filter((line) => !/^[ \t]*$/.test(line));
  const values = lines.map((line) => theirs(line, 'strict'));
  const streamed = await collect(readLines(anything, chunksOf(random, text), { encoding }));
  expectSame('readLines', text, streamed, values.includes(REFUSED) ? REFUSED : values);
}

/** The values of a text, found by trying `JSON.parse` on each start of it that does not end inside a word. */
function concatenated(text: string): unknown {
  const values: unknown[] = [];
  for (let rest = text; (rest = rest.replace(/^[ \t\r\n\ufeff]+/, '')) !== '';) {
    const ends = /^["[{]/.test(rest) ? /["\]}]/g : /^[^{}[\]:,"'/ \t\r\n]+/g;
    const starts = Array.from(rest.matchAll(ends), (match) => rest.slice(0, match.index + match[0].length));
    const first = starts.find((start) => theirs(start, 'strict') !== REFUSED);
    if (first === undefined) return REFUSED;
    values.push(JSON.parse(first));
    rest = rest.slice(first.length);
  }
  return values;
}

export async function valueStream(random: Random): Promise<void> {
  const records = random.list(4, () => valueText(random, 'strict', 2) + random.pick(['', '', ' ', '\n', '\r\n']));
  const text = maybeDamaged(random, records.join(''));
  if (text.trimStart().startsWith('\x1e')) return;
  const streamed = await collect(readValues(anything, chunksOf(random, text), { encoding }));
  expectSame('readValues', text, streamed, concatenated(text));
}

/** Each record is whole or cut short, and one that is cut must not take its neighbours with it. */
export async function sequenceStream(random: Random): Promise<void> {
  const records = random.list(4, () => {
    const characters = Array.from(`${valueText(random, 'strict', 2)}\n`);
    return characters.slice(0, random.oneIn(3) ? 1 + random.below(characters.length) : undefined).join('');
  });
  const text = records.map((record) => `\x1e${record}`).join('');
  const expected = records.map((record) => (/\w$/.test(record) ? REFUSED : theirs(record, 'strict')));
  const streamed: unknown[] = [];
  const onError = (error: unknown): unknown => streamed.push(refusalOf(error));
  for await (const value of readValues(anything, chunksOf(random, text), { onError })) streamed.push(asDoubles(value));
  expectSame('readValues in a sequence', text, streamed, expected);
}

export async function eventStream(random: Random): Promise<void> {
  const lineEnd = (): string => random.pick(['\n', '\r\n', '\r']);
  const other = (): string => random.pick(['', '', ': ping\n', 'event: a\n', 'event\r', 'id: 1\r\n', 'retry: 5\n']);
  const events = random.list(4, () => {
    const lines = valueText(random, 'strict', 2).split(/\r?\n/);
    return `${lines.map((line) => `${other()}data:${random.pick(['', ' '])}${line}${lineEnd()}`).join('')}${lineEnd()}`;
  });
  // Three line feeds end an event after any text, also after a carriage return.
  const text = `${maybeDamaged(random, events.join(''))}\n\n\n`;
  const expected: unknown[] = [];
  createParser({
    onEvent({ event = 'message', data }) {
      const value = theirs(data, 'strict');
      if (!/^[ \t\n]*$/.test(data)) expected.push(value === REFUSED ? value : [event, value]);
    },
  }).feed(text);
  const streamed: unknown[] = [];
  const onError = (error: unknown): unknown => streamed.push(refusalOf(error));
  for await (const { event, data } of readEvents(anything, chunksOf(random, text), { onError })) {
    streamed.push([event, asDoubles(data)]);
  }
  expectSame('readEvents', text, streamed, expected);
}
