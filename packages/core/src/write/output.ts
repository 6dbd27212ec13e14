import { raise } from '../errors/failure.js';
import { overLimit, type Limits } from '../errors/limits.js';
import {
  plainBytesIn,
  plainEnd,
  release,
  SLACK,
  take,
  utf8Decoder,
  utf8Encoder,
  type ByteBuffer,
} from '../text/buffers.js';
import { writeDouble } from './numbers.js';

/** V8's bound on a string. Past it a raised limit would end in the engine's own RangeError. */
const LONGEST_STRING = 536_870_888;

/** From this length on, the encoder repays its call. */
const LONG_STRING = 384;

const SHORT_ESCAPES: Record<number, number | undefined> = { 8: 98, 9: 116, 10: 110, 12: 102, 13: 114, 34: 34, 92: 92 };

/** A growing buffer of UTF-8, and the spelling of scalars. It knows nothing of structure. */
export class Output {
  bytes: Uint8Array;
  view: DataView;
  length = 0;
  /** How far `length` may go without a call of `grow`. */
  capacity: number;
  readonly limits: Limits;
  private buffer: ByteBuffer;

  constructor(limits: Limits) {
    this.limits = limits;
    this.buffer = take(0);
    this.bytes = this.buffer.bytes;
    this.view = this.buffer.view;
    this.capacity = this.bytes.length - SLACK;
  }

  /** Gives the buffer back. Nothing may be written afterwards. */
  close(): void {
    release(this.buffer);
  }

  reserve(size: number): void {
    if (this.length + size > this.capacity) this.grow(size);
  }

  grow(size: number): void {
    this.checkSize(this.length);
    const bytes = new Uint8Array(Math.max(this.length + size, this.capacity * 2) + SLACK);
    bytes.set(this.bytes.subarray(0, this.length));
    this.buffer = { bytes, view: new DataView(bytes.buffer) };
    this.bytes = bytes;
    this.view = this.buffer.view;
    this.capacity = bytes.length - SLACK;
  }

  checkSize(size: number): void {
    const output = Math.min(this.limits.output, LONGEST_STRING);
    if (size > output) raise([{ ...overLimit({ ...this.limits, output }, 'output'), at: 0 }], true);
  }

  decode(start: number, end: number = this.length): string {
    return utf8Decoder.decode(this.bytes.subarray(start, end));
  }

  /** A view of the output, which is good until `close`. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length = length + text.length;
  }

  /** Copies JSON text. A lone surrogate can only be in a string, where an escape means the same. Then the answer is `false`. */
  verbatim(text: string): boolean {
    const size = text.length;
    if (this.length + size * 3 > this.capacity) {
      this.checkSize(this.length + size);
      this.grow(size * 3);
    }
    const { bytes, length } = this;
    if (size < 40) {
      let i = 0;
      for (let code; i < size && (code = text.charCodeAt(i)) < 128; i++) bytes[length + i] = code;
      if (i === size) {
        this.length += size;
        return true;
      }
    }
    const { written } = utf8Encoder.encodeInto(text, bytes.subarray(length));
    const whole = written === size || !/\p{Cs}/u.test(text);
    if (whole) this.length += written;
    else this.verbatim(text.replace(/\p{Cs}/gu, unicodeEscape));
    return whole;
  }

  /** Copies text that is known to have no lone surrogate. Most is ASCII, so room for more is made only as it is needed. */
  wellFormed(text: string): void {
    for (let rest = text, room = text.length; rest !== ''; room = rest.length * 3) {
      this.reserve(room);
      const { read, written } = utf8Encoder.encodeInto(rest, this.bytes.subarray(this.length, this.capacity));
      this.length += written;
      rest = rest.slice(read);
    }
  }

  /** Writes a finite number as `JSON.stringify` does, except that negative zero keeps its sign. */
  number(value: number): void {
    this.reserve(32);
    const end = writeDouble(this.bytes, this.view, this.length, value);
    if (end > 0) this.length = end;
    else this.ascii(Object.is(value, -0) ? '-0' : String(value));
  }

