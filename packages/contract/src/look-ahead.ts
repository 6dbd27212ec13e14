import type { Converter } from './converter.js';
import type { ErrorCode, WireError } from './wire-error.js';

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
      /** The code of each, and its position unless it is in an embedded document. Unlike `toError`, this is cheap. */
      mismatches(): { readonly code: ErrorCode; readonly at: number | undefined }[];
      /** Fails with the trial's issues. `lead` goes in front of the first message, and `code` replaces its code. */
      raise(lead?: string, code?: string): never;
      /** The trial's issues as a located error, to keep rather than throw. */
      toError(): WireError;
    };

/** For a converter that has to see what is coming before it reads, such as a union. */
export interface ReaderLookAhead {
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
}

/** For a converter that has to know what a write would give before it makes it. */
export interface WriterLookAhead {
  /** Whether a converter can write a value. It leaves no trace, and is remembered, which keeps recursion linear. */
  fits<Input>(converter: Converter<unknown, Input>, value: Input): boolean;
  /** The compact text that a converter would write here. It leaves no trace. */
  capture<Input>(converter: Converter<unknown, Input>, value: Input): string;
  /** The strict form of `text` if a converter reads it as exactly `value`: the test for whether kept text is current. */
  stillReadsAs<Input>(converter: Converter<unknown, Input>, text: string, value: Input): string | undefined;
  /** Says that the object about to be written will be recognised by its members, so that `omit` leaves none of them out. */
  noteWhole(): void;
  /** Has the object about to be written put the member with this wire name ahead of its other ones. */
  noteFirst(name: string): void;
}
