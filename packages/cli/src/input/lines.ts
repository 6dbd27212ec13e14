import { lenient } from '@wirefit/core';
import { decoderFor, Source } from '@wirefit/core/engine';

export type DialectName = 'strict' | 'lenient';

/** One line of an input, as it was saved. */
export interface Line {
  readonly bytes: Uint8Array;
  /** Its line break. The last line may have none. */
  readonly end: Uint8Array;
}

/** ASCII text in any encoding that an input can have. */
export function encodeAscii(text: string, encoding: string): Buffer {
  const width = encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1;
  const bytes = Buffer.alloc(text.length * width);
  const place = encoding.endsWith('be') ? width - 1 : 0;
  for (let i = 0; i < text.length; i++) bytes[i * width + place] = text.charCodeAt(i);
  return bytes;
}

/** Splits at LF, CRLF and CR without decoding, so that a line can be put back exactly as it was. */
export function* splitLines(bytes: Buffer, encoding: string): Generator<Line> {
  const lf = encodeAscii('\n', encoding);
  const cr = encodeAscii('\r', encoding);
  const width = lf.length;
  const find = (unit: Buffer, from: number): number => {
    let at = bytes.indexOf(unit, from);
    while (at > 0 && at % width !== 0) at = bytes.indexOf(unit, at + 1);
    return at < 0 ? bytes.length : at;
  };
  let nextLf = -1;
  let nextCr = -1;
  for (let start = 0; start < bytes.length;) {
    if (nextLf < start) nextLf = find(lf, start);
    if (nextCr < start) nextCr = find(cr, start);
    const stop = Math.min(nextLf, nextCr);
    const next = (nextLf === stop + width ? nextLf : stop) + width;
    yield { bytes: bytes.subarray(start, stop), end: bytes.subarray(stop, next) };
    start = next;
  }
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

/** Whether a line holds no record: only white space, and comments if the dialect has them. */
export function isBlank(line: string, dialect: DialectName): boolean {
  return /^[ \t]*$/.test(new Source(line, dialect === 'strict' ? undefined : lenient).text);
}
