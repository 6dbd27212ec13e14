import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

function utf32(text: string): Buffer {
  const points = Array.from(text, (char) => char.codePointAt(0)!);
  const bytes = Buffer.alloc(points.length * 4);
  points.forEach((point, i) => bytes.writeUInt32LE(point, i * 4));
  return bytes;
}

const FORMS: Record<string, (text: string) => Buffer> = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
};
const Names = w.array(w.string());

describe.each(Object.entries(FORMS))('%s', (encoding, encode) => {
  describe.each([
    ['with a BOM', '\ufeff'],
    ['without a BOM', ''],
  ])('%s', (_, bom) => {
    it.each(['1', '""', '"一"', '"\u0100"', '\r\n{"é":["😀","\ufeff\ufffd"]}\r\n'])(
      'reads %j, detected or stated',
      (text) => {
        expect(w.parse(w.json(), encode(bom + text))).toEqual(JSON.parse(text));
        expect(w.parse(w.json(), encode(bom + text), { encoding })).toEqual(JSON.parse(text));
      },
    );

    it.each(['\n', '\r\n', '\r'])('counts lines that end in %j, and columns in UTF-16 units', (end) => {
      expect(errorOf(() => w.parse(Names, encode(`${bom}[${end}${end}"é😀",1]`)))).toMatchObject({
        path: [1],
        line: 3,
        column: 7,
      });
    });
  });

  it('reads a long text', () => {
    const names = ['aé一😀'.repeat(20_000)];
    expect(w.parse(Names, encode(JSON.stringify(names)))).toEqual(names);
  });

  it.each([3, 70_000])('names the offset of a character that is cut off after %i others', (count) => {
    const whole = encode(`"${'é'.repeat(count)}`);
    const error = errorOf(() => w.parse(w.string(), Buffer.concat([whole, encode('😀').subarray(0, 3)])));
    expect(error).toMatchObject({ code: 'invalid_encoding', line: 1, column: count + 2 });
    expect(error.message).toContain(`offset ${whole.length} are not valid ${encoding.toUpperCase()}`);
  });
});

describe('a string', () => {
  it('may start with one BOM, which takes no column', () => {
    expect(w.parse(Names, '\ufeff["a"]')).toEqual(['a']);
    expect(errorOf(() => w.parse(Names, '\ufeff[1]'))).toMatchObject({ column: 2, offset: 1 });
    expect(errorOf(() => w.parse(Names, '\ufeff\ufeff[]')).message).toContain('U+FEFF');
  });

  it('that was UTF-16 decoded as UTF-8 gets a hint that says so', () => {
    expect(errorOf(() => w.parse(Names, FORMS['utf-16le']!('["a"]').toString())).hint).toContain('UTF-16');
  });
});

describe('bytes', () => {
  const latin = Buffer.from('[\n"caf\xe9 \x80"]', 'latin1');

  it('in a legacy encoding get an error that names the offset and the option', () => {
    expect(errorOf(() => w.parse(Names, latin)).message).toMatchInlineSnapshot(
      `"The bytes at offset 6 are not valid UTF-8 (line 2, column 5). If it was saved in another encoding, name that in the \`encoding\` option, such as "windows-1252"."`,
    );
    expect(w.parse(Names, latin, { encoding: 'windows-1252' })).toEqual(['café €']);
    expect(w.createSerializer({ encoding: 'windows-1252' }).parse(Names, latin)).toEqual(['café €']);
  });

  it.each([
    ['an overlong form', '22 c0af 22', 1],
    ['a stray continuation', '22 61 80 22', 2],
    ['a surrogate in UTF-8', '22 eda080 22', 1],
    ['a point beyond Unicode in UTF-8', '22 f4908080 22', 1],
    ['a bad byte after a BOM', 'efbbbf 22 ff 22', 4],
    ['a lone surrogate in UTF-16', '2200 00d8 2200', 2],
    ['a surrogate in UTF-32', '22000000 00d80000 22000000', 4],
    ['a point beyond Unicode in UTF-32', '00000022 00110000 00000022', 4],
  ])('with %s are never replaced', (_, hex, offset) => {
    const error = errorOf(() => w.parse(w.string(), Buffer.from(hex.replaceAll(' ', ''), 'hex')));
    expect(error).toMatchObject({ code: 'invalid_encoding', message: expect.stringContaining(`offset ${offset} `) });
  });

  it('go by their BOM before what was stated', () => {
    expect(w.parse(Names, FORMS['utf-16be']!('\ufeff["é"]'), { encoding: 'windows-1252' })).toEqual(['é']);
  });

  it('of gzip are named as that', () => {
    expect(errorOf(() => w.parse(Names, new Uint8Array([0x1f, 0x8b, 8, 0]))).hint).toContain('gzip');
  });

  it('can be a view into a larger buffer, which is left unchanged', () => {
    const all = new TextEncoder().encode('xx["é"]xx');
    expect(w.parse(Names, all.subarray(2, -2))).toEqual(['é']);
    expect(new TextDecoder().decode(all)).toBe('xx["é"]xx');
  });

  it('cannot be read in an encoding that does not exist', () => {
    expect(issuesOf(() => w.parse(Names, latin, { encoding: 'utf-9' }))).toEqual(['invalid_option']);
  });
});

describe('other input', () => {
  it.each([[undefined], [null], [1], [['a']], [new ArrayBuffer(1)]])('such as %o is refused', (input) => {
    expect(issuesOf(() => w.parse(Names, untyped(input)))).toEqual(['wrong_type']);
  });

  it.each(['', ' \r\n', '\ufeff', new Uint8Array(0)])('that is empty is named as that (%#)', (input) => {
    expect(errorOf(() => w.parse(Names, input))).toMatchObject({ code: 'invalid_json', hint: 'The input is empty.' });
  });
});

it.each([
  ['windows-949', [0x8c, 0x63], '\ub620'],
  ['big5', [0x87, 0x40], '\u43f0'],
  ['gbk', [0xa8, 0xbf], '\u01f9'],
])('a character that the runtime may lack in %s is right or refused', (encoding, bytes, character) => {
  const result = w.safeParse(w.string(), Uint8Array.from([34, 97, ...bytes, 34]), { encoding });
  expect([`a${character}`, 'invalid_encoding']).toContain(result.ok ? result.value : result.error.code);
});

it('the common part of windows-949 is read', () => {
  expect(w.parse(w.string(), Uint8Array.from([34, 0xb0, 0xa1, 34]), { encoding: 'windows-949' })).toBe('\uac00');
});
