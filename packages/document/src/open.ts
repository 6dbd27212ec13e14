import type { Model, Path, Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import { optionError } from '@wirefit/core/engine';
import type { Location } from './locate.js';
import type { ItemKey } from './match/keys.js';
import { OpenFile } from './open-file.js';
import type { Edited } from './revision.js';
import { pathOf, type PatchOperation } from './splice/operations.js';

/**
 * An input and its typed value. Change `value`, or pass a changed copy as `next`. Each method compares that with what
 * was opened, and changes nothing itself, so after an error the value can be mended and tried again.
 */
export interface Document<T, Input = T> {
  value: T;
  /** The source, changed only where the value is. */
  text(next?: Input): string;
  /** The same as bytes, in the encoding that the input had. For string input that is UTF-8. */
  bytes(next?: Input): Uint8Array<ArrayBuffer>;
  /** The edits as JSON Patch operations. */
  changes(next?: Input): PatchOperation[];
  /** Where the value at a wire path or a JSON Pointer starts in the input. Nothing, if the input has no such value. */
  locate(path: Path | string): Location | undefined;
}

/** The options of `parse`, and those of editing. */
export interface OpenOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends Options<P, Has, Wants> {
  /** Marks each object that is read, so that its copies are known for certain. The mark shows in logs and comparisons. */
  readonly track?: boolean | undefined;
  /**
   * What identifies an object, such as `'id'`. Without `track`, a copy is paired with the original that has its key. With
   * `track` the mark does that, and a key which no removed object had only shows that an unmarked object is new.
   */
  readonly key?: ItemKey | undefined;
  /** With `'value'`, the members of records, maps and `json()` follow the value's order. By default they keep the source's. */
  readonly order?: 'source' | 'value' | undefined;
  /** The value of an input that has only white space and comments. Without it, such an input is an error. */
  readonly empty?: unknown;
}

/**
 * Reads a document for editing. All that an edit does not touch is written back byte for byte: members that the model
 * does not declare, order, white space, comments, and the spelling of numbers and strings, also inside embedded JSON.
 */
export function open<
  T,
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: OpenOptions<P, Has, Wants>,
): Document<T, Input> {
  const file = new OpenFile(model, input, options);
  const edit = (next: Input | undefined, wantOperations: boolean): Edited =>
    file.edit(next === undefined ? document.value : next, wantOperations);
  const document: Document<T, Input> = {
    value: file.value as T,
    text: (next) => file.textOf(edit(next, false)),
    bytes: (next) => file.bytesOf(edit(next, false)),
    changes: (next) => file.operationsOf(edit(next, true)),
    locate(path) {
      const steps = typeof path === 'string' ? pathOf(path) : path;
      if (steps === undefined)
        throw optionError('path', 'a list of names and indexes, or a JSON Pointer such as "/items/0"');
      return file.locate(steps);
    },
  };
  return document;
}
