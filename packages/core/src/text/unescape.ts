import { plainBytesIn, release, take, utf8Decoder, type ByteBuffer } from './buffers.js';
import type { Scanner } from './scanner.js';

/** A longer string is left to the engine's own parser, so that no buffer has to grow. */
const LONGEST = 4096;

/**
 * The value of the string at the scanner's position, together with its narrowed bytes, in one pass. It only takes short
 * ASCII with the usual escapes, which most embedded JSON is. For anything else it gives nothing, and does not move.
 */
export function unescapeAscii(scanner: Scanner): { text: string; buffer: ByteBuffer } | undefined {
  const { bytes, view } = scanner;
  const buffer = take(LONGEST);
  const { bytes: target, view: targetView } = buffer;
  let from = scanner.pos + 1;
  let to = 0;
  while (to < LONGEST) {
    const word = view.getInt32(from, true);
    if ((word & 0x80808080) !== 0) break;
    const plain = plainBytesIn(word);
    targetView.setInt32(to, word, true);
    from += plain;
    to += plain;
    if (plain === 4) continue;
    if (bytes[from] === 34) {
      scanner.pos = from + 1;
      targetView.setFloat64(to, 0);
      return { text: utf8Decoder.decode(target.subarray(0, to)), buffer };
    }
    const before = from;
    // In text that is two strings deep, escapes come in runs.
    for (; bytes[from] === 92 && to <= LONGEST; from += 2) {
      const letter = bytes[from + 1]!;
      if (letter !== 34 && letter !== 92 && letter !== 47 && letter !== 110) break;
      target[to++] = letter === 110 ? 10 : letter;
    }
    if (from === before) break;
  }
  release(buffer);
  return undefined;
}
