import type { JsonKind } from '@wirefit/contract';
import { raise, type Problem } from '../errors/failure.js';
import { overLimit, type Limits } from '../errors/limits.js';
import { hasFastStringify, isJavaScriptCore } from './abilities.js';
import { detach, lowestByte, plainEnd, SLICED_FROM, type ByteBuffer } from './buffers.js';
import { nearestDouble, POWERS } from './doubles.js';
import type { Source } from './source.js';

// Bytes are spelled as numbers throughout: a module's constants cost a load in the hottest loops.
// 34 "   44 ,   45 -   46 .   48 0   58 :   91 [   92 \   93 ]   123 {   125 }
const TRUE = 0x65757274;
const NULL = 0x6c6c756e;
const ALSE = 0x65736c61;

/** From this size on, strings are copied out of the text, so that keeping one does not keep the whole document. */
const DETACH_FROM = 1_000_000;
/** In a smaller document, even a few whole strings would cost a noticeable part of the time. */
const WHOLE_FROM = 16_384;
/** A shorter container is cheaper to pass over again than to remember. */
const REMEMBER_FROM = 256;

/** Where the containers start that `skipValue` is inside. It calls no other code, so one stack serves everyone. */
let openers = /* @__PURE__ */ new Int32Array(64);

/** The tokens of strict JSON. It knows the grammar and the limits, and nothing of models. */
export class Scanner {
  source: Source;
  text: string;
  bytes: Uint8Array;
  view: DataView;
  pos = 0;
  depth = 0;
  readonly limits: Limits;
  readonly maxDepth: number;
  /** Up to this many digits are within the limit, and fit in 32 bits. */
  readonly shortNumber: number;
  /** Whether the number just scanned may be one that a double alters. */
  doubtful = false;
  /** Whether the number that `numberEnd` passed had neither a point nor an exponent. */
  plainNumber = true;
  /** The length from which a slice has to be copied. */
  copyFrom: number;
  /** Whether strings are still made whole, and how many have been. */
  private hasFewStrings: boolean;
  private wholeStrings = 0;

  constructor(source: Source, buffer: ByteBuffer, limits: Limits) {
    this.source = source;
    this.text = source.text;
    this.bytes = buffer.bytes;
    this.view = buffer.view;
    this.limits = limits;
    this.maxDepth = Math.min(limits.depth, 0x3fffffff);
    this.shortNumber = Math.min(limits.number, 9);
    this.copyFrom = copyFromIn(source.text);
    this.hasFewStrings = source.text.length >= WHOLE_FROM && !isJavaScriptCore && hasFastStringify();
  }

  /** Moves to the next token, and gives its first byte. */
  next(): number {
    const byte = this.bytes[this.pos]!;
    return byte > 32 ? byte : this.nextAfterSpace();
  }

  private nextAfterSpace(): number {
    const { bytes, pos } = this;
    // Most often it is the one space after a colon.
    const byte = bytes[pos + 1]!;
    if (bytes[pos] !== 32 || byte <= 32) return bytes[(this.pos = this.afterSpace(pos))]!;
    this.pos = pos + 1;
    return byte;
  }

  afterSpace(position: number): number {
    const { bytes, view } = this;
    let at = position;
    for (let byte = bytes[at]; byte === 32 || byte === 10 || byte === 13 || byte === 9; byte = bytes[at]) {
      at++;
      if (byte !== 10) continue;
      // Indentation is passed four bytes at a time.
      let others: number;
      while ((others = view.getInt32(at, true) ^ 0x20202020) === 0) at += 4;
      at += lowestByte(others);
    }
    return at;
  }

  peek(): JsonKind {
    const byte = this.next();
    if (byte === 34) return 'string';
    if (byte === 123) return 'object';
    if (byte === 91) return 'array';
    if (byte === 116 || byte === 102) return 'boolean';
    if (byte === 110) return 'null';
    if (byte !== 45 && (byte - 48) >>> 0 > 9) this.nonFiniteEnd(this.pos, 'a value');
    return 'number';
  }

