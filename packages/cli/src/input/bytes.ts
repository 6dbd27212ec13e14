import { WireError } from '@wirefit/core';
import { CommandFailure } from '../failure.js';
import { platform } from '../platform/node.js';
import { BadInput, problemsOf } from '../problem.js';

/** Bytes that arrive in pieces. */
export type Chunks = AsyncGenerator<Uint8Array>;

/** What messages call an input. */
export function labelOf(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** Reads ahead until `judge` has an answer, which it must have at the end. `chunks` has all the bytes again. */
export async function lookAhead<T>(
  source: Chunks,
  judge: (head: Uint8Array, atEnd: boolean) => T | undefined,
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
export function joinInPlace(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks.splice(0)) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  chunks.push(whole);
  return whole;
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
    yield* platform.gunzipChunks(source);
  } catch (error) {
    if (error instanceof CommandFailure) throw error;
    const message = `The gzip data is damaged: ${(error as Error).message}`;
    const issue = { code: 'invalid_encoding', message, hint: 'The file may be cut off: copy it again.', path: [] };
    throw new BadInput(problemsOf(new WireError([issue]), label, undefined));
  }
}
