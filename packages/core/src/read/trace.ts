import type { Codec } from '@wirefit/contract';
import type { Source } from '../text/source.js';

/** Hears where values came from, while a document is opened for editing. Positions are in one document. */
export interface ReadTrace {
  /** Not called for a scalar that one of the engine's own converters read, since the text says what that is. */
  value(start: number, value: unknown): void;
  /** A member is written back under another name. It is `shadowed` if a more exact spelling came before it. */
  alias(nameStart: number, name: string, shadowed: boolean): void;
  copy(copy: object, original: object): void;
  /** The trace for a document that is embedded in this one. */
  embedded(source: Source, codec: Codec | undefined): ReadTrace;
}
