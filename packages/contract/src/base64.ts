/** Which of the two alphabets of RFC 4648. Text in the second is written without padding. */
export type Base64Alphabet = 'base64' | 'base64url';

/** The bytes that text spells, with or without padding and line breaks, or nothing if it is not in this alphabet. */
export function fromBase64(text: string, alphabet: Base64Alphabet): Uint8Array<ArrayBuffer> | undefined {
  const url = alphabet === 'base64url';
  if (url && (text.includes('+') || text.includes('/'))) return undefined;
  try {
    const binary = atob(url ? text.replaceAll('-', '+').replaceAll('_', '/') : text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    return undefined;
  }
}

/** Spells bytes on one line. */
export function toBase64(bytes: Uint8Array, alphabet: Base64Alphabet): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  const text = btoa(binary);
  return alphabet === 'base64' ? text : text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