  /** Writes text if it is a number with no exponent, checking it as it goes, and says whether it was. */
  plainNumber(text: string): boolean {
    const size = text.length;
    this.reserve(size);
    const { bytes, length } = this;
    const first = text.charCodeAt(0) === 45 ? 1 : 0;
    let point = size;
    bytes[length] = 45;
    for (let i = first; i < size; i++) {
      const code = text.charCodeAt(i);
      if (code === 46 && point === size) point = i;
      else if ((code - 48) >>> 0 > 9) return false;
      bytes[length + i] = code;
    }
    if (point === first || point === size - 1 || (bytes[length + first] === 48 && point > first + 1)) return false;
    this.length += size;
    return true;
  }

  /** Writes a string in quotes, escaped as by `JSON.stringify`. */
  string(value: string): void {
    const size = value.length;
    if (this.length + size * 3 + 2 > this.capacity) {
      this.checkSize(this.length + size);
      this.grow(size * 3 + 2);
    }
    const { bytes } = this;
    bytes[this.length] = 34;
    const plain = size < LONG_STRING ? 0 : this.plainStart(value, this.length + 1);
    let at = this.length + 1 + plain;
    for (let i = plain; i < size; i++) {
      const code = value.charCodeAt(i);
      if (code > 126 || code < 32 || code === 34 || code === 92) {
        this.restOfString(value, i, at);
        return;
      }
      bytes[at++] = code;
    }
    bytes[at] = 34;
    this.length = at + 1;
  }

  /** Copies a string that is all ASCII with the engine's encoder, and says how much of it needs no escape. */
  private plainStart(value: string, position: number): number {
    const end = position + value.length;
    const { read } = utf8Encoder.encodeInto(value, this.bytes.subarray(position, end));
    if (read < value.length) return 0;
    this.bytes[end] = 0;
    return plainEnd(this.view, position) - position;
  }

  private restOfString(value: string, from: number, position: number): void {
    let { bytes } = this;
    let at = position;
    for (let i = from; i < value.length; i++) {
      const code = value.charCodeAt(i);
      if (code < 128) {
        if (code >= 32 && code !== 34 && code !== 92) {
          bytes[at++] = code;
          continue;
        }
      } else if (code < 0x800) {
        bytes[at++] = 0xc0 | (code >> 6);
        bytes[at++] = 0x80 | (code & 63);
        continue;
      } else if ((code & 0xf800) !== 0xd800) {
        bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = 0x80 | ((code >> 6) & 63);
        bytes[at++] = 0x80 | (code & 63);
        continue;
      } else {
        const point = value.codePointAt(i)!;
        if (point > 0xffff) {
          bytes[at++] = 0xf0 | (point >> 18);
          bytes[at++] = 0x80 | ((point >> 12) & 63);
          bytes[at++] = 0x80 | ((point >> 6) & 63);
          bytes[at++] = 0x80 | (point & 63);
          i++;
          continue;
        }
      }
      this.length = at;
      this.reserve((value.length - i) * 3 + 4);
      ({ bytes } = this);
      at = writeEscape(bytes, at, code);
    }
    bytes[at] = 34;
    this.length = at + 1;
  }

  /** Turns the JSON text from `start` on into a string that holds it. */
  quoteFrom(start: number): void {
    const size = this.length - start;
    this.checkSize(this.length);
    // Well-formed JSON has no control character but tab, CR and LF, so no byte grows to more than two.
    this.reserve(size * 2 + 12);
    const { bytes, view } = this;
    const end = start + size * 2 + 8;
    bytes.copyWithin(end - size, start, start + size);
    bytes[end] = 0;
    let to = start;
    bytes[to++] = 34;
    for (let from = end - size; ;) {
      const word = view.getInt32(from, true);
      const plain = plainBytesIn(word);
      view.setInt32(to, word, true);
      from += plain;
      to += plain;
      if (plain === 4) continue;
      if (from === end) break;
      to = writeEscape(bytes, to, bytes[from++]!);
    }
    bytes[to] = 34;
    this.length = to + 1;
  }
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function writeEscape(bytes: Uint8Array, at: number, code: number): number {
  const letter = code === 34 || code === 92 ? code : SHORT_ESCAPES[code];
  bytes[at] = 92;
  if (letter !== undefined) {
    bytes[at + 1] = letter;
    return at + 2;
  }
  const escape = unicodeEscape(String.fromCharCode(code));
  for (let i = 1; i < 6; i++) bytes[at + i] = escape.charCodeAt(i);
  return at + 6;
}