  /** Steps into the container at the current position. */
  open(): void {
    if (++this.depth > this.maxDepth) this.stop(overLimit(this.limits, 'depth'), this.pos);
    this.pos++;
  }

  /** Moves to the next item or name, or out of the container if `closer` comes first. */
  more(closer: number, first: boolean): boolean {
    const byte = this.next();
    if (byte === closer) {
      this.pos++;
      this.depth--;
      return false;
    }
    if (!first) {
      if (byte !== 44) this.syntax(closer === 93 ? '"," or "]"' : '"," or "}"', this.pos);
      this.pos++;
      this.next();
    }
    if (closer === 125 && this.bytes[this.pos] !== 34) this.syntax('a name in double quotes', this.pos);
    return true;
  }

  /** Moves from the end of a name to its value. */
  colon(): void {
    if (this.next() !== 58) this.syntax('":"', this.pos);
    this.pos++;
    this.next();
  }

  /** Reads the string at the current position. */
  string(): string {
    const start = this.pos + 1;
    const end = plainEnd(this.view, start);
    if (this.bytes[end] !== 34)
      return JSON.parse(this.text.slice(start - 1, (this.pos = this.stringEnd(end)))) as string;
    this.pos = end + 1;
    return this.hasFewStrings && end - start >= SLICED_FROM ? this.wholeString(start, end) : this.cut(start, end);
  }

  /**
   * A single slice in a value puts all of V8's `JSON.stringify` on its slow path. A string that is no slice costs several
   * times as much to make, which pays for as long as there is about one in a kilobyte.
   */
  private wholeString(start: number, end: number): string {
    this.hasFewStrings = ++this.wholeStrings < 8 + start / 1024;
    return JSON.parse(this.text.slice(start - 1, end + 1)) as string;
  }

  cut(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return end - start < this.copyFrom ? slice : detach(slice);
  }

  /** The position after the closing quote of the string that `position` is in. */
  stringEnd(position: number): number {
    const { bytes, view } = this;
    for (let at = plainEnd(view, position); ; at = plainEnd(view, at + 2)) {
      if (bytes[at] === 34) return at + 1;
      if (bytes[at] !== 92) this.syntax('the closing quote of a string', at);
      const letter = bytes[at + 1];
      if (letter === 34 || letter === 92 || letter === 110 || letter === 47) continue;
      if (letter === 117) {
        if (!(isHex(bytes[at + 2]!) && isHex(bytes[at + 3]!) && isHex(bytes[at + 4]!) && isHex(bytes[at + 5]!))) {
          this.syntax('four hex digits after \\u', at);
        }
      } else if (letter !== 114 && letter !== 116 && letter !== 98 && letter !== 102) this.syntax('a valid escape', at);
    }
  }

  /** Reads the integer at the current position if it has at most nine digits and no sign, and else gives -1. */
  smallInteger(): number {
    const { bytes } = this;
    const start = this.pos;
    let value = bytes[start]! - 48;
    if (value >>> 0 > 9) return -1;
    let at = start + 1;
    let digit = bytes[at]! - 48;
    if (value !== 0) for (; digit >>> 0 <= 9; digit = bytes[++at]! - 48) value = (Math.imul(value, 10) + digit) | 0;
    // -2, 21 and 53 are the point, E and e.
    if (at - start > this.shortNumber || digit === -2 || digit === 21 || digit === 53) return -1;
    this.pos = at;
    return value;
  }

