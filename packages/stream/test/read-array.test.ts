import * as w from '@wirefit/core';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { jsonNet } from '@wirefit/json-net';
import { readArray, RecordError, writeArray } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { collect, encode, endless, everySplit, inChunks, outcome, utf8 } from './support.js';

const Row = w.object({ id: w.integer() });
const at = (...path: (string | number)[]) => ({ path });

describe('readArray', () => {
  const items = ['a"]\\', { '}': [1, { b: '😀' }] }, [], -1.5e3, true, null, {}];

  it('reads every kind of item, split anywhere', async () => {
    for (const chunks of everySplit(`\ufeff ${JSON.stringify(items, null, 1)}\r\n`)) {
      expect(await collect(readArray(w.json(), chunks))).toEqual(items);
    }
  });

  it.each(['utf-8', 'utf-16le', 'utf-32be'])(
    'follows a path past lookalikes, in %s split anywhere',
    async (encoding) => {
      const text = `{"é":{"rows":[0]},"d\\u0061ta":["rows",{"x":"\\"rows\\":[","rows":${JSON.stringify(items)},"y":[{}]},[2]],"rows":[3]}`;
      for (const chunks of everySplit(encode(text, encoding))) {
        expect(await collect(readArray(w.json(), chunks, at('data', 1, 'rows')))).toEqual(items);
      }
    },
  );

  it('treats names as data', async () => {
    expect(await collect(readArray(w.number(), '{"__proto__":{"":{"0":[1]}}}', at('__proto__', '', '0')))).toEqual([1]);
    expect(await collect(readArray(w.number(), '{"a":[ ]}', at('a')))).toEqual([]);
  });

  it('reads the lenient dialect, with brackets and quotes inside comments', async () => {
    const text = `/* [ */ {skip: {'a': [1,],}, // "\r'rows' /**/ : [{id: 1, /* } ***/ s: ']"\n',}, // ]\n{id: 2 // }\n}/**/,],} // end`;
    for (const chunks of everySplit(text)) {
      expect(await collect(readArray(Row, chunks, { path: ['rows'], dialect: 'lenient' }))).toEqual([
        { id: 1 },
        { id: 2 },
      ]);
    }
  });

  it("reads a dialect's own scalars", async () => {
    const scalars = (text: string, start: number) =>
      text.startsWith('new Zero()', start) ? { end: start + 10, json: '0' } : undefined;
    for (const chunks of everySplit('{"a": new Zero() ,"b":[new Zero(), 1 ]}')) {
      expect(await collect(readArray(w.number(), chunks, { path: ['b'], dialect: { scalars } }))).toEqual([0, 1]);
    }
  });

  it('reads items as items, not as roots', async () => {
    const serializer = w.createSerializer({ converters: [embedEverywhere(Row)] });
    expect(await collect(readArray(Row, '["{\\"id\\":1}"]', { serializer }))).toEqual([{ id: 1 }]);
  });

  it.each(['state', 'documentState'] as const)('shares %s between items, with no trace of a bad one', async (kind) => {
    const counter = () => ({ count: 0 });
    const Counted: w.Model<number> = {
      bind: () => ({
        shape: { type: 'any' },
        read(reader) {
          const state = reader[kind](counter);
          reader.effect({ undo: () => state.count--, redo: () => ++state.count > 0 });
          return ++state.count + reader.readNumber();
        },
        write() {},
      }),
    };
    expect(await collect(readArray(Counted, '[0,0,"bad",0]', { onError() {} }))).toEqual([1, 2, 3]);
    const inStrings = '["0","0"]';
    expect(await collect(readArray(embedded(Counted), inStrings))).toEqual(
      w.parse(w.array(embedded(Counted)), inStrings),
    );
  });

  it('passes over siblings that are far past the size limit, and over long comments', async () => {
    const big = JSON.stringify(Array.from({ length: 20_000 }, (_, id) => ({ id, tags: ['a'] })));
    const text = `{"before":${big},/*${'x'.repeat(5000)}*/"rows":[{"id":1}],"after":{"deep":${big}}}`;
    const options = { path: ['rows'], dialect: 'lenient', limits: { input: 100 } } as const;
    expect(await collect(readArray(Row, inChunks(text, 4096), options))).toEqual([{ id: 1 }]);
  });

  it('reads a large lenient item whole', async () => {
    const text = `[[${"'ab', /* ] */ ".repeat(100_000)}/*${' '.repeat(3_000_000)}*/]]`;
    const [item] = await collect(readArray(w.array(w.string()), text, { dialect: 'lenient' }));
    expect(item).toHaveLength(100_000);
  });
});

