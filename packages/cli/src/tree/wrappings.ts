import { safeParse, type Dialect } from '@wirefit/core';
import { base64, base64url, type Layer } from '@wirefit/embedded-literal';
import { raw } from '@wirefit/raw';
import { MOST_BYTES } from '../input/input.js';
import { fromUtf8, toUtf8 } from '../memory/utf8.js';
import { platform } from '../platform/node.js';

const gzip: Layer = {
  name: 'gzip',
  decode: (bytes, limit) => platform.gunzip(bytes, limit),
  encode: (bytes) => platform.gzip(bytes),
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

/** The library's limit on nesting, which counts each string that is entered. */
const MOST_STRINGS = 512;

/** What a look into a string finds: an object or an array, something else, or too much to tell. */
type Finding = 'container' | 'other' | 'limit';

/** How a string holds a JSON object or array, if it does. `"12"` and `"true"` are just strings. */
export function wrappingOf(text: string, dialect: Dialect): Wrapping | undefined {
  const wrapping = likelyWrapping(text);
  return wrapping !== undefined && lookInto(text, dialect) === 'container' ? wrapping : undefined;
}

/** The same for a string that a pointer goes on into. One past a limit counts too, so that reading it names the limit. */
export function wrappingToEnter(text: string, dialect: Dialect): Wrapping | undefined {
  const wrapping = likelyWrapping(text);
  return wrapping !== undefined && lookInto(text, dialect) !== 'other' ? wrapping : undefined;
}

/** What `wrappingOf` gives, and the content of the string as strict JSON. */
export function packedIn(text: string, dialect: Dialect): { wrapping: Wrapping; strictText: string } | undefined {
  let outermost: string | undefined;
  if (lookInto(text, dialect, (content) => (outermost ??= content)) !== 'container') return undefined;
  return { wrapping: likelyWrapping(text)!, strictText: outermost! };
}

/** The encoded prefixes are what base64 makes of gzip's header, a brace, a bracket and a byte-order mark. */
function likelyWrapping(text: string): Wrapping | undefined {
  if (/^\ufeff?\s*["[{]/.test(text)) return 'text';
  if (text.startsWith('H4sI')) return 'gzip';
  if (!/^(e[w-z0-9]|W[w-z0-9]|77u[/_])/.test(text)) return undefined;
  if (!/[-_]/.test(text) && text.replace(/[\r\n]/g, '').length % 4 === 0) return 'base64';
  // Without padding, a short word such as W10 can be JSON by accident.
  return text.length >= 8 ? 'base64url' : undefined;
}

/** A loop, so that of many strings within each other only one is in memory at a time. */
function lookInto(outermost: string, dialect: Dialect, onContent?: (strictText: string) => void): Finding {
  let text = outermost;
  for (let strings = 0, size = 0; strings < MOST_STRINGS && size <= MOST_BYTES; strings++) {
    const wrapping = likelyWrapping(text);
    if (wrapping === undefined) return 'other';
    let json: string | Uint8Array;
    try {
      json = wrapping === 'text' ? text : unwrapped(text, wrapping);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? 'limit' : 'other';
    }
    const result = safeParse(anyValue, json, { dialect });
    if (!result.ok) return result.error.code.endsWith('_limit') ? 'limit' : 'other';
    const { strictText } = result.value;
    onContent?.(strictText);
    if (!strictText.startsWith('"')) return /^[[{]/.test(strictText) ? 'container' : 'other';
    text = JSON.parse(strictText) as string;
    size += json.length;
  }
  return 'limit';
}

/** The bytes under the layers of a string. */
export function unwrapped(text: string, wrapping: Wrapping): Uint8Array {
  let bytes = toUtf8(text);
  for (const layer of LAYERS[wrapping]) bytes = layer.decode(bytes, MOST_BYTES);
  return bytes;
}

/** The string that has these bytes under its layers. */
export function wrapped(content: Uint8Array, wrapping: Wrapping): string {
  let bytes = content;
  for (const layer of [...LAYERS[wrapping]].reverse()) bytes = layer.encode(bytes);
  return fromUtf8(bytes);
}
