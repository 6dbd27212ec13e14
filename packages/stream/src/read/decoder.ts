import { describeValue, type Issue } from '@wirefit/contract';
import { decoderFor, type ChunkDecoder } from '@wirefit/core/engine';

/** Input that is not text. */
export interface Fault extends Pick<Issue, 'code' | 'message' | 'hint'> {
  /** Whether decoding can pick up again after it. Only UTF-8 can. */
  readonly passing: boolean;
}

type Pieces = Generator<string | Fault, void>;

/** However large a chunk is, this much of it is text at a time. */
const PIECE = 65_536;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Turns chunks into pieces of text. The text before a fault always comes out, wherever the chunks were split. */
export class Decoder {
  private readonly stated: string | undefined;
  private encoding: string | undefined = undefined;
  /** Bytes that cannot be decoded yet, and how many came before them. */
  private held = NOTHING;
  private offset = 0;
  /** A decoder does not say where it failed, so the second stays a piece behind, to go through that piece slowly. */
  private pair: readonly [ChunkDecoder, ChunkDecoder] | undefined = undefined;
  private lastCharacterEnd = 0;

  constructor(stated: string | undefined) {
    this.stated = stated;
  }

  *push(chunk: unknown): Pieces {
    if (typeof chunk === 'string') {
      if (chunk !== '') yield* this.end();
      for (let at = 0; at < chunk.length; at += PIECE) yield chunk.slice(at, at + PIECE);
    } else if (ArrayBuffer.isView(chunk)) {
      const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
      for (let at = 0; at < bytes.length; at += PIECE) yield* this.decode(bytes.subarray(at, at + PIECE), true);
    } else {
      const message = `Expected a chunk as a string or a Uint8Array, found ${describeValue(chunk)}`;
      yield { code: 'wrong_type', message, hint: 'Pass the JSON text, not parsed values.', passing: false };
    }
  }

  *end(): Pieces {
    if (this.held.length > 0 || this.pair !== undefined) yield* this.decode(NOTHING, false);
  }

  private *decode(fresh: Uint8Array, more: boolean): Pieces {
    const bytes = this.held.length > 0 ? joined(this.held, fresh) : fresh;
    if (this.encoding === undefined && (!more || showsEncoding(bytes))) {
      this.encoding = decoderFor(this.stated, bytes).encoding;
      if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
        yield { ...this.fault(1, false), hint: 'This looks like gzip: decompress it first.', passing: false };
      }
    }
    let used = 0;
    if (this.encoding === 'utf-8') {
      used = more ? wholeCharacters(bytes) : bytes.length;
      yield* this.decodeUtf8(bytes.subarray(0, used), more);
    } else if (this.encoding !== undefined) {
      used = bytes.length;
      yield* this.decodeOther(bytes, more);
    }
    // A copy, since the source may fill the same buffer again.
    this.held = used < bytes.length ? bytes.slice(used) : NOTHING;
    this.offset += used;
  }

  /** Whole characters need no decoder state, and a stateless call is several times as fast. */
  private *decodeUtf8(bytes: Uint8Array, more: boolean): Pieces {
    try {
      return yield utf8.decode(bytes);
    } catch {
      // The search below finds the faults.
    }
    let start = 0;
    for (let at = 0; at < bytes.length;) {
      const length = validLength(bytes, at);
      if (length === 0) {
        yield utf8.decode(bytes.subarray(start, at));
        yield this.fault(this.offset + at, !more);
        start = at + 1;
      }
      at += length || 1;
    }
    yield utf8.decode(bytes.subarray(start));
  }

  private *decodeOther(bytes: Uint8Array, more: boolean): Pieces {
    const [scout, decode] = (this.pair ??= [decoderFor(this.encoding).decode, decoderFor(this.encoding).decode]);
    // The last bytes always go one by one, which shows where the last whole character ends.
    let slowFrom = Math.max(0, bytes.length - 8);
    try {
      scout(bytes, more);
    } catch {
      slowFrom = 0;
    }
    let text = decode(bytes.subarray(0, slowFrom), true);
    let at = slowFrom;
    try {
      for (; at < bytes.length; at++) {
        const character = decode(bytes.subarray(at, at + 1), true);
        if (character !== '') this.lastCharacterEnd = this.offset + at + 1;
        text += character;
      }
      yield text + decode(NOTHING, more);
    } catch {
      yield text;
      yield this.fault(this.lastCharacterEnd, at === bytes.length);
    }
  }

  private fault(offset: number, atEnd: boolean): Fault {
    return {
      code: 'invalid_encoding',
      message: `The bytes at offset ${offset} are not valid ${this.encoding!.toUpperCase()}`,
      hint: atEnd
        ? 'The input is cut off inside a character.'
        : 'If it was saved in another encoding, name that in the `encoding` option, such as "windows-1252".',
      passing: this.encoding === 'utf-8',
    };
  }
}

/** Four bytes always do. Two do for ASCII, so that a live stream's first record need not wait for its second. */
function showsEncoding(bytes: Uint8Array): boolean {
  return bytes.length >= 4 || (bytes.length >= 2 && bytes[0]! > 0 && bytes[0]! < 0x80 && bytes[1] !== 0);
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

const lengthFrom = (lead: number): number => (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** How many bytes of UTF-8 come before a character that the next chunk has to finish. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at > bytes.length - 4; at--) {
    if ((bytes[at]! & 0xc0) !== 0x80) return at + lengthFrom(bytes[at]!) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

/** The length of the UTF-8 character at `at`, or 0 if there is none. */
function validLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // The second byte's range rules out overlong forms, surrogates and points past U+10FFFF.
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lengthFrom(lead);
  for (let next = 2; next < length; next++) if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}
