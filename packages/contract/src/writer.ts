import type { Context } from './context.js';
import type { Converter } from './converter.js';
import type { RawJson } from './raw-json.js';
import type { Embedding, Reader } from './reader.js';

/** Builds JSON text. It puts in the punctuation, and refuses whatever would not be well-formed RFC 8259. */
export interface Writer extends Context {
  writeString(value: string): void;
  /** Refuses `NaN` and the infinities. */
  writeNumber(value: number): void;
  /** Writes these digits as they are, provided they are a JSON number. */
  writeNumberText(text: string): void;
  writeBoolean(value: boolean): void;
  writeNull(): void;
  /** Writes text as it is, provided it is exactly one JSON value. */
  writeRaw(text: string | RawJson): void;

  beginObject(): void;
  /** Starts a member, whose value must follow. It refuses a name that the object already has. */
  writeName(name: string): void;
  /** Writes a whole member. A mismatch in it is recorded, so that the next can be checked too. `cycles` is the setting. */
  writeMember<Input>(name: string, converter: Converter<unknown, Input>, value: Input, cycles?: 'error' | 'omit'): void;
  endObject(): void;
  beginArray(): void;
  endArray(): void;

  /** Writes a string that holds the document which `write` writes. */
  writeEmbedded(write: (writer: Writer) => void, embedding?: Embedding): void;
  /** Writes a value as one variant of a union. When an edit changes `variant`, the value is written afresh. */
  writeVariant<Input>(variant: unknown, converter: Converter<unknown, Input>, value: Input): void;

  /** Whether a converter can write a value. It leaves no trace, and is remembered, which keeps recursion linear. */
  fits<Input>(converter: Converter<unknown, Input>, value: Input): boolean;
  /** The compact text that a converter would write here. It leaves no trace. */
  capture<Input>(converter: Converter<unknown, Input>, value: Input): string;
  /** The strict form of `text` if a converter reads it as exactly `value`: the test for whether kept text is current. */
  stillReadsAs<Input>(converter: Converter<unknown, Input>, text: string, value: Input): string | undefined;

  /** Says that the value about to be written is not the real one, as with a mask. Edits to it fail, and text kept around it is not used. */
  noteLossy(): void;
  /** Says that the object about to be written will be recognised by its members, so that `omit` leaves none of them out. */
  noteWhole(): void;
  /** Set while an edit is being worked out. Converters must then write their value, never text that they kept. */
  readonly editing: Editing | undefined;
}

/** What a converter can know while a document is being edited. */
export interface Editing {
  /** The state that `context.state(create)` was left in when the document was read. Do not change it. */
  readState<S>(create: () => S): S | undefined;
  /** The object that was read which a value has been found to be a copy of, or else the value. Look up state by this. */
  originalOf(value: unknown): unknown;
  /** Has `check` read the whole edited text before it is handed out, once however often it is given. If it fails, so does the edit. */
  checkResult(check: (reader: Reader) => void): void;
}
