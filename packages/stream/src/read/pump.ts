import type { Feed } from '../source.js';

/** What a reading routine yields where an async function would `await`. It is resumed with the outcome. */
export class Wait {
  readonly outcome: unknown;

  constructor(outcome: unknown) {
    this.outcome = outcome;
  }
}

/** A step of a reading routine, to be called with `yield*`. */
export type Task<Result> = Generator<Wait, Result, unknown>;
export type Routine<T> = Generator<T | Wait, void, unknown>;

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * Runs a routine as an async iterator. An async generator would be simpler, but it cannot release a source before its
 * first step or during a wait, and it pays several turns of the microtask queue for a record that is already at hand.
 */
export class Pump<T> implements AsyncIterableIterator<T, undefined> {
  private routine: Routine<T> | undefined;
  private readonly feed: Feed;
  private readonly signal: AbortSignal | undefined;
  /** Whether the signal has fired, and nobody has been told yet. */
  private aborted = false;
  /** How many calls of `next` are unanswered, and the last of them. */
  private unanswered = 0;
  private last: Promise<unknown> = Promise.resolve();
  private wake: ((outcome: unknown) => void) | undefined = undefined;

  constructor(routine: Routine<T>, feed: Feed, signal: AbortSignal | undefined) {
    this.routine = routine;
    this.feed = feed;
    this.signal = signal;
    if (signal?.aborted) this.abort();
    else signal?.addEventListener('abort', this.abort);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.unanswered > 0) {
      this.unanswered++;
      const inTurn = (): Promise<IteratorResult<T, undefined>> => this.settle(this.step(undefined));
      return (this.last = this.last.then(inTurn, inTurn));
    }
    const step = this.step(undefined);
    if (!step.done && !(step.value instanceof Wait)) return Promise.resolve(step as IteratorYieldResult<T>);
    this.unanswered++;
    return (this.last = this.settle(step));
  }

  async return(): Promise<IteratorReturnResult<undefined>> {
    this.aborted = false;
    await this.close(undefined);
    return DONE;
  }

  /** Resumes the routine. What it throws comes back as a wait that fails, so that all failures take one path. */
  private step(outcome: unknown): IteratorResult<T | Wait, unknown> {
    try {
      return this.routine?.next(outcome) ?? DONE;
    } catch (error) {
      return { value: new Wait(Promise.reject(error)) };
    }
  }

  private async settle(first: IteratorResult<T | Wait, unknown>): Promise<IteratorResult<T, undefined>> {
    try {
      for (let step = first; !step.done;) {
        if (!(step.value instanceof Wait)) return step as IteratorYieldResult<T>;
        step = this.step(await this.unlessClosed(step.value));
      }
      if (this.aborted) throw this.signal!.reason;
      return await this.return();
    } catch (error) {
      this.aborted = false;
      // As in a `for` loop, a failure to clean up does not hide the failure that led to it.
      await this.close(error).catch(() => {});
      throw error;
    } finally {
      this.unanswered--;
    }
  }

  private unlessClosed({ outcome }: Wait): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.wake = resolve;
      Promise.resolve(outcome).then(resolve, reject);
      // The routine itself may have led to the end, by a handler that aborts.
      if (this.routine === undefined) resolve(undefined);
    });
  }

  private readonly abort = (): void => {
    this.aborted = true;
    this.close(this.signal!.reason).catch(() => {});
  };

  private close(reason: unknown): Promise<void> {
    this.routine = undefined;
    this.signal?.removeEventListener('abort', this.abort);
    this.wake?.(undefined);
    this.wake = undefined;
    return this.feed.release(reason);
  }
}
