/** Bytes, with a view for taking four at a time. */
export interface ByteBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Room past the end of the content, so that a four-byte load or store never leaves the buffer. */
export const SLACK = 16;
const SMALLEST = 4096;
const LARGEST_KEPT = 4_194_304;
const MOST_KEPT = 8;

/** A buffer belongs to one user from `take` to `release`, which makes nested calls safe. */
const spare: ByteBuffer[] = [];

export function take(size: number): ByteBuffer {
  const buffer = spare.pop();
  if (buffer !== undefined && buffer.bytes.length >= size + SLACK) return buffer;
  const bytes = new Uint8Array(Math.max(SMALLEST, size < LARGEST_KEPT / 2 ? size * 2 : size) + SLACK);
  return { bytes, view: new DataView(bytes.buffer) };
}

export function release(buffer: ByteBuffer): void {
  if (buffer.bytes.length <= LARGEST_KEPT + SLACK && spare.length < MOST_KEPT) spare.push(buffer);
}

export const utf8Encoder: TextEncoder = /* @__PURE__ */ new TextEncoder();
export const utf8Decoder: TextDecoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * The text with one byte for each UTF-16 unit, and zeros after it. ASCII is itself and all else is 128 or more, which
 * is all that the grammar needs to know. A position is thus an index into the bytes and into the text alike.
 */
export function narrow(text: string): ByteBuffer {
  const { length } = text;
  const buffer = take(length);
  const { bytes, view } = buffer;
  if (length < 24) {
    for (let i = 0; i < length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0x80);
  } else {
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

/** The position of the first quote, backslash or control character from `position` on. */
export function plainEnd(view: DataView, position: number): number {
  for (let at = position; ; at += 4) {
    const word = view.getInt32(at, true);
    // XOR with 2 moves the quote next to the controls, so one subtraction finds them all.
    const stops = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** A copy that does not keep alive the text that `slice` was cut from, as V8's slices of 13 units or more do. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}
