import type { Dialect } from './settings.js';

/** What lies between a JSON string and the JSON inside it, such as base64. */
export interface Codec {
  /** As for JSON Schema's `contentEncoding`. */
  readonly name: string;
  /** Throws on bad input. It should stop once it has made more than `limit` bytes. */
  decode(text: string, limit: number): string | Uint8Array;
  encode(json: string): string;
  /** For an edit: spells what `encode` gave in the manner of the `original` string, as with or without padding. */
  respell?(encoded: string, original: string): string;
}

/** How JSON sits inside a string. */
export interface Embedding {
  readonly codec?: Codec | undefined;
  /** For reading the inner text. The default is the dialect of the text around it. */
  readonly dialect?: Dialect | undefined;
  /** Whether the inner text is written with the call's `indent`. By default it is compact. */
  readonly indent?: boolean | undefined;
}
