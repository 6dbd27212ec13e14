import type { Converter } from '@wirefit/contract';
import type { TextReader } from '../read/reader.js';
import type { TextWriter } from '../write/writer.js';

/** A converter with its types erased, as the engine handles them. */
export type Erased = Converter<unknown, unknown>;

/** What one of the engine's converters does, for the code generator. What it does not know, it calls. */
export type Plan = { readonly tiers?: Tiers } & (
  | { readonly kind: 'call' | 'json' | 'string' | 'number' | 'integer' | 'boolean' }
  | { readonly kind: 'leaf'; readonly plain?: ToPlain }
  | { readonly kind: 'enum'; readonly values: readonly unknown[]; readonly plain: ToPlain }
  | { readonly kind: 'nullable'; readonly inner: Erased }
  | { readonly kind: 'array' | 'record'; readonly inner: Erased; readonly dropsCycles: boolean }
  | { readonly kind: 'tuple'; readonly items: readonly Erased[] }
  /** Layouts are built on converters, so their type is not known here: see `layoutOf`. */
  | { readonly kind: 'object'; readonly layout: object }
  | { readonly kind: 'forward'; readonly target: () => Erased }
);

/** Gives the JSON scalar that a value is written as, or `undefined` if it is invalid or needs more than a double. */
export type ToPlain = (value: unknown) => unknown;

/** Whether plain data is handed to `JSON.stringify`: where that is faster, never, or wherever it can be. */
export type NativeCalls = 'auto' | 'never' | 'always';

export type Read = (reader: TextReader) => unknown;
export type Write = (writer: TextWriter, value: unknown) => void;

/** The interpreter's functions for a converter, and the generated ones once they have been made. */
export interface Tiers {
  readonly native: NativeCalls;
  /** How much text the interpreter has read, and written. */
  readHeat: number;
  writeHeat: number;
  readonly slowRead: Read;
  readonly slowWrite: Write;
  fastRead: Read | undefined;
  /** It writes a value whose punctuation has been written, and leaves `pending` in any state. */
  fastWrite: Write | undefined;
  /** Gives a value's text if it is plain, of about `size` characters at most, and no more than `levels` deep. */
  nativeText: ((value: unknown, size: number, levels: number) => string | undefined) | undefined;
}

/** The plan is kept on the functions, so a converter spread together from others cannot claim one it does not follow. */
export function planOf(converter: Converter<unknown, never>): Plan | undefined {
  const { read, write } = converter as unknown as Record<'read' | 'write', { plan?: Plan } | undefined>;
  return read?.plan === write?.plan ? read?.plan : undefined;
}
