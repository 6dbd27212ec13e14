import { WireError } from '@wirefit/contract';
import { decoderFor, type Source } from '@wirefit/core/engine';
import { unicodeEscape } from './encode.js';
import { textOf, type Pieces } from './pieces.js';

/**
 * A document that was saved in an encoding such as Shift_JIS. Those may have two spellings of one character, so the
 * untouched text is copied as bytes, and only new text is encoded.
 */
export class LegacyBytes {
  private readonly bytes: Uint8Array;
  private readonly encoding: string;
  private offsets: Uint32Array | undefined = undefined;
  private table: Map<string, readonly number[]> | undefined = undefined;

  constructor(input: Uint8Array, encoding: string) {
    // The caller may reuse their buffer.
    this.bytes = Uint8Array.from(input);
    this.encoding = encoding;
  }

  /** The bytes of an edited text, whose excerpts of `source` are from this input as far as that goes. */
  encode(pieces: Pieces, source: Source): Uint8Array<ArrayBuffer> {
    const offsets = (this.offsets ??= this.findOffsets());
    const chunks: Uint8Array[] = [];
    let expected = '';
    for (const piece of pieces.parts) {
      const isCopy = typeof piece === 'object' && piece.source === source && piece.end < offsets.length;
      const text = isCopy ? textOf(piece) : this.escapeUnknown(textOf(piece));
      chunks.push(isCopy ? this.bytes.subarray(offsets[piece.start], offsets[piece.end]) : this.spell(text));
      expected += text;
    }
    const result = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
    let at = 0;
    for (const chunk of chunks) {
      result.set(chunk, at);
      at += chunk.length;
    }
    // In an encoding with shift states, bytes can mean something else beside other neighbours.
    if (this.decode(result) === expected) return result;
    const message = `The edit cannot be written in ${this.encoding}`;
    throw new WireError([{ code: 'invalid_encoding', message, hint: 'Use text(), and save that as UTF-8.', path: [] }]);
  }

  /** For each UTF-16 unit of the decoded input, and for its end, where the bytes start. */
  private findOffsets(): Uint32Array {
    const { bytes } = this;
    const { decode } = decoderFor(this.encoding);
    const shifts = this.encoding === 'iso-2022-jp';
    const offsets = new Uint32Array(bytes.length + 1);
    let units = 0;
    for (let at = 0, start = 0; at < bytes.length; at++) {
      const isAscii = at === start && bytes[at]! < 0x80 && !shifts;
      const count = isAscii ? 1 : decode(bytes.subarray(at, at + 1), true).length;
      offsets.fill(start, units, units + count);
      units += count;
      if (count > 0) start = at + 1;
    }
    offsets[units] = bytes.length;
    return offsets.subarray(0, units + 1);
  }

  /** What the encoding cannot hold can only be in a string, where an escape means the same. */
  private escapeUnknown(text: string): string {
    return text.replace(/\P{ASCII}/gu, (char) =>
      this.spellings().has(char) ? char : char.split('').map(unicodeEscape).join(''),
    );
  }

  private spell(text: string): Uint8Array {
    return Uint8Array.from(
      Array.from(text).flatMap((char) => (char < '\x80' ? char.charCodeAt(0) : this.spellings().get(char)!)),
    );
  }

  /** The platform only decodes, so the table is found by decoding every byte, and every pair that a failing one starts. */
  private spellings(): Map<string, readonly number[]> {
    if (this.table !== undefined) return this.table;
    const table = (this.table = new Map<string, readonly number[]>());
    const learn = (bytes: number[]): boolean => {
      const char = this.decode(Uint8Array.from(bytes));
      if (char !== undefined && !table.has(char)) table.set(char, bytes);
      return char !== undefined;
    };
    for (let lead = 0x80; lead < 256; lead++)
      if (!learn([lead])) for (let trail = 0x40; trail < 256; trail++) learn([lead, trail]);
    return table;
  }

  private decode(bytes: Uint8Array): string | undefined {
    try {
      return decoderFor(this.encoding).decode(bytes, false);
    } catch {
      return undefined;
    }
  }
}