  /** Reads the number at the current position as the nearest double, and sets `doubtful`. */
  number(): number {
    const { bytes } = this;
    const start = this.pos;
    const first = bytes[start] === 45 ? start + 1 : start;
    let at = first;
    let head = bytes[at++]! - 48;
    if (head >>> 0 > 9) return this.rareNumber();
    let digit = bytes[at]! - 48;
    if (head !== 0) for (; digit >>> 0 <= 9; digit = bytes[++at]! - 48) head = head * 10 + digit;
    const wholeDigits = at - first;
    if (digit === -2 && wholeDigits <= 15) {
      const { view } = this;
      const fraction = ++at;
      // A double holds 15 digits exactly. Those that do not fit in the head go to the tail.
      const headEnd = first + 16;
      let scale = 0;
      let tail = 0;
      for (let count = 4; count === 4;) {
        const word = view.getInt32(at, true);
        if ((count = digitsIn(word)) === 0) break;
        const digits = valueOfDigits(word, count);
        if ((at += count) > headEnd) tail = tail * POWERS[count]! + digits;
        else {
          head = head * POWERS[count]! + digits;
          scale += count;
        }
      }
      const tailDigits = at - fraction - scale;
      if (at === fraction || tailDigits > 15) return this.rareNumber();
      head = tailDigits === 0 ? head / POWERS[scale]! : nearestDouble(head, tail, tailDigits, scale);
      digit = bytes[at]! - 48;
    }
    // 21 and 53 are E and e.
    if (wholeDigits > 15 || digit === 21 || digit === 53 || head !== head || at - start > this.limits.number) {
      return this.rareNumber();
    }
    this.pos = at;
    this.doubtful = false;
    return first === start ? head : -head;
  }

  private rareNumber(): number {
    const start = this.pos;
    const value = Number(this.text.slice(start, (this.pos = this.numberEnd(start))));
    this.doubtful = true;
    return value;
  }

  numberEnd(start: number): number {
    const { bytes } = this;
    let at = bytes[start] === 45 ? start + 1 : start;
    if (bytes[at]! > 57) return this.nonFiniteEnd(at, 'a digit');
    at = bytes[at] === 48 ? at + 1 : this.digitsEnd(at);
    const whole = at;
    if (bytes[at] === 46) at = this.digitsEnd(at + 1);
    if ((bytes[at]! | 32) === 101) at = this.digitsEnd(bytes[at + 1] === 43 || bytes[at + 1] === 45 ? at + 2 : at + 1);
    if (at - start > this.limits.number) this.stop(overLimit(this.limits, 'number'), start);
    this.plainNumber = at === whole;
    return at;
  }

  private digitsEnd(start: number): number {
    let at = start;
    for (let count = 4; count === 4; at += count) count = digitsIn(this.view.getInt32(at, true));
    return at > start ? at : this.syntax('a digit', at);
  }

  /** The end of the word at `start`, such as `true`. */
  wordEnd(start: number): number {
    const word = this.view.getInt32(start, true);
    if (word === TRUE || word === NULL) return start + 4;
    if ((word & 255) === 102 && this.view.getInt32(start + 1, true) === ALSE) return start + 5;
    return this.nonFiniteEnd(start, 'a value');
  }

  /** The end of JSON5's `NaN` or `Infinity`. In another dialect, whatever is at `start` is an error. */
  private nonFiniteEnd(start: number, expected: string): number {
    const word = this.source.grammar?.json5 && /^(NaN|Infinity)/.exec(this.text.slice(start, start + 8));
    return word && !this.text.startsWith('-N', start - 1) ? start + word[0].length : this.syntax(expected, start);
  }

