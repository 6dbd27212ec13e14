import { safeParse, type Dialect } from '@wirefit/core';
import { decoderFor } from '@wirefit/core/engine';
import { raw } from '@wirefit/raw';
import { gunzip, lookAhead, type Chunks } from './bytes.js';
import { dialectOf, type DialectFlags } from './dialect.js';
import { Lines, type Line } from './lines.js';

/** The flags that every command has. */
export interface InputFlags extends DialectFlags {
  readonly encoding?: string | undefined;
  /** Without it, the file's name and first lines decide. */
  readonly ndjson?: boolean | undefined;
  /** Only for the commands that change no file, since an edit finds its records by their lines. */
  readonly concatenated?: boolean | undefined;
}

/** An input that has been looked into far enough to know how to read it. */
export interface Input {
  readonly label: string;
  /** Its content, decompressed. */
  readonly chunks: Chunks;
  readonly gzip: boolean;
  readonly ndjson: boolean;
  readonly concatenated: boolean;
  readonly options: { readonly dialect: Dialect; readonly encoding: string };
}

/** The library's limit on one document, which also bounds what is held in memory to find that out. */
export const MOST_BYTES = 256 * 2 ** 20;

const anyValue = raw();

/** The flags, with what a file's name says about NDJSON where they do not. */
export function flagsFor(path: string, flags: InputFlags): InputFlags {
  return { ...flags, ndjson: flags.ndjson ?? (/\.(ndjson|jsonl)(\.gz)?$/i.test(path) || undefined) };
}

/** Looks at the first bytes to find their compression, their encoding, and whether they are NDJSON. */
export async function inputOf(stored: Chunks, label: string, flags: InputFlags): Promise<Input> {
  const dialect = dialectOf(flags);
  const outer = await lookAhead(stored, (head) => head[0] === 0x1f && head[1] === 0x8b);
  const gzip = outer.answer;
  const { concatenated = false } = flags;
  const { answer, chunks } = await lookAhead(gzip ? gunzip(outer.chunks, label) : outer.chunks, (head, atEnd) => {
    const options = { dialect, encoding: decoderFor(flags.encoding, head).encoding } as const;
    const ndjson = !concatenated && (flags.ndjson ?? hasRecords(head, atEnd || head.length > MOST_BYTES, options));
    return ndjson === undefined ? undefined : { ndjson, options };
  });
  return { label, chunks, gzip, concatenated, ...answer };
}

/** Whether an input is a list of records, and not one document. */
export function isList(input: Input): boolean {
  return input.ndjson || input.concatenated;
}

/** Whether the first line is a whole value and more follows, which one document never has. Nothing if it is too early to say. */
function hasRecords(head: Uint8Array, atEnd: boolean, { dialect, encoding }: Input['options']): boolean | undefined {
  const lines = new Lines(head, encoding);
  let first: Line | undefined;
  for (const line of lines.from(0)) {
    if (line.next === line.end && !atEnd) return undefined;
    if (lines.isBlank(line, dialect)) continue;
    if (first === undefined) {
      first = line;
      continue;
    }
    // A slash starts a comment of several lines after a document of one.
    if (lines.textOf(line)?.trimStart().startsWith('/')) return false;
    return safeParse(anyValue, head.subarray(first.start, first.end), { dialect, encoding }).ok;
  }
  return atEnd ? false : undefined;
}
