// The steps that generated code is made of. It calls these instead of spelling them out, which keeps it so small that
// an engine optimises it early, and lets it run on optimised code from the start.
import type { TextReader } from '../read/reader.js';
import { nameHash } from '../text/name-hash.js';
import type { NameTable } from '../text/names.js';
import { writeDouble, writeNatural } from '../write/numbers.js';
import type { Output } from '../write/output.js';

/** Eight bytes of ASCII text from `start` on, padded with spaces, as the double that they spell. That is never NaN. */
export function eightBytes(text: string, start: number): number {
  const view = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < 8; i++) view.setUint8(i, text.charCodeAt(start + i) || 32);
  return view.getFloat64(0, true);
}

/** Moves past `separator` and then the 4 to 7 bytes that start and end with these words, if that is what comes next. */
export function passShort(reader: TextReader, separator: number, first: number, last: number, length: number): boolean {
  const { bytes, view } = reader;
  let at = reader.pos;
  if (bytes[at] !== separator) return false;
  if (bytes[++at]! <= 32) at = reader.afterSpace(at);
  if (view.getInt32(at, true) !== first || view.getInt32(at + length - 4, true) !== last) return false;
  reader.pos = at + length;
  return true;
}

/** The same for 8 to 16 bytes. No load leaves the buffer: at the end of the text, the one before has failed. */
export function passMedium(
  reader: TextReader,
  separator: number,
  first: number,
  last: number,
  length: number,
): boolean {
  const { bytes, view } = reader;
  let at = reader.pos;
  if (bytes[at] !== separator) return false;
  if (bytes[++at]! <= 32) at = reader.afterSpace(at);
  if (view.getFloat64(at, true) !== first || view.getFloat64(at + length - 8, true) !== last) return false;
  reader.pos = at + length;
  return true;
}

/** The same for more. The last of `words` overlaps the one before it. */
export function passLong(reader: TextReader, separator: number, words: Float64Array, length: number): boolean {
  const { bytes, view } = reader;
  let at = reader.pos;
  if (bytes[at] !== separator) return false;
  if (bytes[++at]! <= 32) at = reader.afterSpace(at);
  const last = words.length - 1;
  for (let i = 0; i < last; i++) if (view.getFloat64(at + 8 * i, true) !== words[i]) return false;
  if (view.getFloat64(at + length - 8, true) !== words[last]) return false;
  reader.pos = at + length;
  return true;
}

export const END = -2;
export const STRANGE = -3;
export const OTHER = -4;

/**
 * Moves to the value of the next member that has a field, and gives its slot. Others are skipped if `skips`. It stops
 * with `OTHER` at the name of one that is not, with `STRANGE` at a name not spelled as declared, and with `END`.
 */
export function nextField(reader: TextReader, names: NameTable, first: boolean, skips: boolean): number {
  reader.skippedNames = 0;
  for (let more = reader.more(125, first); more; more = reader.more(125, false)) {
    const start = reader.pos;
    const slot = names.search(reader);
    if (slot < 0 ? !skips : slot > 0xffffff) {
      reader.pos = start;
      return slot < 0 ? OTHER : STRANGE;
    }
    if (slot < 0 && reader.trace !== undefined)
      reader.skippedNames = (reader.skippedNames + nameHash(reader.text, start, reader.pos)) | 0;
    reader.colon();
    if (slot >= 0) return slot;
    // Most values are scalars, which need none of the set-up for a container.
    const byte = reader.bytes[reader.pos]!;
    if (byte === 34) reader.pos = reader.stringEnd(reader.pos + 1);
    else if ((byte - 48) >>> 0 <= 9) reader.pos = reader.numberEnd(reader.pos);
    else if (byte === 110 || byte === 116 || byte === 102) reader.pos = reader.wordEnd(reader.pos);
    else reader.skipValue(false);
  }
  return END;
}

/** Reports the container that has just been read to an edit. */
export function report(reader: TextReader, start: number, container: object, names: number | undefined): void {
  reader.trace!.made(start, container, names);
  reader.source.outline.remember(start, reader.pos);
}

/** Reads `null`, if that is what comes next. */
export function passNull(reader: TextReader): boolean {
  if (reader.next() !== 110) return false;
  reader.pos = reader.wordEnd(reader.pos);
  return true;
}

/** Writes up to 16 bytes of ASCII. What the stores spill beyond `length` is within the buffer's slack. */
export function putText(out: Output, first: number, second: number, length: number): void {
  const at = out.length;
  if (at + length > out.capacity) out.grow(length);
  out.view.setFloat64(at, first, true);
  out.view.setFloat64(at + 8, second, true);
  out.length = at + length;
}

// Each of these writes a value if it is plainly valid, and says whether it did.

export function putString(out: Output, value: unknown): boolean {
  if (typeof value !== 'string') return false;
  out.string(value);
  return true;
}

export function putNumber(out: Output, value: unknown): boolean {
  if (typeof value !== 'number') return false;
  const at = out.length;
  if (at + 32 > out.capacity) out.grow(32);
  const natural = (value | 0) === value && (value > 0 || 1 / value > 0);
  const end = natural ? writeNatural(out.view, at, value | 0) : writeDouble(out.bytes, out.view, at, value);
  if (end > 0) out.length = end;
  return end > 0;
}

export function putInteger(out: Output, value: unknown): boolean {
  return Number.isSafeInteger(value) && putNumber(out, value);
}

export function putBoolean(out: Output, value: unknown): boolean {
  if (value !== true && value !== false) return false;
  const at = out.length;
  if (at + 5 > out.capacity) out.grow(5);
  // "true", or "fals" and then "e".
  out.view.setInt32(at, value ? 0x65757274 : 0x736c6166, true);
  out.bytes[at + 4] = 101;
  out.length = at + (value ? 4 : 5);
  return true;
}
