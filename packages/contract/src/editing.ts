// A converter that writes what it reads needs nothing in this file: its values are edited exactly as it is.
import type { Converter } from './converter.js';
import type { Reader } from './reader.js';

/** For a converter whose value or names are not quite those that it read. */
export interface ReaderEditing {
  /** Whether the input is being opened for editing. Only then do the two notes have any effect. */
  readonly isEditing: boolean;
  /** Says that the member just named is written back as `name`, so that an edit finds it under its old spelling. */
  noteAlias(name: string): void;
  /** Says that `copy` stands for `original`, which was read earlier, so that an edit finds where it came from. */
  noteCopy(copy: object, original: object): void;
}

/** For a converter that chooses among variants, masks its value or keeps text. */
export interface WriterEditing {
  /** Writes a value as one variant of a union. When an edit changes `variant`, the value is written afresh. */
  writeVariant<Input>(variant: unknown, converter: Converter<unknown, Input>, value: Input): void;
  /** Says that the value about to be written is not the real one, as with a mask. Edits to it fail, and text kept around it is not used. */
  noteLossy(): void;
  /**
   * For a value that the converter cannot write. In an edit this counts as writing it, and answers `true`: its text is
   * kept if it is unchanged, and otherwise the edit fails with `refusal`. Outside an edit it only answers `false`.
   */
  leaveAsRead(value: unknown, refusal: { readonly message: string; readonly hint: string }): boolean;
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
