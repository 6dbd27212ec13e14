import * as w from '@wirefit/core';
import { readArray, readMembers, type ReadArrayOptions } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { atEverySplit, collect, outcome, withBadBytes } from './support.js';

const N = w.int64();

const read = (input: string | Uint8Array, options: ReadArrayOptions<never, never, never> = {}) =>
  atEverySplit(input, (chunks, onError) => readMembers(N, chunks, { ...options, onError }));

describe('readMembers', () => {
  it('gives each name as it is decoded, in the order of the text, and as often as it comes', async () => {
    const text = String.raw`{"2":9007199254740993, "1" : 1,"__proto__":2,"\u00e9\"}":3,"":4,"2":5}`;
    expect((await read(text)).values).toEqual([
      ['2', 9007199254740993n],
      ['1', 1n],
      ['__proto__', 2n],
      ['é"}', 3n],
      ['', 4n],
      ['2', 5n],
    ]);
  });

  it('follows a path, and checks what is around it', async () => {
    const options = { path: ['pages', 1] };
    expect(await read('{"a":{"x":0},"pages":[{"y":0},{"z":1}],"b":[]}', options)).toEqual({
      values: [['z', 1n]],
      handled: [],
      thrown: undefined,
    });
    expect(await read('{"pages":[0,{"z":1}],"b":[}', options)).toMatchObject({
      values: [['z', 1n]],
      thrown: '- invalid_json /b/0 1:27 @26',
    });
    expect((await read('{"pages":[{}]}', options)).thrown).toBe('- missing_member /pages/1 1:10 @9');
  });

  it('reads the names of a dialect', async () => {
    expect((await read("{a:1,/* c */'b':2,}", { dialect: 'lenient' })).values).toEqual(
      Object.entries({ a: 1n, b: 2n }),
    );
  });

  it("hands over a bad value with the member's name in its path, and goes on", async () => {
    const input = withBadBytes('{"a":1,\n"b":null,"c":[1,2,3,4,5,6],"d":"%","e":2}');
    expect(await read(input, { limits: { input: 8 } })).toEqual({
      values: Object.entries({ a: 1n, e: 2n }),
      handled: [
        ['2 wrong_type /b 2:5 @12', 'null'],
        ['3 input_limit /c 2:14 @21', '[1,2,3,4'],
        ['4 invalid_encoding /d 2:33 @40', '"\ufffd"'],
      ],
      thrown: undefined,
    });
  });

  it.for(['{"a":1,"b":23', '{"a":1,"b"}', '{"a":1,"b":}', '{"a":1,}', '{"a":1 "b":2}', '{"a":1}}'])(
    'throws where parse does in %s',
    async (text) => {
      const { values, error } = await outcome(readMembers(N, text, { onError() {} }));
      const whole = w.safeParse(w.record(N), text);
      expect(values).toEqual([['a', 1n]]);
      expect(error?.issues).toEqual(!whole.ok && whole.error.issues);
    },
  );

  it('refuses a repeated name if the serializer does', async () => {
    const serializer = w.createSerializer({ duplicates: 'error' });
    expect((await read('{"a":1,"a":2}', { serializer })).thrown).toBe('2 duplicate_member /a 1:8 @7');
  });

  it('names readArray for an array', async () => {
    expect((await outcome(readMembers(N, '[1]'))).error?.message).toBe(
      'Expected an object, found an array (line 1, column 1). For the items of an array, use readArray().',
    );
  });
});

describe.each<[string, (...args: Parameters<typeof readArray>) => AsyncIterable<unknown>]>([
  ['readArray', readArray],
  ['readMembers', readMembers],
])('null for %s', (_, reader) => {
  const lenient = (text: string, path: string[]) =>
    atEverySplit(text, (chunks) => reader(N, chunks, { path, nullAsEmpty: true }));

  it('is an error that names the option', async () => {
    const { error } = await outcome(reader(N, '{"rows":null}', { path: ['rows'] }));
    expect([error?.code, error?.hint]).toEqual(['wrong_type', expect.stringContaining('`nullAsEmpty: true`')]);
  });

  it('is empty with the option', async () => {
    const empty = { values: [], handled: [], thrown: undefined };
    expect(await lenient('null', [])).toEqual(empty);
    expect(await lenient('{"rows": null ,"next":1}', ['rows'])).toEqual(empty);
  });

  it.for([
    ['{"data":null}', '- wrong_type /data 1:9 @8'],
    ['{"data":{}}', '- missing_member /data/rows 1:9 @8'],
    ['{"data":{"rows":false}}', '- wrong_type /data/rows 1:17 @16'],
    ['{"data":{"rows":null,"rows":null}}', '- duplicate_member /data/rows 1:22 @21'],
    ['{"data":{"rows":null}', '- invalid_json /data 1:22 @21'],
  ])('excuses nothing else, as in %s', async ([text, thrown]) => {
    expect((await lenient(text!, ['data', 'rows'])).thrown).toBe(thrown);
  });

  it('takes only a boolean', async () => {
    expect(() => collect(reader(N, 'null', { nullAsEmpty: 'yes' as never }))).toThrow('"nullAsEmpty" is not valid');
  });
});
