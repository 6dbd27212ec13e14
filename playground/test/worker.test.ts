import { expect, it } from 'vitest';
import { buildWorker } from '../scripts/build.js';
import { unpack } from '../src/worker/jobs.js';
import { throughNative } from '../src/worker/native.js';

it("reaches none of Node's globals through the command's code", async () => {
  expect((await buildWorker()).match(/\b(Buffer|process)\.\w+/g)).toBeNull();
});

it('refuses half a character, which UTF-8 would replace', async () => {
  const original = { name: 'a.json', content: '[\n"\ud83d"]', dialect: 'strict', encoding: undefined } as const;
  await expect(unpack(original)).rejects.toMatchObject({ fault: { place: { line: 2, column: 2, offset: 3 } } });
});

it('lets the built-in functions open only the strings that an edit is in', () => {
  const original = String.raw`{"v":1.0,"a":"{\"s\":\"old\",\"n\":2.50}","b":"{\"n\":2.50}"}`;
  expect(throughNative(original, original.replace('old', 'new'), false)).toBe(
    String.raw`{"v":1,"a":"{\"s\":\"new\",\"n\":2.5}","b":"{\"n\":2.50}"}`,
  );
});

it('does not blame them for indentation, line ends or a byte-order mark', () => {
  const text = '\ufeff{\r\n\t"a": [\r\n\t\t1\r\n\t]\r\n}\r\n';
  expect(throughNative(text, text, false)).toBe(text);
});

it('has them write only the records that were edited', () => {
  expect(throughNative('[1.0]\n\n[2.0]\n', '[1.0]\n\n[3.0]\n', true)).toBe('[1.0]\n\n[3]\n');
});
