import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { WireError } from '@wirefit/core';
import { badUsage, CommandFailure, reasonFor } from '../failure.js';
import { BadInput, problemsOf } from '../problem.js';
import type { Terminal } from '../terminal/terminal.js';

/** Bytes that arrive in pieces. */
export type Chunks = AsyncGenerator<Uint8Array>;

/** What messages call an input. */
export function labelOf(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** The bytes of a file, or of standard input for `-`. Reading them moves the progress bar. */
export async function* readChunks(path: string, terminal: Terminal): Chunks {
  let file;
  try {
    file = path === '-' ? undefined : await open(path);
    const stats = await file?.stat();
    const source: AsyncIterable<Uint8Array> = file?.createReadStream({ autoClose: false }) ?? terminal.takeStdin();
    let done = 0;
    for await (const chunk of source) {
      terminal.progress.update((done += chunk.length), stats?.isFile() ? stats.size : undefined);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof CommandFailure ? error : badUsage(`cannot read ${labelOf(path)}: ${reasonFor(error)}`);
  } finally {
    await file?.close();
  }
}

/** Reads ahead until `judge` has an answer, which it must have at the end. `chunks` has all the bytes again. */
export async function lookAhead<T>(
  source: Chunks,
  judge: (head: Buffer, atEnd: boolean) => T | undefined,
): Promise<{ readonly answer: T; readonly chunks: Chunks }> {
  const taken: Uint8Array[] = [];
  // Judging only when the size has doubled keeps a long first line linear.
  for (let size = 0, due = 4; ;) {
    const next = await source.next();
    if (!next.done) {
      taken.push(next.value);
      if ((size += next.value.length) < due) continue;
    }
    const answer = judge(joinInPlace(taken), next.done === true);
    if (answer !== undefined) return { answer, chunks: resume(taken, source) };
    due = size * 2;
  }
}

/** Leaves one chunk in the list, so that the bytes are not held twice. */
export function joinInPlace(chunks: Uint8Array[]): Buffer {
  if (chunks.length !== 1) chunks.push(Buffer.concat(chunks.splice(0)));
  const [whole] = chunks as [Uint8Array];
  return Buffer.from(whole.buffer, whole.byteOffset, whole.length);
}

/** Bytes that are at hand, in pieces of at most `size`. */
export async function* inChunks(bytes: Uint8Array, size: number): Chunks {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

async function* resume(taken: Uint8Array[], rest: Chunks): Chunks {
  try {
    yield* taken.splice(0);
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

export async function* gunzip(source: Chunks, label: string): Chunks {
  try {
    // An error in any stage also ends the loop over the last.
    yield* pipeline(Readable.from(source), createGunzip(), () => {});
  } catch (error) {
    if (error instanceof CommandFailure) throw error;
    const message = `The gzip data is damaged: ${reasonFor(error)}`;
    const issue = { code: 'invalid_encoding', message, hint: 'The file may be cut off: copy it again.', path: [] };
    throw new BadInput(problemsOf(new WireError([issue]), label, undefined));
  }
}
