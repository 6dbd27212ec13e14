import type { Codec, Converter } from '@wirefit/contract';
import type { Source } from '../text/source.js';

/** Hears where values came from, while a document is opened for editing. Positions are in one document. */
export interface ReadTrace {
  /**
   * The engine has made a container for the value at `start`. A plain scalar is not reported: the text says what it is.
   * `names` is the sum of `nameHash` over an object's members, where that came about on the way.
   */
  made(start: number, container: object, names?: number): void;
  /** A converter has given this for the value at `start`. */
  value(start: number, value: unknown): void;
  /** A trial has been accepted, as when a union has found its variant. */
  accepted(start: number, converter: Converter<unknown, never>, value: unknown): void;
  /** A member is written back under another name. It is `shadowed` if a more exact spelling came before it. */
  alias(nameStart: number, name: string, shadowed: boolean): void;
  copy(copy: object, original: object): void;
  /** The trace for a document that is embedded in this one. */
  embedded(source: Source, codec: Codec | undefined): ReadTrace;
}
