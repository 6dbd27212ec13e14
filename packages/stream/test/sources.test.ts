import * as w from '@wirefit/core';
import {
  readArray,
  readEvents,
  readLines,
  readMembers,
  readValues,
  writeArray,
  writeLines,
  type ReadOptions,
  type TextSource,
} from '@wirefit/stream';
import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { collect, endless, outcome, settled, utf8 } from './support.js';

const N = w.number();

/** Sources that give `text` and then wait for ever. */
const stalling = {
  'a Web stream'(text: string) {
    let cancelled = false;
    const source = new ReadableStream({
      start: (stream) => stream.enqueue(utf8(text)),
      cancel: () => void (cancelled = true),
    });
    return { source, released: () => cancelled && !source.locked };
  },
  'a Node stream'(text: string) {
    const source = new PassThrough();
    source.write(text);
    return { source, released: () => source.destroyed };
  },
  'an async iterable'(text: string) {
    const chunks = [text];
    let returned = false;
    const iterator: AsyncIterator<string> = {
      next: async () => (chunks.length > 0 ? { value: chunks.pop()! } : new Promise(() => {})),
      return: async () => ({ done: (returned = true), value: undefined }),
    };
    return { source: { [Symbol.asyncIterator]: () => iterator }, released: () => returned };
  },
};

type Read = (
  model: typeof N,
  source: TextSource,
  options?: ReadOptions<never, never, never>,
) => AsyncIterableIterator<unknown>;

const events = [1, 2].map((data) => ({ event: 'message', id: '', data }));

describe.each<[string, Read, string, string, unknown[]]>([
  ['readLines', readLines, '1\n2\n', 'x\n', [1, 2]],
  ['readArray', readArray, '[1,2,', 'x,', [1, 2]],
  ['readValues', readValues, '1 2 ', 'x ', [1, 2]],
  ['readValues in a sequence', readValues, '\x1e1\n\x1e2\n', '\x1ex\n\x1e', [1, 2]],
  ['readMembers', readMembers, '{"a":1,"b":2,', '"c":x,', Object.entries({ a: 1, b: 2 })],
  ['readEvents', readEvents, 'data:1\n\ndata:2\r\r', 'data:x\n\n', events],
])('%s', (_, read, start, broken, firstTwo) => {
  describe.each(Object.entries(stalling))('from %s', (_, make) => {
    it('gives records as they come, and releases it when the loop is left', async () => {
      const { source, released } = make(start);
      const values: unknown[] = [];
      for await (const value of read(N, source)) {
        expect(released()).toBe(false);
        if (values.push(value) === 2) break;
      }
      expect([values, released()]).toEqual([firstTwo, true]);
    });

    it('releases it when a record is bad', async () => {
      const { source, released } = make(start + broken);
      expect((await outcome(read(N, source))).error?.record).toBe(3);
      expect(released()).toBe(true);
    });

    it('releases it on return before the first record, and during a wait', async () => {
      const [early, late] = [make(start), make('')];
      await read(N, early.source).return!();
      const records = read(N, late.source);
      const waiting = records.next();
      await settled();
      await records.return!();
      expect(await waiting).toEqual({ done: true, value: undefined });
      expect([early.released(), late.released()]).toEqual([true, true]);
    });

    it.each([0, 1, 2, 3])('releases it at once on an abort after %i calls of next', async (calls) => {
      const { source, released } = make(start);
      const controller = new AbortController();
      const reason = new Error('stop');
      const records = read(N, source, { signal: controller.signal });
      const answers = Array.from({ length: calls }, () =>
        records.next().then(
          ({ value }) => value,
          (error) => error,
        ),
      );
      await settled();
      controller.abort(reason);
      await settled();
      expect(released()).toBe(true);
      if (calls < 3) answers.push(records.next().catch((error) => error));
      expect(await Promise.all(answers)).toEqual([...firstTwo.slice(0, calls), reason]);
      expect((await records.next()).done).toBe(true);
    });

    it('reads nothing if the signal has already fired', async () => {
      const { source, released } = make(start);
      await expect(read(N, source, { signal: AbortSignal.abort() }).next()).rejects.toMatchObject({
        name: 'AbortError',
      });
      expect(released()).toBe(true);
    });
  });

  it('asks for a chunk only when it needs one', async () => {
    const { state, source } = endless((index) => (index === 0 ? start : start.replace(/^[[{]/, '')));
    const records = read(N, source);
    for (const given of [0, 1, 1, 2, 2, 3]) {
      await settled();
      expect(state.given).toBe(given);
      await records.next();
    }
  });

  it("passes on the source's own error, past any handler", async () => {
    const failure = new Error('connection reset');
    function* failing() {
      yield start;
      throw failure;
    }
    const web = Readable.toWeb(Readable.from(failing())) as ReadableStream<string>;
    for (const source of [failing(), Readable.from(failing()), web]) {
      await expect(collect(read(N, source, { onError() {} }))).rejects.toBe(failure);
    }
    expect(web.locked).toBe(false);
  });

  it('refuses what is no source, and chunks that are not text', async () => {
    expect(() => read(N, new Response('1') as never)).toThrow('pass its `body`');
    expect((await outcome(read(N, [{}] as never))).error?.message).toContain(
      'Expected a chunk as a string or a Uint8Array',
    );
  });

  it('says so if the bytes are gzip', async () => {
    expect((await outcome(read(N, gzipSync(start), { onError() {} }))).error?.hint).toContain('gzip');
  });
});

describe('sources', () => {
  it('may fill one buffer again and again', async () => {
    function* reusing() {
      const buffer = Buffer.alloc(1);
      for (const byte of utf8('"😀é"\n"€"')) yield buffer.fill(byte);
    }
    expect(await collect(readLines(w.string(), reusing()))).toEqual(['😀é', '€']);
  });

  it('are not kept waiting for bytes that would show the encoding', async () => {
    expect((await readLines(N, stalling['a Web stream']('1\n').source).next()).value).toBe(1);
  });

  it('can be aborted from the handler', async () => {
    const controller = new AbortController();
    const onError = () => (controller.abort(), new Promise(() => {}));
    await expect(collect(readLines(N, 'x\n1', { onError, signal: controller.signal }))).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  it('leave a server able to answer a bad upload', async () => {
    const server = createServer((request, response) => {
      void outcome(readLines(N, request)).then(({ error }) => response.writeHead(400).end(`record ${error?.record}`));
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, {
      method: 'POST',
      body: '1\nx\n3\n',
    });
    expect([response.status, await response.text()]).toEqual([400, 'record 2']);
  });
});

describe('gzip (C6)', () => {
  const Save = w.object({ id: w.int64(), name: w.string() });
  const saves = Array.from({ length: 5000 }, (_, i) => ({ id: 2n ** 60n + BigInt(i), name: `é${i}` }));

  it('goes through a file with Node streams', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'wirefit-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'save.json.gz');
    await pipeline(writeArray(Save, saves, { path: ['saves'] }), createGzip(), createWriteStream(file));
    const read = (unzipped: AsyncIterable<Uint8Array>) => collect(readArray(Save, unzipped, { path: ['saves'] }));
    expect(await pipeline(createReadStream(file), createGunzip(), read)).toEqual(saves);
    await expect(pipeline(createReadStream(file, { end: 999 }), createGunzip(), read)).rejects.toThrow(
      'unexpected end of file',
    );
  });

  it('goes through Web streams', async () => {
    const zipped = writeLines(Save, saves).pipeThrough(new CompressionStream('gzip'));
    expect(await collect(readLines(Save, zipped.pipeThrough(new DecompressionStream('gzip'))))).toEqual(saves);
  });
});
