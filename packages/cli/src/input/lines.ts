import type { Dialect } from '@wirefit/core';
import { decoderFor, grammarOf, Source } from '@wirefit/core/engine';

/** Where one line is in the bytes of an input. */
export interface Line {
  readonly start: number;
  readonly end: number;
  /** After its line break. The last line may have none. */
  readonly next: number;
}

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const TAB = 0x09;
const SLASH = 0x2f;

/** Finds lines that end with LF, CRLF or CR without decoding, so that each can be put back exactly as it was. */
export class Lines {
  private readonly bytes: Uint8Array;
  private readonly encoding: string;
  private readonly width: number;
  private readonly bigEndian: boolean;

  constructor(bytes: Uint8Array, encoding: string) {
    this.bytes = bytes;
    this.encoding = encoding;
    this.width = widthOf(encoding);
    this.bigEndian = encoding.endsWith('be');
  }

  *from(start: number): Generator<Line> {
    for (let line = this.at(start); line.start < this.bytes.length; line = this.at(line.next)) yield line;
  }

  at(start: number): Line {
    const { bytes, width } = this;
    for (let end = start; end < bytes.length; end += width) {
      const unit = this.unitAt(end);
      if (unit !== LF && unit !== CR) continue;
      const isPair = unit === CR && this.unitAt(end + width) === LF;
      return { start, end, next: end + (isPair ? 2 : 1) * width };
    }
    return { start, end: bytes.length, next: bytes.length };
  }

  /** Nothing if its bytes are not valid in the encoding. */
  textOf({ start, end }: Line): string | undefined {
    return decode(this.bytes.subarray(start, end), this.encoding);
  }

  /** Whether a line holds no record: only white space, and comments if the dialect has them. */
  isBlank(line: Line, dialect: Dialect): boolean {
    let at = line.start;
    while (at < line.end && (this.unitAt(at) === SPACE || this.unitAt(at) === TAB)) at += this.width;
    if (at >= line.end) return true;
    // Nearly every line is known by its first character, and need not be decoded.
    const first = this.unitAt(at);
    if (first > SPACE && first < 0x80 && first !== SLASH) return false;
    const text = this.textOf(line);
    return text !== undefined && /^[ \t]*$/.test(new Source(text, grammarOf(dialect)).text);
  }

  /** The code unit at a position, or -1 if the bytes end before it does. */
  private unitAt(at: number): number {
    const { bytes, width } = this;
    if (at + width > bytes.length) return -1;
    if (width === 1) return bytes[at]!;
    let unit = 0;
    for (let i = 0; i < width; i++) unit = unit * 256 + bytes[this.bigEndian ? at + i : at + width - 1 - i]!;
    return unit;
  }
}

function widthOf(encoding: string): number {
  return encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1;
}

/** ASCII text in any encoding that an input can have. */
export function encodeAscii(text: string, encoding: string): Uint8Array {
  const width = widthOf(encoding);
  const bytes = new Uint8Array(text.length * width);
  const place = encoding.endsWith('be') ? width - 1 : 0;
  for (let i = 0; i < text.length; i++) bytes[i * width + place] = text.charCodeAt(i);
  return bytes;
}

/** Bytes as text without a byte-order mark, or nothing if they are not valid in the encoding. */
export function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decoderFor(encoding)
      .decode(bytes, false)
      .replace(/^\ufeff/, '');
  } catch {
    return undefined;
  }
}
