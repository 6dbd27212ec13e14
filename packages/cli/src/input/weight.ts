import { freeHeap, needHeap } from '../memory/heap.js';
import { platform } from '../platform/node.js';
import type { Chunks } from './bytes.js';

// The library cannot be stopped halfway through a document. So where it will build something that grows with the input,
// the size of that is estimated from the bytes beforehand.

/** What will be built from a document or a record, beyond its text. */
export interface Work {
  /** The value of a model that is the user's. */
  readonly value: boolean;
  /** The text of another dialect, rewritten as strict JSON. */
  readonly rewrite: boolean;
}

/** Bytes of heap. */
const CONTAINER = 128;
const ENTRY = 32;
/** No byte of input weighs more, with both kinds of work. */
const HEAVIEST_BYTE = CONTAINER + ENTRY;

const LF = 0x0a;
const CR = 0x0d;

/** Fails if the heap has no room for the work on a document. */
export function needHeapFor(bytes: Uint8Array, work: Work): void {
  if (!work.value && !work.rewrite) return;
  if (bytes.length * HEAVIEST_BYTE > freeHeap()) needHeap(weightOf(bytes, work, platform.isAscii(bytes) ? 1 : 2));
}

/** Passes NDJSON on, and fails at a record that there is no room for. Only one that spans chunks can be that large. */
export async function* weighed(chunks: Chunks, work: Work): Chunks {
  let weight = 0;
  for await (const chunk of chunks) {
    // One wide character, in any chunk, makes all of the record's text wide.
    weight = chunk.includes(LF) || chunk.includes(CR) ? 0 : weight + weightOf(chunk, work, 2);
    needHeap(weight);
    yield chunk;
  }
}

/** `width` is how many bytes each character of the text takes. */
function weightOf(bytes: Uint8Array, { value, rewrite }: Work, width: number): number {
  // JSON starts with ASCII, so only UTF-16 and UTF-32 have a zero there. Their zeros are no characters.
  const hasWideUnits = bytes.subarray(0, 4).includes(0);
  let weight = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (hasWideUnits && bytes[at] === 0) continue;
    const char = String.fromCharCode(bytes[at]!);
    if (value && (char === '[' || char === '{')) weight += CONTAINER;
    if (value && char === ',') weight += ENTRY;
    // The original, and the strict text both in parts and joined. The list of differences is outside the heap.
    if (rewrite) weight += width * (1 + 2 * strictLength(char));
  }
  return weight;
}

/** The most characters that one can come to in strict JSON. */
function strictLength(char: string): number {
  // The quotes of a bare name.
  if (char === ':') return 3;
  // In JSON5, \v becomes \u000b.
  if (char === '\\') return 5;
  // An escape in a string, or the zero that .5 lacks.
  if (char === '"' || char === '.' || char === '\t' || char === '\n' || char === '\r') return 2;
  return char < ' ' ? 6 : 1;
}
