import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/testing/scratch.js';
import { jsonText } from './arbitrary-json.js';
import { printed, wirefit } from './wirefit.js';

const EVENT = String.raw`{ "v":1.0, "body":"{\"id\": 9007199254740993, \"status\": \"new\", \"url\": \"a\\/b\"}" }`;

const get = async (stdin: string, ...args: string[]) => String(await printed(['get', '-', ...args], { stdin }));
const set = async (stdin: string, ...args: string[]) => String(await printed(['set', '-', ...args], { stdin }));
const pack = async (original: string, stdin: string, ...args: string[]) =>
  String(await printed(['pack', '-', '--like', 'old', ...args], { stdin, files: { old: original } }));

describe('unpack and get', () => {
  it('expands embedded JSON, and keeps digits and order', async () => {
    const stdin = String.raw`{"2":2.50,"1":"{\"a\":\"[1e999]\",\"b\":\"12\"}","e":[{}]}`;
    expect(String(await printed(['unpack', '-'], { stdin }))).toMatchInlineSnapshot(`
      "{
        "2": 2.50,
        "1": {
          "a": [
            1e999
          ],
          "b": "12"
        },
        "e": [
          {}
        ]
      }
      "
    `);
  });

  it('follows a pointer through strings', async () => {
    expect(await get(EVENT, '/body/id')).toBe('9007199254740993\n');
    expect(await get(EVENT, '/body/url')).toBe('"a/b"\n');
    expect(await get(EVENT, '/body/url', '--raw')).toBe('a/b\n');
    expect(await get('{"a/b":{"~1":{"":[7]}}}', '/a~1b/~01//0')).toBe('7\n');
    expect(await get('null', '')).toBe('null\n');
  });

  it.for([
    ['/body/nope', 'there is nothing at /body/nope: /body is an object with "id", "status", "url"'],
    ['/v/0', 'there is nothing at /v/0: /v is a number'],
    ['/toString', 'there is nothing at /toString: the root is an object with "v", "body"'],
  ] as const)('says where %s ends', async ([pointer, message]) => {
    expect(await wirefit(['get', '-', pointer], { stdin: EVENT })).toMatchObject({
      code: 1,
      err: `<stdin>: ${message}\n`,
    });
  });

  it.for(['body.id', '/a~2'])('refuses %s as a pointer', async (pointer) => {
    expect(await wirefit(['get', '-', pointer])).toMatchObject({
      code: 2,
      err: expect.stringContaining('not a JSON Pointer'),
    });
  });
});

describe('set', () => {
  it('changes nothing else', async () => {
    expect(await set(EVENT, '/body/status', '"paid"')).toBe(EVENT.replace('new', 'paid'));
    expect(await set(EVENT, '/body/status', '12', '--string')).toBe(EVENT.replace('new', '12'));
    expect(await set(EVENT, '/body/id', '-1.10')).toBe(EVENT.replace('9007199254740993', '-1.10'));
    expect(await set(EVENT, '/v', '1.00')).toBe(EVENT.replace('1.0', '1.00'));
    expect(await set(EVENT, '/v', 'null')).toBe(EVENT.replace('1.0', 'null'));
    expect(await set('[1]\n', '', 'null')).toBe('null\n');
  });

  it('adds members and items', async () => {
    expect(await set('{"a": 1, "b": 2}', '/__proto__', '3')).toBe('{"a": 1, "b": 2, "__proto__": 3}');
    expect(await set('{"a":"[1, 2]"}', '/a/-', '3')).toBe('{"a":"[1, 2, 3]"}');
    expect((await wirefit(['set', '-', '/3', '0'], { stdin: '[1]' })).code).toBe(1);
    expect((await wirefit(['set', '-', '/a/b', '0'], { stdin: '{}' })).code).toBe(1);
  });

  it('keeps an object in the string that held one, and takes a scalar as it is', async () => {
    expect(await set('{"a":"[1]"}', '/a', '{"b":2}')).toBe(String.raw`{"a":"{\"b\":2}"}`);
    expect(await set('{"a":"[1]"}', '/a', '5')).toBe('{"a":5}');
    expect(await set('{"a":"[1]"}', '/a', '"[ 2 ]"')).toBe('{"a":"[ 2 ]"}');
  });

  it('edits under base64 and gzip', async () => {
    const result = JSON.parse(await set(`["${gzipSync('{"a": 1, "b": 2.0}').toString('base64')}"]`, '/0/a', '5'));
    expect(String(gunzipSync(Buffer.from(result[0], 'base64')))).toBe('{"a": 5, "b": 2.0}');
  });

  it('changes only what differs when it sets an object over another', async () => {
    const original = '{a: {\n  b: 1.0, // one\n  c: "[1]",\n}}';
    expect(await set(original, '/a', '{"c":[2],"b":1.0}', '--lenient')).toBe(original.replace('[1]', '[2]'));
  });

  it('edits under an encoding that is inside a string, and leaves it alone if nothing changes', async () => {
    const wrap = (text: string) => JSON.stringify([JSON.stringify(Buffer.from(text).toString('base64'))]);
    expect(await set(wrap('{"a": "[1]"}'), '/0/a/-', '2')).toBe(wrap('{"a": "[1,2]"}'));
    const zipped = `["${gzipSync('{"a":1}', { level: 1 }).toString('base64')}"]`;
    expect(await set(zipped, '/0/a', '1')).toBe(zipped);
  });

  it('refuses a result that is too deep to be read', async () => {
    const deep = '['.repeat(512) + ']'.repeat(512);
    expect(await wirefit(['set', '-', '/0', deep], { stdin: '[1]' })).toMatchObject({
      code: 1,
      err: expect.stringMatching(/^<stdin>:1:2: The nesting is deeper/),
    });
    const stdin = `["${Buffer.from('[1]').toString('base64')}"]`;
    expect((await wirefit(['set', '-', '/0/0', deep], { stdin })).code).toBe(1);
  });

  it('keeps comments with --lenient', async () => {
    expect(await set("{ a: 1, // one\n b: 'x', }", '/a', '2', '--lenient')).toBe("{ a: 2, // one\n b: 'x', }");
  });

  it('does not guess that a word is a string', async () => {
    const { code, err } = await wirefit(['set', '-', '/a', 'paid'], { stdin: '{}' });
    expect([code, err]).toEqual([2, expect.stringContaining('add --string')]);
  });
});

