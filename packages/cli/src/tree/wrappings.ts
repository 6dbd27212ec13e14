import { gunzipSync, gzipSync } from 'node:zlib';
import { safeParse, type Dialect } from '@wirefit/core';
import { base64, base64url, type Layer } from '@wirefit/embedded-literal';
import { raw } from '@wirefit/raw';
import { MOST_BYTES } from '../input/input.js';

const gzip: Layer = {
  name: 'gzip',
  decode: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
  encode: (bytes) => gzipSync(bytes),
};

/** The ways in which the command finds JSON inside a string, each with its layers from the outside in. */
export const LAYERS = {
  text: [],
  base64: [base64],
  base64url: [base64url],
  gzip: [base64, gzip],
} satisfies Record<string, Layer[]>;

export type Wrapping = keyof typeof LAYERS;

const anyValue = raw();

/** How a string holds a JSON object or array, if it does. `"12"` and `"true"` are just strings. */
export function wrappingOf(text: string, dialect: Dialect): Wrapping | undefined {
  if (/^\ufeff?\s*["[{]/.test(text)) return holdsContainer(text, dialect) ? 'text' : undefined;
  const wrapping = likelyEncoding(text);
  if (wrapping === undefined) return undefined;
  let bytes: Uint8Array = Buffer.from(text);
  try {
    for (const layer of LAYERS[wrapping]) bytes = layer.decode(bytes, MOST_BYTES);
  } catch {
    return undefined;
  }
  return holdsContainer(bytes, dialect) ? wrapping : undefined;
}

/** The prefixes are what base64 makes of gzip's header, a brace, a bracket and a byte-order mark. */
function likelyEncoding(text: string): Wrapping | undefined {
  if (text.startsWith('H4sI')) return 'gzip';
  if (!/^(e[w-z0-9]|W[w-z0-9]|77u[/_])/.test(text)) return undefined;
  if (!/[-_]/.test(text) && text.replace(/[\r\n]/g, '').length % 4 === 0) return 'base64';
  // Without padding, a short word such as W10 can be JSON by accident.
  return text.length >= 8 ? 'base64url' : undefined;
}

function holdsContainer(json: string | Uint8Array, dialect: Dialect): boolean {
  const result = safeParse(anyValue, json, { dialect });
  if (!result.ok) return false;
  const { strictText } = result.value;
  if (!strictText.startsWith('"')) return /^[[{]/.test(strictText);
  return wrappingOf(JSON.parse(strictText) as string, dialect) !== undefined;
}
