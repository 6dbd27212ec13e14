import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { readLines, RecordError } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { corpusBytes, corpusText, describeCorpus } from '../../../tests/support/corpus.js';
import { collect, encode, endless, everySplit, inChunks, outcome, utf8 } from './support.js';

const Row = w.object({ id: w.int64(), name: w.string() });
const text =
  '{"id":9007199254740993,"name":"é€😀"}\r\n\n \t\r\n{"id":2,"name":"a\\nb"}\r{"id":3,"name":"\ufeff\u2028"}';
const rows = [
  { id: 9007199254740993n, name: 'é€😀' },
  { id: 2n, name: 'a\nb' },
  { id: 3n, name: '\ufeff\u2028' },
];

function handler() {
  const bad: unknown[] = [];
  const onError = (error: RecordError, text: string) => void bad.push([error.record, error.line, error.code, text]);
  return { bad, onError };
}

describe('readLines', () => {
  it('reads text split anywhere, also inside a surrogate pair or a CRLF', async () => {
    for (const chunks of everySplit(`\ufeff${text}\n`)) expect(await collect(readLines(Row, chunks))).toEqual(rows);
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('reads %s split anywhere', async (encoding) => {
    for (const bom of ['', '\ufeff']) {
      for (const chunks of everySplit(encode(bom + text, encoding))) {
        expect(await collect(readLines(Row, chunks))).toEqual(rows);
      }
    }
  });

  it.each([
    ['windows-1252', [0x80, 0xe9], '€é'],
    ['shift_jis', [0x95, 0x5c, 0x82, 0xa0], '表あ'],
  ])('reads %s when told to', async (encoding, bytes, value) => {
    for (const chunks of everySplit(Uint8Array.of(34, ...bytes, 34, 10))) {
      expect(await collect(readLines(w.string(), chunks, { encoding }))).toEqual([value]);
    }
  });

  it.each(['', '\n', '\ufeff', ' \r\n\r\n'])('finds no record in %j', async (blank) => {
    expect(await collect(readLines(Row, utf8(blank)))).toEqual([]);
  });

  it('reads input too short to show its encoding, and files that were joined with their BOMs', async () => {
    expect(await collect(readLines(w.number(), utf8('7')))).toEqual([7]);
    expect(await collect(readLines(w.number(), utf8('\ufeff1\n\ufeff2\n')))).toEqual([1, 2]);
  });

  it('reads a record that spans many windows, and many records from one large chunk', async () => {
    const values = ['é'.repeat(100_000), ...Array.from({ length: 20_000 }, (_, i) => `😀${i}`)];
    const whole = values.map((value) => JSON.stringify(value)).join('\n');
    for (const source of [whole, utf8(whole)]) expect(await collect(readLines(w.string(), source))).toEqual(values);
  });

  it('reads the lenient dialect, in which a line with only a comment is blank', async () => {
    const input = "// export\n{id: 1, name: 'a',} // first\n  /* none */\n{id: 'x'}";
    const { values, error } = await outcome(readLines(Row, input, { dialect: 'lenient' }));
    expect(values).toEqual([{ id: 1n, name: 'a' }]);
    expect(error).toMatchObject({ record: 2, line: 4, column: 6 });
    expect((await outcome(readLines(Row, input))).error?.code).toBe('invalid_json');
  });

  it('takes a serializer and services', async () => {
    const unit = w.token('unit').of<string>();
    const Size = w.object({
      itemSize: w.transform(w.number(), {
        needs: [unit],
        read: (size, context) => `${size}${context.service(unit)}`,
        write: (size: string) => parseInt(size),
      }),
    });
    const options = { serializer: w.createSerializer({ naming: w.snakeCase }), services: [w.provide(unit, 'px')] };
    expect(await collect(readLines(Size, '{"item_size":1}\n{"item_size":2}', options))).toEqual([
      { itemSize: '1px' },
      { itemSize: '2px' },
    ]);
  });
});

describe('errors of readLines', () => {
  it('number the record, and locate every issue in the whole stream', async () => {
    const input = `${text}\r\n\r\n  {"id":true,"name":1}\n{"id":5,"name":""}`;
    for (const chunks of everySplit(utf8(input))) {
      const { values, error } = await outcome(readLines(Row, chunks));
      expect(values).toEqual(rows);
      expect(error).toBeInstanceOf(RecordError);
      expect(error).toMatchObject({
        record: 4,
        issues: [
          { code: 'wrong_type', path: ['id'], line: 7, column: 9, offset: input.indexOf('true') },
          { code: 'wrong_type', path: ['name'], line: 7, column: 21 },
        ],
      });
      expect(error!.message).toMatch(/^Record 4: Expected .* at id \(line 7, column 9\)/);
    }
  });

  it('run on into embedded JSON, and keep what a transform threw', async () => {
    const inner = await outcome(readLines(embedded(w.array(w.number())), '"[1]"\n"[1,true]"'));
    expect(inner.error).toMatchObject({ record: 2, path: [1], line: 2, column: 5 });
    const cause = new Error('no');
    const Throws = w.refine(
      w.number(),
      () => {
        throw cause;
      },
      'unused',
    );
    expect((await outcome(readLines(Throws, '1'))).error?.cause).toBe(cause);
  });

  it('refuse a last record that is cut off at any byte', async () => {
    const last = utf8('{"id":2,"name":"é😀"}');
    for (let length = 1; length < last.length; length++) {
      const { values, error } = await outcome(readLines(Row, ['{"id":1,"name":""}\n', last.slice(0, length)]));
      expect(values).toHaveLength(1);
      expect(error).toMatchObject({ record: 2, line: 2, hint: expect.stringContaining('cut off') });
    }
  });

  it('say that an indented document is not NDJSON', async () => {
    expect((await outcome(readLines(Row, '[\n  {}\n]'))).error?.hint).toContain('readArray()');
  });

  it.each([
    [[0xe9]],
    [[0xc0, 0x80]],
    [[0xed, 0xa0, 0x80]],
    [[0xf4, 0x90, 0x80, 0x80]],
    [[0xe0, 0x80, 0x80]],
    [[0xf0, 0x9f, 0x98]],
    [[0x80]],
  ])('locate the bytes %j, after the records before them', async (bytes) => {
    for (const chunks of everySplit(Uint8Array.of(...utf8('"é€😀"\n"a'), ...bytes, ...utf8('"\n"b"')))) {
      const { values, error } = await outcome(readLines(w.string(), chunks));
      expect(values).toEqual(['é€😀']);
      expect(error).toMatchObject({ code: 'invalid_encoding', record: 2, line: 2, column: 3 });
      expect(error!.message).toContain('offset 14 are not valid UTF-8');
    }
  });

  it('locate bad UTF-16, which no handler can get past', async () => {
    for (const chunks of everySplit(encode('"abcdef"\n"a\ud800b"\n"cdefgh"', 'utf-16le'))) {
      const { values, error } = await outcome(readLines(w.string(), chunks, { onError() {} }));
      expect(values).toEqual(['abcdef']);
      expect(error).toMatchObject({ code: 'invalid_encoding', record: 2, line: 2, column: 3 });
      expect(error!.message).toContain('offset 22 are not valid UTF-16LE');
    }
    const odd = await outcome(readLines(w.number(), encode('1\n2\n', 'utf-16be').slice(0, -1)));
    expect(odd.error?.hint).toContain('cut off');
  });

  it('refuse a faulty set-up before the source is touched', () => {
    const source = new ReadableStream<string>();
    const faults = [{ onerror() {} }, { onError: true }, { signal: {} }, { path: ['a'] }, { dialect: 'loose' }];
    for (const options of faults) {
      expect(() => readLines(Row, source, options as never)).toThrow(
        expect.objectContaining({ code: 'invalid_option' }),
      );
    }
    expect(source.locked).toBe(false);
  });
});

describe('the handler of readLines', () => {
  it('gets each bad record with its text, and reading goes on', async () => {
    const input = Uint8Array.of(...utf8('"a"\n1\n\n"open\r\n"caf'), 0xe9, ...utf8('"\n"0123456789"\n"b"\n"cut'));
    for (const chunks of everySplit(input)) {
      const { bad, onError } = handler();
      expect(await collect(readLines(w.string(), chunks, { onError, limits: { input: 8 } }))).toEqual(['a', 'b']);
      expect(bad).toEqual([
        [2, 2, 'wrong_type', '1'],
        [3, 4, 'invalid_json', '"open'],
        [4, 5, 'invalid_encoding', '"caf\ufffd"'],
        [5, 6, 'input_limit', '"0123456'],
        [7, 8, 'invalid_json', '"cut'],
      ]);
    }
  });

  it('is waited for, and ends the reading by throwing', async () => {
    const log: unknown[] = [];
    const stop = new Error('enough');
    const { state, source } = endless((index) => (index % 2 === 0 ? `${index}\n` : 'x\n'));
    const onError = async (error: RecordError) => {
      await new Promise((resolve) => setTimeout(resolve));
      if (log.push(`bad ${error.record}`) > 2) throw stop;
    };
    const read = async () => {
      for await (const value of readLines(w.number(), source, { onError })) log.push(value);
    };
    await expect(read()).rejects.toBe(stop);
    expect(log).toEqual([0, 'bad 2', 2, 'bad 4']);
    expect(state.released).toBe(true);
  });

  it('does not swallow a faulty converter', async () => {
    const Lazy: w.Model<number> = { bind: () => ({ shape: { type: 'any' }, read: () => 1, write() {} }) };
    expect((await outcome(readLines(Lazy, '1\n2', { onError() {} }))).error?.code).toBe('converter_misuse');
  });
});

describe('limits of readLines', () => {
  it('apply to each record, not to the stream or the line end', async () => {
    const options = { limits: { input: 3, depth: 1 } };
    expect(await collect(readLines(w.json(), '[1]\r\n'.repeat(50), options))).toHaveLength(50);
    expect((await outcome(readLines(w.json(), '[1]\n[12]', options))).error).toMatchObject({
      code: 'input_limit',
      record: 2,
    });
    expect((await outcome(readLines(w.json(), '[[]]', { limits: { depth: 1 } }))).error?.code).toBe('depth_limit');
  });

  it('refuse an endless record as soon as it is past the limit', async () => {
    const { state, source } = endless(() => '1'.repeat(100));
    const { error } = await outcome(readLines(w.json(), source, { limits: { input: 1000 } }));
    expect(error).toMatchObject({ code: 'input_limit', record: 1, line: 1, column: 1 });
    expect(state).toEqual({ given: 11, released: true });
  });

  it('pass over a record that is longer than any string can be', async () => {
    const chunks = [...Array<string>(600).fill('x'.repeat(1 << 20)), '\n1'];
    const { bad, onError } = handler();
    expect(await collect(readLines(w.number(), chunks, { onError, limits: { input: 5000 } }))).toEqual([1]);
    expect(bad).toEqual([[1, 1, 'input_limit', 'x'.repeat(1024)]]);
  });
});

describeCorpus('readLines on a Kibana export', () => {
  it('gives what each line gives by itself', async () => {
    const file = 'kibana/speed_layer.ndjson';
    const lines = corpusText(file).trim().split('\n');
    expect(await collect(readLines(w.json(), inChunks(corpusBytes(file), 1000)))).toEqual(
      lines.map((line) => JSON.parse(line)),
    );
  });
});