describe('errors of readArray', () => {
  it('number the record, and give the path and place in the whole document', async () => {
    const text = '{"rows": [\r\n{"id":1},\r\n{"id":2}, {\r\n  "id":"3"}]}';
    for (const chunks of everySplit(utf8(text))) {
      const { values, error } = await outcome(readArray(Row, chunks, at('rows')));
      expect(values).toHaveLength(2);
      expect(error).toBeInstanceOf(RecordError);
      expect(error).toMatchObject({
        record: 3,
        path: ['rows', 2, 'id'],
        line: 4,
        column: 8,
        offset: text.indexOf('"3"'),
      });
    }
  });

  it('refuse a document cut off anywhere, with no item that is only part of one', async () => {
    const text = '{"a":[true],"rows":[123,"é",{"b":456},789],"z":{"y":null}}';
    const all = JSON.parse(text).rows;
    for (let length = 1; length < utf8(text).length; length++) {
      const { values, error } = await outcome(
        readArray(w.json(), utf8(text).slice(0, length), { path: ['rows'], onError() {} }),
      );
      expect(error?.code).toMatch(/^invalid_(json|encoding)$/);
      expect(values).toEqual(all.slice(0, values.length));
    }
    expect((await outcome(readArray(w.json(), '[1,23'))).error).toMatchObject({
      record: 2,
      hint: 'The input is cut off.',
    });
    expect((await outcome(readArray(w.json(), []))).error?.hint).toBe('The input is empty.');
  });

  it.each([
    ['{"a":{"b":[1],"b":[2]}}', ['a', 'b'], 15],
    ['{"a":{"b":[1]},"\\u0061":0}', ['a'], 16],
  ])('refuse a repeated name on the path in %s', async (text, path, column) => {
    const { values, error } = await outcome(readArray(w.number(), text, at('a', 'b')));
    expect(values).toEqual([1]);
    expect(error).toMatchObject({ code: 'duplicate_member', path, column });
    expect(error).not.toBeInstanceOf(RecordError);
  });

  it('refuse other repeated names only if the serializer does', async () => {
    const serializer = w.createSerializer({ duplicates: 'error' });
    for (const text of ['{"x":1,"x":2,"a":[]}', '{"a":[],"x":[{"a":1,"a":2}]}', '{"a":[{"x":1,"x":2}]}']) {
      for (const chunks of everySplit(text)) {
        expect((await outcome(readArray(w.json(), chunks, at('a')))).error).toBeUndefined();
        const { error } = await outcome(readArray(w.json(), chunks, { path: ['a'], serializer }));
        expect(error?.code).toBe('duplicate_member');
      }
    }
  });

  it.each([
    [
      '{"a":1}',
      [],
      'wrong_type',
      [],
      'Expected an array, found an object (line 1, column 1). If the array is a member',
    ],
    ['{"a":null}', ['a'], 'wrong_type', ['a'], 'Expected an array, found null'],
    ['{"a":"[1]"}', ['a'], 'wrong_type', ['a'], 'found a string'],
    ['[[1]]', ['a'], 'wrong_type', [], 'Expected an object, found an array'],
    [
      '{"a":{"c":[]}}',
      ['a', 'b'],
      'missing_member',
      ['a', 'b'],
      'member that `path` names is missing at a.b (line 1, column 6)',
    ],
    ['[[1]]', [1], 'missing_member', [1], 'item that `path` names is missing'],
  ])('say where %s leaves the path %j', async (text, path, code, where, words) => {
    const { error } = await outcome(readArray(w.json(), text, { path }));
    expect(error).toMatchObject({ code, path: where, message: expect.stringContaining(words) });
  });

  it.each(['[1,]', '[/**/1]', "['a']", '[1] // end', '[{a:1}]'])('offer the lenient dialect for %s', async (text) => {
    for (const chunks of everySplit(text))
      expect((await outcome(readArray(w.json(), chunks))).error?.hint).toContain('lenient');
  });

  it('find a lost bracket without reading on to the limit', async () => {
    const { state, source } = endless((index) => (index === 0 ? '[{"id":1},{"id":2,' : '{"id":3},'.repeat(1000)));
    const { error } = await outcome(readArray(Row, source, { onError() {} }));
    expect(error).toMatchObject({ code: 'invalid_json', record: 2, column: 19 });
    expect(state.given).toBeLessThan(200);
  });

  it('refuse bad bytes outside the items, even with a handler', async () => {
    const bytes = Uint8Array.of(...utf8('{"a":[1],"b":"'), 0xff, ...utf8('"}'));
    const { error } = await outcome(readArray(w.json(), bytes, { path: ['a'], onError() {} }));
    expect(error).toMatchObject({ code: 'invalid_encoding', path: ['b'], column: 15 });
  });

  it.each(['a.b', [-1], [1.5], [null]])('refuse the path %j', (path) => {
    expect(() => readArray(Row, '[]', { path } as never)).toThrow('The option "path" is not valid');
  });
});

