import { gunzipSync } from 'node:zlib';
import { isLosslessNumber, parse } from 'lossless-json';

/**
 * What a JSON text says, worked out without wirefit: every member, and every number as it is spelled. Strings that hold
 * JSON are opened, since a rewrite may lay their content out anew. Member order and white space are left out.
 */
export function contentOf(text: string): unknown {
  return expand(parse(text.replace(/^\uFEFF/, '')));
}

function expand(value: unknown): unknown {
  if (isLosslessNumber(value)) return { digits: value.value };
  if (typeof value === 'string') return opened(value) ?? value;
  if (Array.isArray(value)) return value.map(expand);
  if (typeof value !== 'object' || value === null) return value;
  return { members: Object.fromEntries(Object.entries(value).map(([name, item]) => [name, expand(item)])) };
}

function opened(text: string): unknown {
  try {
    if (/^\s*[[{]/.test(text)) return { embedded: contentOf(text) };
    // These are how `{"` and gzip's header start in base64.
    if (text.startsWith('eyJ')) return { base64: contentOf(Buffer.from(text, 'base64').toString()) };
    if (text.startsWith('H4sI')) return { gzip: contentOf(gunzipSync(Buffer.from(text, 'base64')).toString()) };
  } catch {
    // It only looked like JSON, so it has to come back as the very same string.
  }
  return undefined;
}
