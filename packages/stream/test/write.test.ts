import * as w from '@wirefit/core';
import { embedEverywhere } from '@wirefit/embedded-literal';
import { raw } from '@wirefit/raw';
import { readLines, RecordError, writeArray, writeLines } from '@wirefit/stream';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { collect, endless, outcome, settled, textOf } from './support.js';

const Row = w.object({ id: w.int64(), tags: w.array(w.string()) });
const rows = [
  { id: 9007199254740993n, tags: ['é\n', '/'] },
  { id: 2n, tags: [] },
];
const lines = '{"id":9007199254740993,"tags":["é\\n","/"]}\n{"id":2,"tags":[]}\n';

describe('writeLines', () => {
  it('writes a line for each value, from every kind of source', async () => {
    const web = Readable.toWeb(Readable.from(rows)) as ReadableStream<(typeof rows)[0]>;
    for (const values of [rows, new Set(rows), Readable.from(rows), web, readLines(Row, lines)]) {
      expect(await textOf(writeLines(Row, values))).toBe(lines);
    }
    expect(await new Response(writeLines(Row, [])).text()).toBe('');
  });

  it('keeps a record on one line, whatever the serializer or raw text has', async () => {
    const serializer = w.createSerializer({ indent: 2, newline: '\r\n' });
    expect(await textOf(writeLines(Row, rows, { serializer }))).toBe(lines.replaceAll('\n', '\r\n'));
    expect(await textOf(writeLines(raw(), [w.parse(raw(), '{\r\n "a": 1.0\n}')]))).toBe('{ "a": 1.0}\n');
    expect(() => writeLines(Row, rows, { indent: 2 } as never)).toThrow('The option "indent" is not valid');
  });

  it('limits each record, not the stream', async () => {
    const { values, error } = await outcome(writeLines(w.string(), ['ab', 'cd', 'efg'], { limits: { output: 4 } }));
    expect(Buffer.concat(values).toString()).toBe('"ab"\n"cd"\n');
    expect(error).toMatchObject({ code: 'output_limit', record: 3 });
  });
});

describe('writeArray', () => {
  it.each([{}, { indent: 2 }, { indent: '\t', newline: '\r\n', escape: { slash: true } }] as const)(
    'writes what stringify does with %j',
    async (options) => {
      const Nested = w.object({ 'a/"': w.object({ b: w.array(Row) }) });
      for (const values of [rows, []]) {
        expect(await textOf(writeArray(Row, values, options))).toBe(w.stringify(w.array(Row), values, options));
        expect(await textOf(writeArray(Row, values, { ...options, path: ['a/"', 'b'] }))).toBe(
          w.stringify(Nested, { 'a/"': { b: values } }, options),
        );
      }
    },
  );

  it('writes items as items, not as roots', async () => {
    const serializer = w.createSerializer({ converters: [embedEverywhere(Row)] });
    expect(await textOf(writeArray(Row, rows, { serializer }))).toBe(serializer.stringify(w.array(Row), rows));
    expect((await outcome(writeArray(Row, rows, { limits: { depth: 2 } }))).error?.code).toBe('depth_limit');
  });

  it.each(['state', 'documentState'] as const)(
    'shares %s between items, where lines each start afresh',
    async (kind) => {
      const counter = () => ({ count: 0 });
      const Counted: w.Model<null> = {
        bind: () => ({
          shape: { type: 'any' },
          read: (reader) => reader.readNull(),
          write: (writer) => writer.writeNumber(++writer[kind](counter).count),
        }),
      };
      const Pair = w.array(Counted);
      expect(await textOf(writeArray(Pair, [[null, null], [null]]))).toBe('[[1,2],[3]]');
      expect(await textOf(writeLines(Pair, [[null, null], [null]]))).toBe('[1,2]\n[1]\n');
    },
  );

  it('stops without its closing bracket at a value that does not fit', async () => {
    const { values, error } = await outcome(writeArray(w.array(w.number()), [[1], [2, NaN], [3]], { path: ['a'] }));
    expect(Buffer.concat(values).toString()).toBe('{"a":[[1]');
    expect(error).toBeInstanceOf(RecordError);
    expect(error).toMatchObject({ record: 2, path: ['a', 1, 1] });
  });

  it('refuses an index in its path, and a string for its values', () => {
    expect(() => writeArray(Row, rows, { path: [0] as never })).toThrow('only names');
    expect(() => writeArray(w.string(), 'abc')).toThrow('Expected a stream or an iterable');
  });
});

describe.each([
  ['writeLines', writeLines],
  ['writeArray', writeArray],
] as const)('%s', (_, write) => {
  it('takes values only as it is read, and releases them when cancelled', async () => {
    const { state, source } = endless(() => 'x'.repeat(1000));
    const reader = write(w.string(), source).getReader();
    await settled();
    expect(state.given).toBe(0);
    await reader.read();
    await settled();
    expect(state.given).toBe(66);
    await reader.cancel();
    expect(state.released).toBe(true);
  });

  it('holds no record back while the source is quiet', async () => {
    const source = new PassThrough({ objectMode: true });
    const reader = write(w.number(), source).getReader();
    for (const value of [1, 2, 3]) {
      source.write(value);
      if (value === 3) await settled();
      expect(Buffer.from((await reader.read()).value!).toString()).toContain(String(value));
    }
    const waiting = reader.read();
    source.write(4);
    expect(Buffer.from((await waiting).value!).toString()).toContain('4');
    await reader.cancel();
    expect(source.destroyed).toBe(true);
  });

  it('writes a value as it was when it was given', async () => {
    function* reusing() {
      for (const value = { n: 0 }; value.n < 3; value.n++) yield value;
    }
    expect((await textOf(write(w.object({ n: w.number() }), reusing()))).match(/\d/g)).toEqual(['0', '1', '2']);
  });

  it('releases the source at a bad value, also the first', async () => {
    const { state, source } = endless(() => NaN);
    expect(await outcome(write(w.number(), source))).toMatchObject({ values: [], error: { record: 1 } });
    expect(state.released).toBe(true);
  });

  it("passes on the source's error, after the records before it", async () => {
    const { values, error } = await outcome(write(w.number(), readLines(w.number(), '1\n\nx')));
    expect(Buffer.concat(values).toString()).toMatch(/^\[?1\n?$/);
    expect(error).toMatchObject({ code: 'invalid_json', line: 3 });
  });

  it.each(['before', 'while'])('fails and releases the source on an abort %s it is read', async (when) => {
    const source = new PassThrough({ objectMode: true });
    const controller = new AbortController();
    if (when === 'before') controller.abort();
    const result = collect(write(w.number(), source, { signal: controller.signal })).catch((error) => error);
    await settled();
    controller.abort();
    expect(await result).toBe(controller.signal.reason);
    expect(source.destroyed).toBe(true);
  });
});
