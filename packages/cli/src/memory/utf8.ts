const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes as much of a text as there is room for. */
export function writeUtf8(text: string, room: Uint8Array): { readonly read: number; readonly written: number } {
  return encoder.encodeInto(text, room);
}

/** For bytes that the command made itself, which need no check. */
export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