describe('the handler of readArray', () => {
  it('gets items that do not fit, are too large or have bad bytes', async () => {
    const bytes = Uint8Array.of(
      ...utf8('["1", {"a":[1]} ,"{",["0123456789]",{}],"'),
      0xe9,
      ...utf8('",12345678901234,"2"]'),
    );
    for (const chunks of everySplit(bytes)) {
      const bad: unknown[] = [];
      const onError = (error: RecordError, text: string) => bad.push([error.record, error.code, text]);
      expect(await collect(readArray(embedded(w.number()), chunks, { onError, limits: { input: 10 } }))).toEqual([
        1, 2,
      ]);
      expect(bad).toEqual([
        [2, 'wrong_type', '{"a":[1]}'],
        [3, 'invalid_json', '"{"'],
        [4, 'input_limit', '["01234567'],
        [5, 'invalid_encoding', '"\ufffd"'],
        [6, 'input_limit', '1234567890'],
      ]);
    }
  });

  it.each(['[1,{"a":"x"y"},2]', '[1,{"a":[}],2]', '[1,tru,2]', '[1,,2]', '[1,"01234567890123456789\n,2]'])(
    'does not get past the broken JSON of %j',
    async (text) => {
      const { values, error } = await outcome(readArray(w.json(), text, { onError() {}, limits: { input: 20 } }));
      expect(values).toEqual([1]);
      expect(error).toMatchObject({ code: 'invalid_json', record: 2 });
    },
  );
});

describe('limits of readArray', () => {
  it('refuse an endless item, or an endless string beside the array, at the limit', async () => {
    for (const opening of ['{"a":[1,"', '{"b":"', '{"']) {
      const { state, source } = endless((index) => (index === 0 ? opening : 'x'.repeat(100)));
      const { error } = await outcome(readArray(w.json(), source, { path: ['a'], limits: { input: 1000 } }));
      expect(error?.code).toBe('input_limit');
      expect(state).toEqual({ given: 11, released: true });
    }
  });

  it('count depth from the root, in items and around them', async () => {
    for (const text of ['{"a":[[[]]]}', '{"b":[[[]]],"a":[]}']) {
      for (const chunks of everySplit(text)) {
        expect(
          (await outcome(readArray(w.json(), chunks, { path: ['a'], limits: { depth: 4 } }))).error,
        ).toBeUndefined();
        const { error } = await outcome(readArray(w.json(), chunks, { path: ['a'], limits: { depth: 3 } }));
        expect(error).toMatchObject({ code: 'depth_limit', column: 8 });
      }
    }
  });

  it('pass over any nesting that is allowed, in linear time and with no recursion', async () => {
    const text = `{"b":${'['.repeat(300_000)}${']'.repeat(300_000)},"a":[1]}`;
    expect(await collect(readArray(w.json(), text, { path: ['a'], limits: { depth: Infinity } }))).toEqual([1]);
  });
});

it('says what to pass in place of a wrong source', async () => {
  await expect(async () => collect(readArray(Row, new Blob(['[]']) as never))).rejects.toThrow('`stream()`');
  expect(() => writeArray(Row, { id: 1 } as never)).toThrow('Put a single value in an array');
});

it("reads Json.NET's $values by path, with references between items", async () => {
  const options = { serializer: w.createSerializer(jsonNet()), path: ['$values'] };
  const [first, second] = await collect(
    readArray(Row, '{"$id":"1","$values":[{"$id":"2","id":1},{"$ref":"2"}]}', options),
  );
  expect(first).toEqual({ id: 1 });
  expect(second).toBe(first);
});

it.each([
  ['5', 'Expected an array, found a number'],
  ['null', 'Expected an array, found null'],
  ['5x', 'Expected the end of the input'],
])('the document %s, with nothing after it, is a located error', async (text, message) => {
  await expect(readArray(w.json(), text).next()).rejects.toThrow(message);
});

it('a dialect’s own scalar may hold line breaks and commas', async () => {
  const { dialect } = jsonNet();
  const text = '[new\nDate(\n0\n), new Date(2031, 2)\n, 1]';
  const items: any[] = [];
  for await (const item of readArray(w.json(), Array.from(text), { dialect })) items.push(item);
  expect(items).toEqual(['/Date(0)/', '2031-03-01T00:00:00.000', 1]);
});
