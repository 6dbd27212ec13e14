import { WireError } from '@wirefit/core';
import type { RecordError } from '@wirefit/stream';
import { expect } from 'vitest';

export const utf8 = (text: string) => new TextEncoder().encode(text);

export function encode(text: string, encoding: string) {
  if (encoding === 'utf-8') return utf8(text);
  if (encoding === 'utf-16le') return new Uint8Array(Buffer.from(text, 'utf16le'));
  if (encoding === 'utf-16be') return new Uint8Array(Buffer.from(text, 'utf16le').swap16());
  const bytes = Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);
  return new Uint8Array(encoding === 'utf-32be' ? bytes.swap32() : bytes);
}

export function inChunks<C extends string | Uint8Array>(whole: C, size: number) {
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, i) => whole.slice(i * size, (i + 1) * size) as C);
}

/** The input in two chunks at every point, and in chunks of one. */
export function everySplit<C extends string | Uint8Array>(whole: C) {
  const pairs = Array.from({ length: whole.length + 1 }, (_, at) => [whole.slice(0, at), whole.slice(at)] as C[]);
  return [...pairs, inChunks(whole, 1)];
}

export async function collect<T>(items: AsyncIterable<T>) {
  const values: T[] = [];
  for await (const item of items) values.push(item);
  return values;
}

/** What came out, and the error that ended it. */
export async function outcome<T>(items: AsyncIterable<T>) {
  const values: T[] = [];
  try {
    for await (const item of items) values.push(item);
    return { values, error: undefined };
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    return { values, error: error as WireError & { record?: number } };
  }
}

/** What a reader gives and reports, which must be the same wherever its input is split. */
export async function atEverySplit(
  input: string | Uint8Array,
  read: (
    chunks: (string | Uint8Array)[],
    onError: (error: RecordError, text: string) => void,
  ) => AsyncIterable<unknown>,
) {
  const brief = ({ record, code, path, line, column, offset }: WireError & { record?: number }) =>
    `${record ?? '-'} ${code} /${path.join('/')} ${line}:${column} @${offset}`;
  const results: { values: unknown[]; handled: string[][]; thrown: string | undefined }[] = [];
  for (const chunks of everySplit(typeof input === 'string' ? utf8(input) : input)) {
    const handled: string[][] = [];
    const { values, error } = await outcome(read(chunks, (bad, text) => handled.push([brief(bad), text])));
    results.push({ values, handled, thrown: error && brief(error) });
    expect(results.at(-1)).toEqual(results[0]);
  }
  return results[0]!;
}

/** The text in UTF-8, with a byte that UTF-8 never has in the place of each `%`. */
export const withBadBytes = (text: string) => utf8(text).map((byte) => (byte === 0x25 ? 0xff : byte));

export const textOf = async (stream: AsyncIterable<Uint8Array>) => Buffer.concat(await collect(stream)).toString();

/** Lets everything run that can. */
export const settled = () => new Promise((resolve) => setTimeout(resolve, 5));

/** An endless source that counts what it has given, and knows whether it has been released. */
export function endless<T>(item: (index: number) => T) {
  const state = { given: 0, released: false };
  async function* items() {
    try {
      for (;;) yield item(state.given++);
    } finally {
      state.released = true;
    }
  }
  return { state, source: items() };
}
