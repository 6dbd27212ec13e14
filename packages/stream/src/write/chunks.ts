import type { Feed } from '../source.js';
import { Batch } from './batch.js';

/** How records are laid out in a stream. */
export interface Layout {
  /** Adds a record, or throws and adds nothing. */
  record(batch: Batch, value: unknown, index: number): void;
  end(batch: Batch, count: number): void;
}

type Chunk = Uint8Array<ArrayBuffer>;

/**
 * A stream that takes values only while its consumer is waiting. Records that are at hand together share a chunk,
 * but none is held back while the source has nothing more to give.
 */
export function chunksOf(feed: Feed, layout: Layout, signal: AbortSignal | undefined): ReadableStream<Chunk> {
  const batch = new Batch();
  let controller: ReadableStreamDefaultController<Chunk>;
  let count = 0;
  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Whether the read that is being served has had its chunk. */
  let served = false;
  /** A failure waits here until the records before it have been read, since a failed stream drops its queue. */
  let failure: { readonly error: unknown } | undefined;

  function send(): void {
    clearTimeout(timer);
    timer = undefined;
    if (batch.isEmpty) return;
    served = true;
    controller.enqueue(batch.take());
  }

  function stop(reason: unknown): Promise<void> {
    stopped = true;
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    return feed.release(reason);
  }

  function abort(): void {
    controller.error(signal!.reason);
    stop(signal!.reason).catch(() => {});
  }

  async function fill(): Promise<void> {
    while (!served && !batch.isFull) {
      let next = feed.next();
      if (next instanceof Promise) {
        if (!batch.isEmpty) timer ??= setTimeout(send);
        next = await next;
      }
      if (stopped) return;
      if (next.done) {
        layout.end(batch, count);
        send();
        controller.close();
        return stop(undefined);
      }
      layout.record(batch, next.value, count++);
    }
    if (!served) send();
  }

  async function pull(): Promise<void> {
    if (failure) throw failure.error;
    served = false;
    try {
      await fill();
    } catch (error) {
      if (stopped) return;
      failure = { error };
      send();
      await stop(error).catch(() => {});
      if (!served) throw error;
    }
  }

  return new ReadableStream<Chunk>(
    {
      start(given) {
        controller = given;
        if (signal?.aborted) abort();
        else signal?.addEventListener('abort', abort);
      },
      pull,
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
}
