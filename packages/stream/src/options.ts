import type { Model, Path, Token } from '@wirefit/contract';
import type { Options, Provider } from '@wirefit/core';
import { optionError, prepare, type Job } from '@wirefit/core/engine';
import type { RecordError } from './record-error.js';

/** The options of `stringify`, and a signal. Limits apply to each record, not to the stream. */
export interface WriteOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends Options<P, Has, Wants> {
  /** Aborting releases the source at once, and fails the stream with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** What `writeLines` takes. There is no `indent`, since a record is one line. */
export type WriteLinesOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> = Omit<WriteOptions<P, Has, Wants>, 'indent'>;

/** What `writeArray` takes beyond the options of `writeLines`. */
export interface WriteArrayOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends WriteOptions<P, Has, Wants> {
  /** The names of objects to wrap the array in, outermost first: `['data']` writes `{"data":[...]}`. */
  readonly path?: readonly string[] | undefined;
}

/** The options of `parse`, a signal, and a handler for bad records. Limits apply to each record, not to the stream. */
export interface ReadOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends WriteOptions<P, Has, Wants> {
  /**
   * Takes each bad record, after which reading goes on. Reading waits for a promise that it returns, and ends with
   * what it throws. Of a record past `limits.input`, `text` is only the start.
   */
  readonly onError?: ((error: RecordError, text: string) => unknown) | undefined;
}

/** What `readArray` and `readMembers` take beyond the options of `readLines`. */
export interface ReadArrayOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends ReadOptions<P, Has, Wants> {
  /** The exact wire names and indexes that lead to the array or the object. By default it is the root. */
  readonly path?: Path | undefined;
  /** Takes a `null` in its place for an empty one. That is how Go writes a nil slice or map. */
  readonly nullAsEmpty?: boolean | undefined;
}

/** What `readEvents` takes beyond the options of `readLines`. */
export interface ReadEventsOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends ReadOptions<P, Has, Wants> {
  /** The exact data of the event that ends the stream, such as `'[DONE]'`. To end without it is then an error. */
  readonly until?: string | undefined;
}

/** Checks the options and binds the model, so that a faulty set-up fails before the source is touched. */
export function bind<T, Input>(
  model: Model<T, Input, unknown>,
  options: ReadArrayOptions & ReadEventsOptions,
  ownKeys: readonly ('onError' | 'path' | 'nullAsEmpty' | 'until')[],
): Job<T, Input> {
  const job = prepare(model, options, ['signal', ...ownKeys]);
  const { signal, onError, path, nullAsEmpty, until } = options;
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw optionError('signal', 'an AbortSignal');
  }
  if (onError !== undefined && typeof onError !== 'function') throw optionError('onError', 'a function');
  if (path !== undefined && !(Array.isArray(path) && path.every(isStep))) {
    throw optionError('path', "an array of names and indexes, such as ['data', 'items']");
  }
  if (nullAsEmpty !== undefined && typeof nullAsEmpty !== 'boolean') throw optionError('nullAsEmpty', 'true or false');
  if (until !== undefined && typeof until !== 'string') throw optionError('until', "a string, such as '[DONE]'");
  return job;
}

function isStep(step: unknown): boolean {
  return typeof step === 'string' || (Number.isSafeInteger(step) && (step as number) >= 0);
}
