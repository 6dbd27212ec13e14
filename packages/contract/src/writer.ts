import type { Context } from './context.js';
import type { Converter } from './converter.js';
import type { WriterEditing } from './editing.js';
import type { Embedding } from './embedding.js';
import type { WriterLookAhead } from './look-ahead.js';
import type { RawJson } from './raw-json.js';

/**
 * Builds JSON text. It puts in the punctuation, and refuses whatever would not be well-formed RFC 8259.
 *
 * ```ts
 * writer.beginArray(items);
 * for (const value of items) writer.writeItem(item, value);
 * writer.endArray();
 * ```
 *
 * Most converters need only the methods that are listed here. Those for ready-made text, for looking ahead and for
 * editing are in the interfaces that it extends.
 */
export interface Writer extends Context, WriterText, WriterLookAhead, WriterEditing {
  writeString(value: string): void;
  /** Refuses `NaN` and the infinities. */
  writeNumber(value: number): void;
  writeBoolean(value: boolean): void;
  writeNull(): void;

  /** Give it the `value` that the object stands for, and meeting that inside itself is a cycle at once. */
  beginObject(value?: object): void;
  /** Writes a whole member. A mismatch in it is recorded, so that the next can be checked too. `cycles` is the setting. */
  writeMember<Input>(name: string, converter: Converter<unknown, Input>, value: Input, cycles?: 'error' | 'omit'): void;
  endObject(): void;

  /** As `beginObject`. */
  beginArray(value?: object): void;
  /** As `writeMember`. Any other write inside an array is an item too, but its mismatch ends the array. */
  writeItem<Input>(converter: Converter<unknown, Input>, value: Input, cycles?: 'error' | 'omit'): void;
  endArray(): void;
}

/** For a converter that spells the text itself. */
export interface WriterText {
  /** Starts a member, whose value must follow. It refuses a name that the object already has. */
  writeName(name: string): void;
  /** Writes these digits as they are, provided they are a JSON number. */
  writeNumberText(text: string): void;
  /** Writes text as it is, provided it is exactly one JSON value. */
  writeRaw(text: string | RawJson): void;
  /** Writes a string that holds the document which `write` writes. */
  writeEmbedded(write: (writer: Writer) => void, embedding?: Embedding): void;
}
