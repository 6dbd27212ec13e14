import type { Context } from './context.js';
import type { Converter } from './converter.js';
import type { RawJson } from './raw-json.js';
import type { Dialect } from './settings.js';
import type { JsonKind } from './shape.js';
import type { WireError } from './wire-error.js';

/** A place to come back to with `rewind`. */
export interface Mark {
  readonly position: number;
}

/** The outcome of a trial read. The trial leaves no trace until it is accepted. */
export type Attempt<T> =
  | {
      readonly ok: true;
      /** Moves the reader past the value, and gives it. */
      accept(): T;
    }
  | {
      readonly ok: false;
      /** The number of mismatches, up to 100. */
      readonly count: number;
      /** Fails with the trial's issues. `lead` goes in front of the first message, and `code` replaces its code. */
      raise(lead?: string, code?: string): never;
      /** The trial's issues as a located error, to keep rather than throw. */
      toError(): WireError;
    };

/** What lies between a JSON string and the JSON inside it, such as base64. */
export interface Codec {
  /** As for JSON Schema's `contentEncoding`. */
  readonly name: string;
  /** Throws on bad input. It should stop once it has made more than `limit` bytes. */
  decode(text: string, limit: number): string | Uint8Array;
  encode(json: string): string;
}

/** How JSON sits inside a string. */
export interface Embedding {
  readonly codec?: Codec | undefined;
  /** For reading the inner text. The default is the dialect of the text around it. */
  readonly dialect?: Dialect | undefined;
  /** Whether the inner text is written with the call's `indent`. By default it is compact. */
  readonly indent?: boolean | undefined;
}

/** A cursor over JSON text. Every `read` method fails with a located error if the next value is of another kind. */
export interface Reader extends Context {
  /** Where the next token starts. It only has meaning within the current document. */
  readonly position: number;
  /** The kind of the next value. */
  peek(): JsonKind;
  readString(): string;
  /** The nearest double. It refuses overflow, underflow, and an integer whose digits a double would alter. */
  readNumber(): number;
  /** A number's digits, as written. */
  readNumberText(): string;
  readBoolean(): boolean;
  readNull(): null;
  /** Any value, as written. */
  readRaw(): RawJson;
  /** Passes over any value, checking it as strictly as one that is read. */
  skip(): void;

  beginObject(): void;
  /** The next member's name, after which its value must be read. At the end it closes the object and gives nothing. */
  nextName(): string | undefined;
  beginArray(): void;
  /** Whether another item follows, which must then be read. At the end it closes the array. */
  nextItem(): boolean;

  /** Takes the next value, a string, as a document of its own, which `read` must read. Errors point into the string. */
  readEmbedded<T>(read: (reader: Reader) => T, embedding?: Embedding): T;
  /** Reads the value at another position of the current document, where 0 is its root, and comes back. Effects stay. */
  readAt<T>(position: number, read: (reader: Reader) => T): T;
  /** The input as written, from an earlier `position` to the end of what has been read. */
  textFrom(position: number): string;

  mark(): Mark;
  /** Goes back to a mark, and undoes the effects registered since. */
  rewind(mark: Mark): void;
  /** The names in the object that comes next, without moving. */
  peekNames(): string[];
  /**
   * Moves into the object that comes next, to the value that a field with these names (its own first, then aliases)
   * would get. Rewind afterwards, whatever the answer.
   */
  seekMember(names: readonly string[], ignoreCase: boolean): boolean;
  /** Tries a converter on the next value. Nested trials are remembered by position, which keeps recursion linear. */
  attempt<T>(converter: Converter<T, never>): Attempt<T>;

  /** Asks for the next value while it is still empty, if it is a container that can be made before its contents. */
  onCreate(created: (value: object) => void): void;
  /** Says that the member just named is written back as `name`, so that an edit finds it under its old spelling. */
  noteAlias(name: string): void;
  /** Says that `copy` stands for `original`, which was read earlier, so that an edit finds where it came from. */
  noteCopy(copy: object, original: object): void;
  /** Whether the input is being opened for editing. Only then do the two notes have any effect. */
  readonly isEditing: boolean;
}
