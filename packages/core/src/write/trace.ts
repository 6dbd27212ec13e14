import type { Editing, Embedding, Issue, Shape } from '@wirefit/contract';

/**
 * What is special about a value. `omitted`: a member that an ordinary write leaves out. `leading`: metadata that has to
 * come first. `lone`: an array that an ordinary write gives as its only item. `lossy`: a mask stands in for it.
 * `sorted`: an ordinary write sorts the members of every object in it.
 */
export type WriteFlag = 'omitted' | 'leading' | 'lone' | 'lossy' | 'sorted';

/** Why a value cannot be written. */
export type Refusal = Pick<Issue, 'message' | 'hint'>;

/** Hears what is written where, while an edit is worked out. Embedded documents are then left unquoted. */
export interface WriteTrace extends Editing {
  /** A converter starts on a value. If `optional`, answering `true` puts a `0` there instead. */
  value(at: number, converter: unknown, value: unknown, optional: boolean): boolean;
  variant(at: number, variant: unknown): void;
  embedded(at: number, embedding: Embedding): void;
  /** The shape of the converter that has just started. Of the engine's own, those of objects and tuples say. */
  shape(shape: Shape): void;
  /** The items to write for an array. One of them may stand for a whole run that has not changed. */
  abridge(items: readonly unknown[]): readonly unknown[];
  flag(at: number, flag: WriteFlag): void;
  /** A converter cannot write this value. It gives the string to put there instead, which differs if the value does. */
  unwritable(at: number, value: unknown, refusal: Refusal): string;
  /** A property of this name is never written. Unless it is `read`, it has nothing to do with the wire. */
  withheld(key: PropertyKey, read: boolean): void;
  /** The output has been cut back to this length. */
  truncate(length: number): void;
}
