import * as w from '@wirefit/core';
import { readArray, readLines, writeArray, writeLines } from '@wirefit/stream';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { collect, outcome, settled } from './support.js';

const N = w.number();

/** One branch of a tee that never ends. Cancelling it waits for the other branch, which nobody touches. */
function branch<T>(...items: T[]): ReadableStream<T> {
  return new ReadableStream<T>({ start: (stream) => items.forEach((item) => stream.enqueue(item)) }).tee()[0];
}

const teed: Record<string, <T>(...items: T[]) => AsyncIterable<T>> = {
  'a branch of a tee': branch,
  'the iterator of one': (...items) => branch(...items).values(),
  async *'a generator around one'(...items) {
    yield* branch(...items);
  },
  'a Node stream around one': (...items) => Readable.fromWeb(branch(...items) as never, { objectMode: true }),
};

describe.each(Object.entries(teed))('%s', (_, make) => {
  it.for([
    [readLines, '1\n"x"\n'],
    [readArray, '[1,"x",'],
  ] as const)('lets reader %# throw a bad record, and be left', async ([read, text]) => {
    expect(await outcome(read(N, make(text)))).toMatchObject({ values: [1], error: { record: 2 } });
    for await (const value of read(N, make(text))) if (value === 1) break;
    expect((await read(N, make(text)).return!()).done).toBe(true);
  });

  it.for([writeLines, writeArray])('lets writer %# fail at a bad value, and be cancelled', async (write) => {
    expect((await outcome(write(N, make(NaN)))).error?.record).toBe(1);
    const reader = write(N, make(1)).getReader();
    await reader.read();
    await reader.cancel();
  });
});

it('leaves the other copy of a cloned body whole', async () => {
  const response = new Response('1\n"x"\n');
  expect((await outcome(readLines(N, response.clone().body!))).error?.record).toBe(2);
  expect(await response.text()).toBe('1\n"x"\n');
});

it('passes on a failure to clean up', async () => {
  const failure = new Error('cannot close');
  const source = new ReadableStream<string>({ cancel: () => Promise.reject(failure) });
  await expect(readLines(N, source).return!()).rejects.toBe(failure);
});

describe.each([
  ['readLines', (source: never) => readLines(N, source)],
  ['readArray', (source: never) => readArray(N, source)],
  ['writeLines', (source: never) => writeLines(N, source)],
  ['writeArray', (source: never) => writeArray(N, source)],
] as [string, (source: never) => AsyncIterable<unknown>][])('%s', (_, open) => {
  const failure = new Error('no connection');

  // An error that nobody hears fails the test run.
  it.for([
    ['is destroyed', (source: PassThrough) => void source.destroy(failure)],
    ['only emits an error', (source: PassThrough) => void source.emit('error', failure)],
  ] as const)('reports a Node stream that %s before the first read', async ([, fail]) => {
    const source = new PassThrough({ objectMode: true });
    const result = open(source as never);
    fail(source);
    await settled();
    await expect(collect(result)).rejects.toBe(failure);
    expect(source.destroyed).toBe(true);
  });

  it('reports a Web stream that fails before the first read', async () => {
    const result = open(new ReadableStream({ start: () => Promise.reject(failure) }) as never);
    await settled();
    await expect(collect(result)).rejects.toBe(failure);
  });

  it('hears a Node stream that fails as it is released unread', async () => {
    const source = new Readable({ read() {}, destroy: (_, done) => done(failure) });
    await open(source as never)[Symbol.asyncIterator]().return!();
    await settled();
    expect(source.destroyed).toBe(true);
  });
});
