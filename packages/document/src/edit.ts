import type { AnyModel, Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { optionError } from '@wirefit/core/engine';
import { isObject } from './lists/values.js';
import { OpenFile } from './open-file.js';
import type { OpenOptions } from './open.js';
import { History } from './trace/history.js';
import { checkResult } from './track/stray-result.js';

/** The options of `open`. An edit is always tracked. */
export type EditOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> = Omit<OpenOptions<P, Has, Wants>, 'track'>;

/**
 * Changes a document and leaves the rest of it as it was. `change` mutates the value and returns nothing, or returns the
 * next value. Undeclared members, comments and spelling follow each object, also through a spread or immer.
 *
 * ```ts
 * edit(Order, '{"id": 9007199254740993, "status": "new"}', (order) => ({ ...order, status: 'paid' }));
 * // {"id": 9007199254740993, "status": "paid"}
 * ```
 *
 * It gives a string for a string, and for bytes it gives bytes in the same encoding.
 */
export function edit<
  T,
  Input,
  Needs,
  Text extends string | Uint8Array,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  input: Text,
  // Around the result alone, `NoInfer` would let a returned `'paid'` widen to `string`.
  change: NoInfer<(value: T) => Input | void>,
  options?: EditOptions<P, Has, Wants>,
): Text extends string ? string : Uint8Array<ArrayBuffer>;
export function edit(
  model: AnyModel,
  input: string | Uint8Array,
  change: (value: unknown) => unknown,
  options: EditOptions = {},
): string | Uint8Array {
  if (typeof change !== 'function')
    throw optionError('change', 'a function that changes the value, or returns the next');
  if (!isObject(options) || (options as OpenOptions).track === false)
    throw optionError('options', 'an object without `track`, or else open()');
  const file = new OpenFile(model, input, { ...options, track: true });
  const result = change(file.value);
  const history = new History(file.editor.snapshot);
  if (result !== undefined) checkResult(result, history, file.editor.marks!);
  const edited = file.edit(result === undefined ? file.value : result, false, history);
  return typeof input === 'string' ? file.textOf(edited) : file.bytesOf(edited);
}
