import { describeValue, WireError } from '@wirefit/contract';

/** Items that arrive one after another: a Web stream, a Node stream, a generator or an array. */
export type ValueSource<T> = ReadableStream<T> | AsyncIterable<T> | Iterable<T>;

/** JSON in chunks of bytes or text, which may be split anywhere, or all of it as one chunk. */
export type TextSource = ValueSource<Uint8Array | string> | Uint8Array | string;

/** A source, whatever its kind. */
export interface Feed {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Gives up on a source that has not ended, also while `next` is waiting. */
  release(reason?: unknown): Promise<void>;
}

/** How long a source gets to clean up before it is left to finish by itself. */
const CLEAN_UP_MS = 100;

export function openFeed(source: unknown, hint: string): Feed {
  const given = source as Partial<ReadableStream & AsyncIterable<unknown> & Iterable<unknown>> | null | undefined;
  if (typeof given?.getReader === 'function') return webFeed(given.getReader());
  const iterate: (() => Iterator<unknown> | AsyncIterator<unknown>) | undefined =
    given?.[Symbol.asyncIterator] ?? given?.[Symbol.iterator];
  if (typeof iterate === 'function' && typeof source !== 'string') return iteratorFeed(iterate.call(given), given!);
  const message = `Expected a stream or an iterable as the source, found ${describeValue(source)}`;
  throw new WireError([{ code: 'wrong_type', message, hint, path: [] }]);
}

/** Through a reader, since not every browser can iterate a stream. */
function webFeed(reader: ReadableStreamDefaultReader<unknown>): Feed {
  let locked = true;
  const unlock = (): void => {
    locked = false;
    reader.releaseLock();
  };
  return {
    async next() {
      try {
        const result = await reader.read();
        if (result.done) unlock();
        return result as IteratorResult<unknown>;
      } catch (error) {
        unlock();
        throw error;
      }
    },
    async release(reason) {
      if (!locked) return;
      const cancelled = reader.cancel(reason);
      unlock();
      await cleanedUp(cancelled);
    },
  };
}

function iteratorFeed(iterator: Iterator<unknown> | AsyncIterator<unknown>, source: object): Feed {
  let state: 'unstarted' | 'waiting' | 'paused' | 'ended' = 'unstarted';
  let early: { readonly error: unknown } | undefined;
  // A Node stream's iterator listens only from its first step on, and an error that nobody hears ends the process.
  if (isNodeStream(source)) source.on('error', (error) => (early ??= { error }));
  const arrive = (result: IteratorResult<unknown>): IteratorResult<unknown> => {
    state = result.done || state === 'ended' ? 'ended' : 'paused';
    return result;
  };
  const fail = (error: unknown): never => {
    state = 'ended';
    throw error;
  };
  return {
    next() {
      if (state === 'unstarted' && early !== undefined) return Promise.reject(early.error);
      state = 'waiting';
      try {
        const result = iterator.next();
        return 'then' in result ? Promise.resolve(result).then(arrive, fail) : arrive(result);
      } catch (error) {
        return fail(error);
      }
    },
    async release() {
      const was = state;
      state = 'ended';
      if (was === 'ended') return;
      // A Node stream's iterator cleans up only from a pause. There it is the better way: it spares a server's socket.
      if (was !== 'paused') (source as { destroy?: () => void }).destroy?.();
      const returned = Promise.resolve(iterator.return?.());
      // A generator that is waiting returns only when its wait is over, which may be never.
      if (was === 'waiting') returned.catch(() => {});
      else await cleanedUp(returned);
    },
  };
}

function isNodeStream(source: object): source is { on(event: 'error', listener: (error: unknown) => void): unknown } {
  return 'pipe' in source && 'on' in source && typeof source.on === 'function';
}

/**
 * Waits for a source to clean up, but not for ever. Cancelling one branch of a tee, such as a cloned body, settles only
 * when the other branch is done too. Nothing tells such a stream, or a generator around one, from any other.
 */
async function cleanedUp(cleaning: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await Promise.race([cleaning, new Promise((resolve) => (timer = setTimeout(resolve, CLEAN_UP_MS)))]);
  } finally {
    clearTimeout(timer);
  }
}
