/** Text in a Unicode encoding. A lone surrogate can only be in a string, so it is written as an escape. */
export function encodeUnicode(text: string, encoding: string): Uint8Array<ArrayBuffer> {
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

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
