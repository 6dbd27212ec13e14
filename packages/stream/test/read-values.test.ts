import * as w from '@wirefit/core';
import { jsonNet } from '@wirefit/json-net';
import { readValues, type ReadOptions } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { atEverySplit, collect, encode, endless, outcome, withBadBytes } from './support.js';

const Row = w.object({ n: w.int64() });

const read = (
  model: w.Model<unknown, never>,
  input: string | Uint8Array,
  options: ReadOptions<never, never, never> = {},
) => atEverySplit(input, (chunks, onError) => readValues(model, chunks, { ...options, onError }));
const clean = (...values: unknown[]) => ({ values, handled: [], thrown: undefined });

describe('concatenated values', () => {
  it.for<[string, unknown[]]>([
    ['', []],
    [' \r\n', []],
    ['{"a":1}{"a":"}{"}[2][]', [{ a: 1 }, { a: '}{' }, [2], []]],
    ['{\n  "a": "é😀"\n}\n{\n  "a": "\\""\n}\n', [{ a: 'é😀' }, { a: '"' }]],
    ['1 2\ttrue\nnull"a""b"3[4]-5e1', [1, 2, true, null, 'a', 'b', 3, [4], -50]],
    ['\ufeff{}\n\ufeff{}', [{}, {}]],
  ])('reads %j', async ([text, values]) => {
    expect(await read(w.json(), text)).toEqual(clean(...values));
  });

  it.for(['utf-16le', 'utf-32be'])('reads %s, and keeps digits', async (encoding) => {
    expect(await read(Row, encode('{"n":9007199254740993}{"n":2}', encoding))).toEqual(
      clean({ n: 9007199254740993n }, { n: 2n }),
    );
  });

  it('passes over comments in a dialect that has them', async () => {
    const text = "// first\n{a:'}'}/* } */1/**/2 // last";
    expect(await read(w.json(), text, { dialect: 'lenient' })).toEqual(clean({ a: '}' }, 1, 2));
  });

  it("parts a dialect's own scalars by line breaks", async () => {
    const { dialect } = jsonNet();
    expect(await read(w.json(), '1\nundefined\r\n0x10', { dialect })).toEqual(clean(1, null, 16));
  });

  it('hands over what does not fit, is too large or has bad bytes, and goes on', async () => {
    const input = withBadBytes('{"n":1} {"n":true}{\n"n":"x"}{"n":2,"long":"}}}}}}}}}}"}{"n":3,"s":"%"}{"n":4}');
    expect(await read(Row, input, { limits: { input: 20 } })).toEqual({
      values: [{ n: 1n }, { n: 4n }],
      handled: [
        ['2 wrong_type /n 1:14 @13', '{"n":true}'],
        ['3 wrong_type /n 2:5 @24', '{\n"n":"x"}'],
        ['4 input_limit / 2:9 @28', '{"n":2,"long":"}}}}}'],
        ['5 invalid_encoding / 2:48 @67', '{"n":3,"s":"\ufffd"}'],
      ],
      thrown: undefined,
    });
  });

  it.for([
    ['{}{"a":[1', '2 invalid_json /a/0 1:10 @9'],
    ['{},{}', '2 invalid_json / 1:3 @2'],
    ['{}}', '2 invalid_json / 1:3 @2'],
    ['{}\ntruefalse', '2 invalid_json / 2:5 @7'],
    ['{} tru', '2 invalid_json / 1:4 @3'],
    ['{}\x1e{}', '2 invalid_json / 1:3 @2'],
  ])('throws at the broken JSON in %j, past the handler', async ([text, thrown]) => {
    expect(await read(w.json(), text!)).toEqual({ values: [{}], handled: [], thrown });
  });
});

describe('a JSON text sequence', () => {
  it('reads records of any number of lines, and passes over empty ones', async () => {
    const text = '\x1e{\n"a":1\n}\n\x1e\x1e \n\x1e"é"\n\x1e2\r\n\x1e[]\x1enull\n\x1e';
    expect(await read(w.json(), text)).toEqual(clean({ a: 1 }, 'é', 2, [], null));
  });

  it('goes on at the next separator after broken JSON', async () => {
    const text = '\x1e{"n":1}\n\x1e{"n":"cut\x1e{"n":]} 5\n\x1e{"n":null}\n\x1e{"n":2}\n\x1e{"n"';
    expect(await read(Row, text)).toEqual({
      values: [{ n: 1n }, { n: 2n }],
      handled: [
        ['2 invalid_json /n 2:11 @19', '{"n":"cut'],
        ['3 invalid_json /n 2:17 @25', '{"n":]} 5\n'],
        ['4 wrong_type /n 3:7 @36', '{"n":null}'],
        ['6 invalid_json /n 5:6 @56', '{"n"'],
      ],
      thrown: undefined,
    });
  });

  it('refuses a number or a word that no white space follows, as section 2.4 demands', async () => {
    expect(await read(w.json(), '\x1e123\x1etrue\x1e"a"\x1e4 \x1e5')).toEqual({
      values: ['a', 4],
      handled: [
        ['1 unexpected_end / 1:2 @1', '123'],
        ['2 unexpected_end / 1:6 @5', 'true'],
        ['5 unexpected_end / 1:18 @17', '5'],
      ],
      thrown: undefined,
    });
  });

  it('goes on after a record that is too large or has bad bytes', async () => {
    const input = withBadBytes('\x1e[1,2,3,4,5,\x1e%\n\x1e"%"\n\x1e6\n');
    expect(await read(w.json(), input, { limits: { input: 5 } })).toEqual({
      values: [6],
      handled: [
        ['1 input_limit / 1:2 @1', '[1,2,'],
        ['2 invalid_encoding / 1:14 @13', '\ufffd\n'],
        ['3 invalid_encoding / 2:3 @17', '"\ufffd"'],
      ],
      thrown: undefined,
    });
  });

  it('lets no string or comment of a dialect run past a separator', async () => {
    const text = "\x1e'cut\x1e/* cut\x1e// only this\n\x1e/**/{a:1}\n";
    const { values, handled } = await read(w.json(), text, { dialect: 'lenient' });
    expect([values, handled.map(([, record]) => record)]).toEqual([[{ a: 1 }], ["'cut", '/* cut']]);
  });

  it('throws without a handler', async () => {
    expect(await outcome(readValues(Row, '\x1e{"n":1}\n\x1e{\x1e{"n":2}\n'))).toMatchObject({
      values: [{ n: 1n }],
      error: { code: 'invalid_json', record: 2 },
    });
  });
});

it.for(['', '\x1e'])('refuses a value that never ends, at the limit', async (lead) => {
  const { state, source } = endless((index) => (index === 0 ? `${lead}[` : '1,1,1,1,1,'));
  const { error } = await outcome(readValues(w.json(), source, { limits: { input: 1000 } }));
  expect([error?.code, state]).toEqual(['input_limit', { given: 101, released: true }]);
});

it.for(['', '\x1e'])('reads each value as a document of its own', async (lead) => {
  const serializer = w.createSerializer(jsonNet({ preserveReferences: 'objects' }));
  const text = `${lead}{"$id":"1","n":1}${lead}{"$id":"1","n":2}`;
  expect(await collect(readValues(Row, text, { serializer }))).toEqual([{ n: 1n }, { n: 2n }]);
});
