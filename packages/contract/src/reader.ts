import type { Context } from './context.js';
import type { ReaderEditing } from './editing.js';
import type { Embedding } from './embedding.js';
import type { ReaderLookAhead } from './look-ahead.js';
import type { RawJson } from './raw-json.js';
import type { JsonKind } from './shape.js';

/**
 * A cursor over JSON text. Every `read` method fails with a located error if the next value is of another kind.
 *
 * ```ts
 * // [2.5, 4] as { x, y }
 * const [x, y] = reader.readItems(() => reader.readNumber(), { min: 2, max: 2 });
 * ```
 *
 * Most converters need only the methods that are listed here. Those for looking ahead, for other parts of the text and
 * for editing are in the interfaces that it extends.
 */
export interface Reader extends Context, ReaderSteps, ReaderLookAhead, ReaderText, ReaderEditing {
  /** The kind of the next value. */
  peek(): JsonKind;
  readString(): string;
  /** The nearest double. It refuses overflow, underflow, and an integer whose digits a double would alter. */
  readNumber(): number;
  /** A number's digits, as written. */
  readNumberText(): string;
  readBoolean(): boolean;
  readNull(): null;
  /** Reads an array, with one call of `read` for each item. It goes on after a bad item, and fails with all the issues. */
  readItems<T>(read: (index: number) => T, count?: { readonly min?: number; readonly max?: number }): T[];
  /** The same for an object, with one call of `read` for each member's value. Of a repeated name, the last counts. */
  readMembers<T>(read: (name: string) => T): Map<string, T>;
  /** Any value, as written. */
  readRaw(): RawJson;
  /** Passes over any value, checking it as strictly as one that is read. */
  skip(): void;
}

/** For a converter that goes through a container at its own pace, or that takes part in references. */
export interface ReaderSteps {
  beginObject(): void;
  /** The next member's name, after which its value must be read. At the end it closes the object and gives nothing. */
  nextName(): string | undefined;
  beginArray(): void;
  /** Whether another item follows, which must then be read. At the end it closes the array. */
  nextItem(): boolean;
  /** Asks for the next value while it is still empty, if it is a container that can be made before its contents. */
  onCreate(created: (value: object) => void): void;
  /** Answers `onCreate` with the container that this converter will fill and return, so that its contents can refer to it. */
  announce<T extends object>(container: T): T;
}

/** For a converter that keeps source text, or reads elsewhere than at the cursor. */
export interface ReaderText {
  /** Where the next token starts. It only has meaning within the current document. */
  readonly position: number;
  /** The input as written, from an earlier `position` to the end of what has been read. */
  textFrom(position: number): string;
  /** Takes the next value, a string, as a document of its own, which `read` must read. Errors point into the string. */
  readEmbedded<T>(read: (reader: Reader) => T, embedding?: Embedding): T;
  /** Reads the value at another position of the current document, where 0 is its root, and comes back. Effects stay. */
  readAt<T>(position: number, read: (reader: Reader) => T): T;
}
