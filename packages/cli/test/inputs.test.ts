import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { printed, wirefit } from './wirefit.js';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);

const SAVED: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE': utf16,
  'UTF-16LE with a BOM': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a BOM': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-32LE with a BOM': (text) => utf32(`\ufeff${text}`),
  'UTF-32BE': (text) => utf32(text).swap32(),
};

// U+0A41 and U+0100 hold the bytes of a UTF-16 line feed, across two characters.
describe.for([
  ['a document', '[\n  {"name": "Zoë \u0a41\u0100\u0a41", "body": "{\\"n\\": 1}"}\n]\n'],
  ['NDJSON', '{"name": "Zoë \u0a41\u0100\u0a41", "body": "{\\"n\\": 1}"}\n{"name": "😀"}\n'],
] as const)('%s', ([, text]) => {
  it.for(Object.entries(SAVED))('saved as %s gives the same results, and stays so', async ([, save]) => {
    const stdin = save(text);
    for (const command of ['infer', 'unpack', 'check']) {
      expect(await printed([command, '-'], { stdin })).toEqual(await printed([command, '-'], { stdin: text }));
    }
    const files = { edited: await printed(['unpack', '-'], { stdin }) };
    expect(await printed(['pack', 'edited', '--like', '-'], { stdin, files })).toEqual(stdin);
    expect(await printed(['set', '-', '/0/body/n', '2'], { stdin })).toEqual(save(text.replace('1', '2')));
  });

  it('may be compressed, and stays so', async () => {
    const stdin = gzipSync(text, { level: 1 });
    const files = { edited: await printed(['unpack', '-'], { stdin }) };
    expect(await printed(['pack', 'edited', '--like', '-'], { stdin, files })).toEqual(stdin);
    expect(String(gunzipSync(await printed(['set', '-', '/0/body/n', '2'], { stdin })))).toBe(text.replace('1', '2'));
  });

  it('may arrive a byte at a time', async () => {
    for (const bytes of [utf32(`\ufeff${text}`), gzipSync(text)]) {
      const stdin = Readable.from([...bytes].map((byte) => Buffer.of(byte)));
      expect(await printed(['unpack', '-'], { stdin })).toEqual(await printed(['unpack', '-'], { stdin: text }));
    }
  });

  it('is refused when its gzip is cut off', async () => {
    const { code, err } = await wirefit(['unpack', '-'], { stdin: gzipSync(text).subarray(0, -12) });
    expect([code, err]).toEqual([1, expect.stringContaining('<stdin>: The gzip data is damaged')]);
  });
});

it.for(['["café"]', '"café"\n1\n'])('asks for the code page of %j, and keeps it', async (text) => {
  const stdin = Buffer.from(text, 'latin1');
  const flags = ['--encoding', 'windows-1252'];
  for (const args of [
    ['get', '-', '/0'],
    ['set', '-', '/0', '1'],
  ]) {
    expect(await wirefit(args, { stdin })).toMatchObject({ code: 1, err: expect.stringContaining('with --encoding') });
  }
  expect(String(await printed(['get', '-', '/0', ...flags], { stdin }))).toBe('"café"\n');
  const files = { edited: String(await printed(['unpack', '-', ...flags], { stdin })).replace('caf', 'th') };
  expect(await printed(['pack', 'edited', '--like', '-', ...flags], { stdin, files })).toEqual(
    Buffer.from(text.replace('caf', 'th'), 'latin1'),
  );
});

describe('telling NDJSON from a document', () => {
  const unpacked = async (name: string, text: string, ...flags: string[]) =>
    JSON.parse(String(await printed(['unpack', name, ...flags], { files: { [name]: text } })));

  it('goes by the flag, then the name, then the first lines', async () => {
    expect(await unpacked('a.json', '1\n')).toBe(1);
    expect(await unpacked('a.jsonl', '1\n')).toEqual([1]);
    expect(await unpacked('a.ndjson', '')).toEqual([]);
    expect(await unpacked('a.json', '1\n', '--ndjson')).toEqual([1]);
    expect(await unpacked('a.ndjson', '[\n1]', '--no-ndjson')).toEqual([1]);
    expect(await unpacked('a.log', '\n1\n\n2')).toEqual([1, 2]);
  });

  it('takes no comment for a record', async () => {
    expect(await unpacked('a', '// first\n{a:1}\n/* and\nlast */', '--lenient')).toEqual({ a: 1 });
    expect(await unpacked('a', '// first\n{a:1}\n{a:2}', '--lenient')).toEqual([{ a: 1 }, { a: 2 }]);
  });

  it('reads no further than the record that get wants', async () => {
    async function* endless() {
      for (;;) yield Buffer.from('{"a":1}\n');
    }
    expect(String(await printed(['get', '-', '/50/a'], { stdin: endless() }))).toBe('1\n');
  });
});

it.for([
  ['{"a":1,}', [], 'pass --lenient.'],
  ['{}\n{}', ['--no-ndjson'], 'pass --ndjson.'],
  ['{\n}\n', ['--ndjson'], 'pass --no-ndjson'],
  ['['.repeat(600), [], 'read it from a program'],
  ['', [], 'The input is empty.'],
  ['```json\n{}\n```', [], 'Markdown code fence'],
  ['```json\n{}\n```', ['--ndjson'], 'Markdown code fence'],
] as const)('names the cure for input %# in the terms of the command', async ([stdin, flags, hint]) => {
  expect(await wirefit(['unpack', '-', ...flags], { stdin })).toMatchObject({
    code: 1,
    err: expect.stringContaining(hint),
  });
});
