import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { expect, test } from 'vitest';

const Model = w.object({ s: w.string() });
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);

const encodings: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

test.each(
  Object.keys(encodings).flatMap((name) => [
    [name, ''],
    [name, '\ufeff'],
  ]),
)('bytes() keeps %s and the mark %j', (name, mark) => {
  const encode = encodings[name]!;
  const doc = open(Model, encode(`${mark}{"u":"é😀","s":"a"}\r\n`));
  expect(Buffer.from(doc.bytes())).toEqual(encode(`${mark}{"u":"é😀","s":"a"}\r\n`));
  expect(Buffer.from(doc.bytes({ s: '日本' }))).toEqual(encode(`${mark}{"u":"é😀","s":"日本"}\r\n`));
});

test('bytes() keeps a legacy encoding, and escapes what that cannot hold', () => {
  const doc = open(Model, Buffer.from('{"u":"\x80\xe9","s":"a"}', 'latin1'), { encoding: 'windows-1252' });
  expect(Buffer.from(doc.bytes({ s: '€日' })).toString('latin1')).toBe('{"u":"\x80\xe9","s":"\x80\\u65e5"}');
});

test('bytes() of a string is UTF-8, with a lone surrogate as an escape', () => {
  expect(Buffer.from(open(Model, '{"s":"é\ud800"}').bytes()).toString()).toBe('{"s":"é\\ud800"}');
});
