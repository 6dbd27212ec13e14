import { release, take, utf8Encoder, type ByteBuffer } from './buffers.js';

const NATIVE_FROM = 8192;

/**
 * The text with one byte for each UTF-16 unit, and zeros after it. ASCII is itself and all else is 128 or more, which
 * is all that the grammar needs to know. A position is thus an index into the bytes and into the text alike.
 */
export function narrow(text: string, outermost = false): ByteBuffer {
  const { length } = text;
  const buffer = take(length);
  const { bytes, view } = buffer;
  if (length < 24) {
    for (let i = 0; i < length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0x80);
  } else if (!(outermost && length >= NATIVE_FROM && copyNatively(text, buffer))) {
    for (let done = 0; done < length;) {
      const { read, written } =
        done === 0
          ? utf8Encoder.encodeInto(text, bytes)
          : utf8Encoder.encodeInto(text.slice(done), bytes.subarray(done));
      if (written !== read) dropContinuationBytes(buffer, done, done + written);
      done += read;
    }
  }
  view.setFloat64(length, 0);
  return buffer;
}

function dropContinuationBytes({ bytes, view }: ByteBuffer, start: number, end: number): void {
  let from = start;
  let to = start;
  while (from < end) {
    for (; from + 4 <= end; from += 4, to += 4) {
      const word = view.getInt32(from, true);
      if ((word & 0x80808080) !== 0) break;
      view.setInt32(to, word, true);
    }
    while (from < end && bytes[from]! < 0x80) bytes[to++] = bytes[from++]!;
    for (let lead: number; from < end && (lead = bytes[from]!) >= 0x80;) {
      bytes[to++] = lead;
      // Four bytes are a surrogate pair: two units.
      if (lead >= 0xf0) bytes[to++] = lead;
      from += lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    }
  }
}

interface NativeBuffer {
  from(memory: ArrayBufferLike): { write(text: string, encoding: 'latin1' | 'utf16le'): number };
}

/** How many units are narrowed at a time, so that they stay in the processor's cache. */
const BLOCK = 8192;

/**
 * Faster for text that is not all ASCII, on a runtime that has `Buffer`. It is not for embedded text,
 * where the stack may be too full for V8 to compile the expression.
 */
function copyNatively(text: string, { bytes, view }: ByteBuffer): boolean {
  const native = (globalThis as { Buffer?: NativeBuffer }).Buffer;
  if (native === undefined) return false;
  const wide = /[^\0-\xff]/;
  if (wide.test(text)) {
    const units = take(BLOCK * 2);
    const block = native.from(units.bytes.buffer);
    for (let at = 0; at < text.length; at += BLOCK)
      packUnits(units.view, block.write(text.slice(at, at + BLOCK), 'utf16le'), view, at);
    release(units);
  } else native.from(bytes.buffer).write(text, 'latin1');
  // The engine keeps the subject of the last match, so that must not be the document.
  return wide.test('\u0100');
}

/** Takes four units at a time. What it makes of the bytes past `size` lands in the target's slack. */
function packUnits(units: DataView, size: number, target: DataView, start: number): void {
  for (let from = 0, to = start; from < size; from += 8, to += 4) {
    let first = units.getInt32(from, true);
    let second = units.getInt32(from + 4, true);
    if (((first | second) & 0xff00ff00) !== 0) {
      first = markWide(first);
      second = markWide(second);
    }
    target.setInt32(to, ((first | (first >> 8)) & 0xffff) | ((second | (second >> 8)) << 16), true);
  }
}

/** The low bytes of two units, with the top bit set where the high byte was not zero. */
function markWide(pair: number): number {
  return (pair & 0x00ff00ff) | (((((pair >> 8) & 0x00ff00ff) + 0x00ff00ff) >> 1) & 0x00800080);
}