  /** Checks one value and moves past it. With `remember`, passing over any of its containers again is free. */
  skipValue(remember: boolean): void {
    const { bytes, view, source } = this;
    const room = this.maxDepth - this.depth;
    const known = source.ends;
    let at = this.pos;
    let open = 0;
    let inObject = false;
    for (;;) {
      let byte = bytes[at]!;
      if (byte <= 32) byte = bytes[(at = this.afterSpace(at))]!;
      if (inObject) {
        if (byte !== 34) this.syntax('a name in double quotes', at);
        at = plainEnd(view, at + 1);
        at = bytes[at] === 34 ? at + 1 : this.stringEnd(at);
        if (bytes[at] !== 58 && bytes[(at = this.afterSpace(at))] !== 58) this.syntax('":"', at);
        byte = bytes[++at]!;
        if (byte <= 32) byte = bytes[(at = this.afterSpace(at))]!;
      }
      if (byte === 34) {
        at = plainEnd(view, at + 1);
        at = bytes[at] === 34 ? at + 1 : this.stringEnd(at);
      } else if (byte <= 57) {
        at = byte === 45 || byte >= 48 ? this.numberEnd(at) : this.syntax('a value', at);
      } else if ((byte | 32) !== 123) {
        at = this.wordEnd(at);
      } else {
        if (open >= room) this.stop(overLimit(this.limits, 'depth'), at);
        const end = known?.get(at);
        const inside = bytes[at + 1]! > 32 ? at + 1 : this.afterSpace(at + 1);
        if (end === undefined && bytes[inside] !== byte + 2) {
          if (open === openers.length) growOpeners();
          openers[open++] = at;
          inObject = byte === 123;
          at = inside;
          continue;
        }
        at = end ?? inside + 1;
      }
      for (;;) {
        if (open === 0) {
          this.pos = at;
          return;
        }
        byte = bytes[at]!;
        if (byte <= 32) byte = bytes[(at = this.afterSpace(at))]!;
        at++;
        if (byte === 44) break;
        if (byte !== (inObject ? 125 : 93)) this.syntax(inObject ? '"," or "}"' : '"," or "]"', at - 1);
        const start = openers[--open]!;
        if (remember && at - start >= REMEMBER_FROM) (source.ends ??= new Map()).set(start, at);
        inObject = open > 0 && bytes[openers[open - 1]!] === 123;
      }
    }
  }

  /** Checks that only white space is left. */
  finish(): void {
    this.next();
    if (this.pos < this.text.length) this.syntax('the end of the input', this.pos);
  }

  syntax(expected: string, at: number): never {
    this.stop({ code: 'invalid_json', message: `Expected ${expected}, found ${describeAt(this.text, at)}` }, at);
  }

  /** Ends the reading of this document. */
  stop(problem: Omit<Problem, 'at'>, at: number): never {
    raise([{ ...problem, at, source: this.source }], true);
  }
}

/** What `copyFrom` is in a document so large that memory counts for more than speed. */
export const COPY_IN_LARGE_DOCUMENT: number = SLICED_FROM;

export function copyFromIn(text: string): number {
  return text.length < DETACH_FROM ? 0x3fffffff : COPY_IN_LARGE_DOCUMENT;
}

function growOpeners(): void {
  const larger = new Int32Array(openers.length * 2);
  larger.set(openers);
  openers = larger;
}

function isHex(byte: number): boolean {
  return (byte - 48) >>> 0 <= 9 || ((byte | 32) - 97) >>> 0 <= 5;
}

/** How many of a word's four bytes are digits, up to the first that is not. */
function digitsIn(word: number): number {
  const others = ((word + 0x46464646) | (word - 0x30303030)) & 0x80808080;
  return others === 0 ? 4 : lowestByte(others);
}

/** The number that the first `count` bytes of a word spell. Moving them to its top fills the places before with zeros. */
function valueOfDigits(word: number, count: number): number {
  const digits = (word & 0x0f0f0f0f) << (32 - 8 * count);
  const pairs = Math.imul(digits, 10) + (digits >> 8);
  return (pairs & 255) * 100 + ((pairs >> 16) & 255);
}

/** Names a character without giving away any value: punctuation as itself, and the invisible by its code. */
function describeAt(text: string, at: number): string {
  const char = text[at];
  if (char === undefined) return 'the end of the input';
  if (char === '\n' || char === '\r') return 'a line break';
  if (char === '"') return 'a quote';
  if (/\d/.test(char)) return 'a digit';
  if (/[\p{L}\p{Cs}]/u.test(char)) return 'other text';
  return /[!-~]/.test(char) ? `"${char}"` : `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
