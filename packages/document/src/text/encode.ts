import { WireError } from '@wirefit/contract';
import { decoderFor } from '@wirefit/core/engine';

/** Text as bytes. What the encoding cannot hold can only be in a string, so it is written as an escape. */
export function encode(text: string, encoding: string): Uint8Array<ArrayBuffer> {
  if (!encoding.startsWith('utf-')) return encodeLegacy(text, encoding);
  const whole = text.replace(/\p{Cs}/gu, unicodeEscape);
  if (encoding === 'utf-8') return new TextEncoder().encode(whole);
  const wide = encoding.startsWith('utf-32');
  const littleEndian = encoding.endsWith('le');
  const view = new DataView(new ArrayBuffer(whole.length * (wide ? 4 : 2)));
  let at = 0;
  if (wide) for (const char of whole) view.setUint32((at += 4) - 4, char.codePointAt(0)!, littleEndian);
  else for (; at < whole.length * 2; at += 2) view.setUint16(at, whole.charCodeAt(at / 2), littleEndian);
  return new Uint8Array(view.buffer.slice(0, at));
}

/** The platform only decodes these, so the table is found by decoding every byte, and every pair that a failing one starts. */
function encodeLegacy(text: string, encoding: string): Uint8Array<ArrayBuffer> {
  const table = new Map<string, number[]>();
  const learn = (bytes: number[]): boolean => {
    try {
      const char = decoderFor(encoding).decode(Uint8Array.from(bytes), false);
      if (!table.has(char)) table.set(char, bytes);
      return true;
    } catch {
      return false;
    }
  };
  for (let lead = 0; lead < 256; lead++)
    if (!learn([lead])) for (let trail = 0x40; trail < 256; trail++) learn([lead, trail]);
  const bytes: number[] = [];
  for (const char of text)
    bytes.push(...(table.get(char) ?? new TextEncoder().encode(char.split('').map(unicodeEscape).join(''))));
  return Uint8Array.from(bytes);
}

/** Some legacy encodings spell a character in more than one way, and writing would then change bytes that were not edited. */
export function checkReversible(input: Uint8Array, text: string, encoding: string): void {
  if (encoding.startsWith('utf-')) return;
  const again = encodeLegacy(text, encoding);
  if (again.length === input.length && again.every((byte, i) => byte === input[i])) return;
  const message = `The input cannot be written back byte for byte in ${encoding}`;
  throw new WireError([{ code: 'invalid_encoding', message, hint: 'Use text(), and save that as UTF-8.', path: [] }]);
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
