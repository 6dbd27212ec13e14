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

/** The position of the first quote, backslash or control character from `position` on. */
export function plainEnd(view: DataView, position: number): number {
  for (let at = position; ; at += 4) {
    const stops = stopsIn(view.getInt32(at, true));
    if (stops !== 0) return at + lowestByte(stops);
  }
}

/** How many of a word's four bytes come before the first of those. */
export function plainBytesIn(word: number): number {
  const stops = stopsIn(word);
  return stops === 0 ? 4 : lowestByte(stops);
}

/** Which byte of a word is the first that is not zero. */
export function lowestByte(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}

/** XOR with 2 moves the quote next to the controls, so one subtraction finds them all. */
function stopsIn(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
}

/** From this length on, a part of a string is in V8 a view of the whole. */
export const SLICED_FROM = 13;

/** A copy that does not keep alive the text that `slice` was cut from. */
export function detach(slice: string): string {
  if (slice.length < SLICED_FROM) return slice;
  // Looking at a character of a concatenation makes the engine copy its halves into one string.
  const joined = slice[0]! + slice.slice(1);
  return joined.charCodeAt(0) >= 0 ? joined : slice;
}
