import { describeValue, WireError } from '@wirefit/contract';
import type { TextOptions } from '../call/options.js';
import { toIssue } from '../errors/failure.js';
import { overLimit } from '../errors/limits.js';
import { utf8Decoder } from './buffers.js';
import { Lines } from './lines.js';

/** Input as text, with what it takes to save it the same way again. */
export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly bom: boolean;
}

/** Decodes bytes that arrive in pieces. It throws on bytes that the encoding does not allow. */
export type ChunkDecoder = (bytes: Uint8Array, more: boolean) => string;

/**
 * What Node gives for bytes that its tables lack, where it should fail. It has only a part of windows-949, which it
 * calls euc-kr, and turns the first byte of every other syllable into a control character.
 */
const GARBLED: Record<string, RegExp | undefined> = {
  'euc-kr': /[\x80-\xa0]/,
  'euc-jp': /[\x80-\x9f]/,
  big5: /[\x80\ue000-\uf8ff]/,
  gbk: /[\ue766-\uf8ff]/,
  'windows-874': /[\uf8c1-\uf8c8]/,
};

const START = { path: [], line: 1, column: 1, offset: 0 };

export function decodeInput(input: string | Uint8Array, options: TextOptions): Decoded {
  if (typeof input !== 'string' && !(ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1)) {
    const message = `Expected the input as a string or a Uint8Array, found ${describeValue(input)}`;
    throw new WireError([
      {
        code: 'wrong_type',
        message,
        hint: 'Pass the JSON text, not a parsed value. Wrap an ArrayBuffer in `new Uint8Array()`.',
        ...START,
      },
    ]);
  }
  if (input.length > options.limits.input) throw new WireError([toIssue(overLimit(options.limits, 'input'), START)]);
  const encoding = typeof input === 'string' ? 'utf-8' : detectEncoding(input, options.encoding);
  const text = typeof input === 'string' ? input : decodeAs(input, encoding);
  const bom = text.charCodeAt(0) === 0xfeff;
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

/** Goes by a byte-order mark, then by what was stated, then by the zeros around JSON's first, ASCII, character. */
function detectEncoding(bytes: Uint8Array, stated: string | undefined): string {
  const a = bytes[0];
  const b = bytes[1];
  const wide = bytes[2] === 0 && bytes[3] === 0;
  if (a === 0xef && b === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return wide ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && bytes[2] === 0xfe && bytes[3] === 0xff) return 'utf-32be';
  if (stated !== undefined) return stated;
  if (a === 0) return b === 0 ? 'utf-32be' : 'utf-16be';
  // A root string may start with any character, such as U+4E00, so only a second zero pair means UTF-32.
  if (b === 0) return wide ? 'utf-32le' : 'utf-16le';
  return 'utf-8';
}

/** A decoder for an input that starts with `head`. With no head to go by, the stated encoding is taken, or else UTF-8. */
export function decoderFor(
  stated: string | undefined,
  head: Uint8Array = new Uint8Array(0),
): { readonly encoding: string; readonly decode: ChunkDecoder } {
  const encoding = detectEncoding(head, stated);
  return { encoding, decode: chunkDecoder(encoding) };
}

function chunkDecoder(encoding: string): ChunkDecoder {
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le');
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const garbled = GARBLED[encoding];
  return (bytes, more) => {
    // Always through the streaming path: the other one takes windows-1252 for Latin-1 in some versions of Node.
    const text = decoder.decode(bytes, { stream: true }) + (more ? '' : decoder.decode());
    if (garbled?.test(text)) throw new TypeError('The decoder lacks this character');
    return text;
  };
}

function utf32Decoder(littleEndian: boolean): ChunkDecoder {
  let point = 0;
  let count = 0;
  return (bytes, more) => {
    let text = '';
    for (let start = 0; start < bytes.length; start += 16_384) {
      const points: number[] = [];
      for (const byte of bytes.subarray(start, start + 16_384)) {
        point += byte * 256 ** (littleEndian ? count : 3 - count);
        if (++count < 4) continue;
        if (point >= 0xd800 && point <= 0xdfff) throw new TypeError('A surrogate is not a character');
        points.push(point);
        point = count = 0;
      }
      text += String.fromCodePoint(...points);
    }
    if (!more && count > 0) throw new TypeError('The last character is cut off');
    return text;
  };
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return encoding === 'utf-8' ? utf8Decoder.decode(bytes) : chunkDecoder(encoding)(bytes, false);
  } catch {
    const { before, offset } = findBadBytes(bytes, encoding);
    const text = before.replace(/^\ufeff/, '');
    const message = `The bytes at offset ${offset} are not valid ${encoding.toUpperCase()}`;
    const lacking = GARBLED[encoding] ? ' Node lacks parts of this one: a library such as iconv-lite has them.' : '';
    const hint =
      bytes[0] === 0x1f && bytes[1] === 0x8b
        ? 'This looks like gzip: decompress it first.'
        : `If it was saved in another encoding, name that in the \`encoding\` option, such as "windows-1252".${lacking}`;
    throw new WireError([
      { code: 'invalid_encoding', message, hint, path: [], ...new Lines(text).locate(text.length) },
    ]);
  }
}

/** Decoders do not say where they fail, so this finds the block, and then the byte within it. */
function findBadBytes(bytes: Uint8Array, encoding: string): { before: string; offset: number } {
  const block = 65_536;
  let good = 0;
  let before = '';
  let offset = 0;
  try {
    const decode = chunkDecoder(encoding);
    for (; good + block < bytes.length; good += block) decode(bytes.subarray(good, good + block), true);
  } catch {
    // The block at `good` holds it.
  }
  try {
    const decode = chunkDecoder(encoding);
    offset = Math.max(0, good - 8);
    before = decode(bytes.subarray(0, offset), true);
    for (let at = offset; at < bytes.length; at++) {
      const text = decode(bytes.subarray(at, at + 1), true);
      before += text;
      if (text !== '') offset = at + 1;
    }
  } catch {
    // `offset` is the end of the last whole character.
  }
  return { before, offset };
}