describe('--write', () => {
  it('replaces the file behind a link in one step, and keeps its mode', async () => {
    const folder = scratchFolder({ 'a.json': EVENT });
    const [file, link] = [join(folder, 'a.json'), join(folder, 'link.json')];
    chmodSync(file, 0o664);
    symlinkSync(file, link);
    const before = statSync(file);
    expect(await printed(['set', link, '/body/status', '"paid"', '--write'])).toHaveLength(0);
    expect(readFileSync(file, 'utf8')).toBe(EVENT.replace('new', 'paid'));
    expect(statSync(file).mode).toBe(before.mode);
    expect(statSync(file).ino).not.toBe(before.ino);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readdirSync(folder).sort()).toEqual(['a.json', 'link.json']);
  });

  it('leaves the file alone when nothing changes or the edit fails', async () => {
    const file = join(scratchFolder({ 'a.json': EVENT }), 'a.json');
    const { ino } = statSync(file);
    await printed(['set', file, '/v', '1.0', '--write']);
    expect((await wirefit(['set', file, '/x/y', '1', '--write'])).code).toBe(1);
    expect([statSync(file).ino, readFileSync(file, 'utf8')]).toEqual([ino, EVENT]);
  });

  it('replaces the original for pack', async () => {
    const { folder } = await wirefit(['pack', '-', '--like', 'a', '-w'], { stdin: '[[2]]', files: { a: '[ "[1]" ]' } });
    expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('[ "[2]" ]');
  });

  it('refuses standard input', async () => {
    expect((await wirefit(['set', '-', '/a', '1', '--write'], { stdin: '{}' })).code).toBe(2);
  });
});

