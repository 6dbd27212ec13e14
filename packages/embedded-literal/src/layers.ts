import { fromBase64, toBase64, type Base64Alphabet, type Codec } from '@wirefit/contract';

/**
 * One encoding between a string and the JSON inside it. Gzip in Node is:
 *
 * ```ts
 * const gzip: Layer = {
 *   name: 'gzip',
 *   decode: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
 *   encode: (bytes) => gzipSync(bytes),
 * };
 * ```
 */
export interface Layer {
  readonly name: string;
  /** Throws on bad input. A layer that expands should stop once it has made more than `limit` bytes. */
  decode(bytes: Uint8Array, limit: number): Uint8Array;
  encode(bytes: Uint8Array): Uint8Array;
}

function toBytes(text: string): Uint8Array {
  if (/\p{Cs}/u.test(text)) throw new SyntaxError('A lone surrogate has no bytes');
  return new TextEncoder().encode(text);
}

const toText = (bytes: Uint8Array): string => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);

/** One of this package's own, which can also follow the manner of a string that an edit replaces. */
interface OwnLayer extends Layer {
  readonly respell?: NonNullable<Codec['respell']>;
}

function base64Layer(alphabet: Base64Alphabet): OwnLayer {
  return {
    name: alphabet,
    respell: respellBase64,
    decode(bytes) {
      const decoded = fromBase64(toText(bytes), alphabet);
      if (decoded === undefined) throw new SyntaxError(`The text is not ${alphabet}`);
      return decoded;
    },
    encode: (bytes) => toBytes(toBase64(bytes, alphabet)),
  };
}

/** Base64, read with or without padding and line breaks, and written padded on one line. */
export const base64: Layer = /* @__PURE__ */ base64Layer('base64');

/** The URL-safe form of base64, as in a JWT. It is written without padding. */
export const base64url: Layer = /* @__PURE__ */ base64Layer('base64url');

/** Percent-encoded text, as by `encodeURIComponent`. A `+` is a plus sign, not a space. */
export const percentEncoding: Layer = {
  name: 'percent-encoding',
  decode: (bytes) => toBytes(decodeURIComponent(toText(bytes))),
  encode: (bytes) => toBytes(encodeURIComponent(toText(bytes))),
};

/** The value of an HTML form's field: percent-encoded text in which a `+` is a space. */
export const formEncoding: Layer = {
  name: 'form-encoding',
  decode: (bytes) => toBytes(decodeURIComponent(toText(bytes).replaceAll('+', ' '))),
  encode: (bytes) => toBytes(new URLSearchParams({ '': toText(bytes) }).toString().slice(1)),
};

interface Stack {
  codec?: Codec;
  readonly next: WeakMap<Layer, Stack>;
}

/** Equal lists get one codec, by which a union's variants know that they are decoding the same thing. */
const stacks: Stack = { next: /* @__PURE__ */ new WeakMap() };

/** The layers as one codec. They are listed from the outside in. */
export function codecOf(layers: readonly Layer[]): Codec | undefined {
  if (layers.length === 0) return undefined;
  let node = stacks;
  for (const layer of layers) node = node.next.get(layer) ?? node.next.set(layer, { next: new WeakMap() }).get(layer)!;
  const { respell } = layers[0] as OwnLayer;
  return (node.codec ??= {
    name: layers.map(({ name }) => name).join(' around '),
    decode: (text, limit) =>
      layers.reduce((bytes, layer) => layer.decode(bytes, Math.max(1, Math.min(limit, 2 ** 31 - 1))), toBytes(text)),
    encode: (json) => toText(layers.reduceRight((bytes, layer) => layer.encode(bytes), toBytes(json))),
    ...(respell && { respell }),
  });
}

/** With the padding and the line length of the original, as far as that shows them. */
function respellBase64(encoded: string, original: string): string {
  const digits = encoded.replaceAll('=', '');
  const joined = original.replace(/\s/g, '');
  let text = encoded;
  if (joined.endsWith('=')) text = digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
  else if (joined.length % 4 !== 0) text = digits;
  const [, firstLine, lineBreak] = /^(\S+)(\r?\n)\S/.exec(original) ?? [];
  if (firstLine !== undefined) text = text.match(new RegExp(`.{1,${firstLine.length}}`, 'g'))!.join(lineBreak);
  return text + original.slice(original.trimEnd().length);
}
