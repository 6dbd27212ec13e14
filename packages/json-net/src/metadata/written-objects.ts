import type { Path, Writer } from '@wirefit/contract';
import type { Erased } from '../info/model-info.js';

/** An object in the output that has a member which could be metadata. */
export interface WrittenObject {
  readonly path: Path;
  /** The names of its members, sorted. */
  readonly names: readonly string[];
  readonly id: string | undefined;
  readonly ref: string | undefined;
}

/** Whether an id could be one that writing gives out. */
export function isNumbered(id: string): boolean {
  return /^[1-9]\d*$/.test(id);
}

/** A converter that is only there to be written. */
export function writing(write: Erased['write']): Erased {
  return { shape: { type: 'any' }, read: (reader) => reader.skip(), write };
}

/** The text that `write` would give. Nothing, if it fails: the real write then reports every issue in its own place. */
export function preview(writer: Writer, write: Erased['write'], value: unknown): string | undefined {
  try {
    return writer.capture(writing(write), value);
  } catch {
    return undefined;
  }
}

/** Those objects in JSON text, in the order that they have once members are sorted. */
export function writtenObjects(text: string | undefined): WrittenObject[] {
  const found: WrittenObject[] = [];
  // Any character of a name may be escaped.
  if (text !== undefined && /\$|__type|\\u/.test(text)) collect(parsed(text), [], found);
  return found;
}

/** Kept text may be malformed, which is for the writer to report. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function collect(value: unknown, path: (string | number)[], found: WrittenObject[]): void {
  if (typeof value !== 'object' || value === null) return;
  const parts = value as Record<string | number, unknown>;
  const names = Array.isArray(value) ? [] : Object.keys(value).sort();
  if (names.some((name) => name.startsWith('$') || name === '__type')) {
    found.push({ path: [...path], names, id: asId(parts['$id']), ref: asId(parts['$ref']) });
  }
  for (const step of Array.isArray(value) ? value.keys() : names) {
    path.push(step);
    collect(parts[step], path, found);
    path.pop();
  }
}

function asId(value: unknown): string | undefined {
  return (typeof value === 'string' && value !== '') || typeof value === 'number' ? String(value) : undefined;
}