describe('pack', () => {
  it('makes only the edit', async () => {
    expect(await pack(EVENT, (await get(EVENT, '')).replace('new', 'paid'))).toBe(EVENT.replace('new', 'paid'));
  });

  it('takes neither order nor escapes for an edit', async () => {
    expect(
      await pack(EVENT, String.raw`{"body":{"url":"\u0061/b","status":"new","id":9007199254740993},"v":1.0}`),
    ).toBe(EVENT);
  });

  it('keeps each item as it was spelled when items are moved, removed and edited at once', async () => {
    const original = '[{"id":1,"b":"[1 ]"},{"id":2,"b":[2]},{"id":3,"b":"[ 3]"}]';
    expect(await pack(original, '[{"id":3,"b":[4]},{"id":2,"b":[5]}]')).toBe('[{"id":3,"b":"[ 4]"},{"id":2,"b":[5]}]');
  });

  it('packs a new value as its neighbours are packed', async () => {
    expect(await pack('[{"b":"[1]"},{"b":null}]', '[{"b":[1]},{"b":[2]},{"b":[3],"c":[4]}]')).toBe(
      '[{"b":"[1]"},{"b":"[2]"},{"b":"[3]","c":[4]}]',
    );
    expect(await set('[{"b":"[1]"},{}]', '/1/b', '[2]')).toBe('[{"b":"[1]"},{"b":"[2]"}]');
  });

  it('replaces an item that has a repeated name', async () => {
    expect(await pack('[{"a":[1],"a":{}}]', '[[]]')).toBe('[[]]');
  });

  it('keeps a renamed member packed', async () => {
    expect(await pack('{"a":"[1]"}', '{"b":[1]}')).toBe('{"b":"[1]"}');
  });

  it('keeps a renamed member in its place, with its comment', async () => {
    expect(await pack('{a: 1.0, // why\n b: 2}', '{"b":2,"c":1.0}', '--lenient')).toBe('{c: 1.0, // why\n b: 2}');
  });

  it('knows an item by values at any depth and index, and takes its comment along', async () => {
    const original = '[\n  [[1, 2]], // low\n  "[[3, 4]]" // high\n]';
    expect(await pack(original, '[[[0,3,4]]]', '--lenient')).toBe('[\n  "[[0, 3, 4]]" // high\n]');
  });

  it('does not take an item that stayed for an equal one before it', async () => {
    expect(await pack('[[1],[1],"[2]"]', '[[0,1],[1],[]]')).toBe('[[0,1],[1],"[]"]');
  });

  it('locates a mistake in the edited file', async () => {
    const { code, err } = await wirefit(['pack', 'new', '--like', 'old'], { files: { new: '{\n"a": }', old: '{}' } });
    expect([code, err]).toEqual([1, expect.stringMatching(/^new:2:6: /)]);
  });

  it('handles a long array that is reversed and edited throughout', async () => {
    const items = Array.from({ length: 1000 }, (_, id) => ({ id, body: { n: 0 } }));
    const packed = (list: typeof items) =>
      JSON.stringify(list.map(({ id, body }) => ({ id, body: JSON.stringify(body) })));
    const edited = items.map(({ id }) => ({ id, body: { n: 1 } })).reverse();
    expect(await pack(packed(items), JSON.stringify(edited))).toBe(packed(edited));
  });

  it('returns any document as it was, and gives it the content of any other', async () => {
    const content = async (text: string) => w.parse(w.json(), await get(text, ''));
    const property = fc.asyncProperty(jsonText, jsonText, async (original, other) => {
      expect(await pack(original, await get(original, ''))).toBe(original);
      expect(await content(await pack(original, await get(other, '')))).toEqual(await content(other));
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

describe('NDJSON', () => {
  const LINES = '\ufeff{"id":1, "b":"[1]"}\r\n\r\n{"id":2, "b":"[2]"}\r\n7';

  it('counts as an array of its records', async () => {
    expect(JSON.parse(await get(LINES, ''))).toEqual([{ id: 1, b: [1] }, { id: 2, b: [2] }, 7]);
    expect(await get(LINES, '/1/b/0')).toBe('2\n');
    expect((await wirefit(['get', '-', '/3'], { stdin: LINES })).err).toContain('an array of length 3');
  });

  it('changes only the record that is edited', async () => {
    expect(await set(LINES, '/1/b/0', '5')).toBe(LINES.replace('[2]', '[5]'));
    expect(await set(LINES, '/2', 'null')).toBe(LINES.replace('7', 'null'));
    expect(await set(LINES, '/-', '{"b":[3]}')).toBe(`${LINES}\r\n{"b":"[3]"}`);
    expect(await pack(LINES, await get(LINES, ''))).toBe(LINES);
  });

  it('edits one record of many, and still checks the others', async () => {
    const lines = Array.from({ length: 100 }, (_, id) => `{"id": ${id}}\n`).join('');
    expect(await set(lines, '/70/id', '-1')).toBe(lines.replace('70', '-1'));
    expect(await set(lines, '/70', 'null')).toBe(lines.replace('{"id": 70}', 'null'));
    expect(await set(lines, '/-', 'null')).toBe(`${lines}null\n`);
    expect((await wirefit(['set', '-', '/0', '1'], { stdin: `${lines}{` })).err).toMatch(/^<stdin>:101:2: /);
  });

  it('lets records be removed and moved, in an array or in lines', async () => {
    expect(await pack(LINES, '[7,{"id":1,"b":[1]}]')).toBe('\ufeff7\r\n{"id":1, "b":"[1]"}');
    expect(await pack('1\n2\n3\n', '3\n1\n')).toBe('3\n1\n');
  });

  it('locates a bad record, and refuses a root that is no array', async () => {
    expect((await wirefit(['set', '-', '/0', '1'], { stdin: '1\n\n{"a" 1}\n' })).err).toMatch(
      /^<stdin>:3:6: .*\n {2}3 \| \{"a" 1\}/,
    );
    expect((await wirefit(['set', '-', '', '{}'], { stdin: LINES })).code).toBe(1);
  });
});
