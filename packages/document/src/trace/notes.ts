import type { Converter, Embedding, Shape } from '@wirefit/contract';
import type { Refusal, WriteFlag } from '@wirefit/core/engine';

/** What the writer flags, and `parsed` for a string that an edit has opened because the model evidently parses it. */
export type Flag = WriteFlag | 'parsed';

/** A converter starts on a value. */
export interface ValueNote {
  at: number;
  readonly sort: 'value';
  /** For one of the engine's own containers, what stands for its model. That need not be a converter. */
  readonly converter: unknown;
  /** What the converter was given. */
  readonly given: unknown;
  /** The same, or the object that was read if that is what it stands for. */
  value: unknown;
  readonly elided: boolean;
  /** Outside converters, objects and tuples tell theirs. */
  shape: Shape | undefined;
}

/** One thing that the writer reported about the value at a position. */
export type Note =
  | ValueNote
  | { at: number; readonly sort: 'variant'; readonly variant: unknown }
  | { at: number; readonly sort: 'embedded'; readonly embedding: Embedding }
  | { at: number; readonly sort: Flag; readonly refusal?: Refusal };

/** Text, and the notes on it in text order. */
export interface Annotated {
  readonly text: string;
  readonly notes: readonly Note[];
}

export function converterOf(note: ValueNote | undefined): Converter<unknown, unknown> | undefined {
  const converter = note?.converter as Partial<Converter<unknown, unknown>> | undefined;
  return converter?.read === undefined ? undefined : (converter as Converter<unknown, unknown>);
}
