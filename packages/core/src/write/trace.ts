import type { Editing, Embedding } from '@wirefit/contract';

/** Hears what is written where, while an edit is worked out. Embedded documents are then left unquoted. */
export interface WriteTrace extends Editing {
  /** A converter starts on a value. If `optional`, answering `true` puts a `0` there instead. */
  value(at: number, converter: unknown, value: unknown, optional: boolean): boolean;
  variant(at: number, variant: unknown): void;
  embedded(at: number, embedding: Embedding): void;
  /**
   * The value at `at` is a member that an ordinary write leaves out, is metadata that has to come first, is an array
   * whose positions have fixed meanings, is an array that an ordinary write gives as its only item, or is masked.
   */
  flag(at: number, flag: 'omitted' | 'leading' | 'positional' | 'lone' | 'lossy'): void;
  /** A property of this name is never written. Unless it is `read`, it has nothing to do with the wire. */
  withheld(key: PropertyKey, read: boolean): void;
  /** The output has been cut back to this length. */
  truncate(length: number): void;
}
