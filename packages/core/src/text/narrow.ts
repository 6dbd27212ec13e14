import { isJavaScriptCore } from './abilities.js';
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
  byteLength(text: string): number;
  from(memory: ArrayBufferLike): { write(text: string, encoding: 'latin1' | 'utf16le'): number };
}

/** How many units are narrowed at a time, so that they stay in the processor's cache. */
const BLOCK = 8192;
const IS_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/**
 * Faster for text that is not all ASCII, on a runtime that has `Buffer`. It is not for embedded text,
 * where the stack may be too full for V8 to compile the expression.
 */
function copyNatively(text: string, { bytes }: ByteBuffer): boolean {
  const native = (globalThis as { Buffer?: NativeBuffer }).Buffer;
  if (native === undefined || !IS_LITTLE_ENDIAN) return false;
  // In JavaScriptCore the encoder is the quicker, unless there is much to drop from what it writes.
  if (isJavaScriptCore && native.byteLength(text) < text.length * 1.03) return false;
  const wide = /[^\0-\xff]/;
  if (wide.test(text)) {
    const scratch = take(BLOCK * 2);
    const block = native.from(scratch.bytes.buffer);
    const units = new Uint16Array(scratch.bytes.buffer, 0, BLOCK);
    // Storing into a clamped array turns each unit above 255 into 255, in the engine's own tight loop.
    const clamped = new Uint8ClampedArray(bytes.buffer);
    for (let at = 0; at < text.length; at += BLOCK) {
      const count = block.write(text.slice(at, at + BLOCK), 'utf16le') / 2;
      clamped.set(count === BLOCK ? units : units.subarray(0, count), at);
    }
    release(scratch);
  } else native.from(bytes.buffer).write(text, 'latin1');
  // The engine keeps the subject of the last match, so that must not be the document.
  return wide.test('\u0100');
}
