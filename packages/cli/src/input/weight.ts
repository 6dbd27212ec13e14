import { freeHeap, needHeap } from '../memory/heap.js';
import type { Chunks } from './bytes.js';

// The library cannot be stopped halfway through a document. So where it will build something that grows with the input,
// the size of that is estimated from the bytes beforehand.

/** What will be built from a document or a record, beyond its text. */
export interface Work {
  /** The value of a model that is the user's. */
  readonly value: boolean;
  /** The list of differences between another dialect and strict JSON. */
  readonly rewrite: boolean;
}

/** Bytes of heap. */
const CONTAINER = 128;
const ENTRY = 32;
const DIFFERENCE = 160;

const QUOTE = 0x22;
const LF = 0x0a;
const CR = 0x0d;

/** Fails if the heap has no room for the work on a document. */
export function needHeapFor(bytes: Uint8Array, work: Work): void {
  if (!work.value && !work.rewrite) return;
  if (bytes.length * DIFFERENCE > freeHeap()) needHeap(weightOf(bytes, work));
}

/** Passes NDJSON on, and fails at a record that there is no room for. Only one that spans chunks can be that large. */
export async function* weighed(chunks: Chunks, work: Work): Chunks {
  let weight = 0;
  for await (const chunk of chunks) {
    weight = chunk.includes(LF) || chunk.includes(CR) ? 0 : weight + weightOf(chunk, work);
    needHeap(weight);
    yield chunk;
  }
}

function weightOf(bytes: Uint8Array, { value, rewrite }: Work): number {
  let weight = 0;
  let previous = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    // A zero is part of a wider code unit.
    if (byte === 0 || byte === 0x20) continue;
    const char = String.fromCharCode(byte);
    if (value && (char === '[' || char === '{')) weight += CONTAINER;
    if (value && char === ',') weight += ENTRY;
    if (rewrite && marksDifference(char, previous)) weight += DIFFERENCE;
    if (byte > 0x20) previous = byte;
  }
  return weight;
}

/** A single quote, a bare name, a comment or a trailing comma. */
function marksDifference(char: string, previous: number): boolean {
  if (char === ':') return previous !== QUOTE;
  if (char === '/' || char === '*') return String.fromCharCode(previous) === '/';
  if (char === ']' || char === '}') return String.fromCharCode(previous) === ',';
  return char === "'";
}
