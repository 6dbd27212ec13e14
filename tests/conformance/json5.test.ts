import * as w from '@wirefit/core';
import { applyPatch, edit, open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { keepUnknown } from '@wirefit/extension-data';
import { raw, rawMembers, sourced } from '@wirefit/raw';
import { readArray } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/outcome.js';

const json5 = { dialect: 'json5' } as const;
const read = (text: string) => w.parse(w.json(), text, json5);

it.each<[string, unknown]>([
  ['[0xff, -0X10, .5, 5., +1, 5.e1, -0x0]', [255, -16, 0.5, 5, 1, 50, -0]],
  ['0xffffffffffffffff', 2n ** 64n - 1n],
  ['[NaN, -NaN, Infinity, +Infinity, -Infinity]', [NaN, NaN, Infinity, Infinity, -Infinity]],
  ["'a\\\nb\\\r\nc\\x41\\v\\0\\q\\'\"\t'", 'abcA\v\0q\'"\t'],
  ['{ $é_1: 1, \\u0061b: 2, NaN: 3, }', { $é_1: 1, ab: 2, NaN: 3 }],
  ['\u00a0[1\v,// c\u20282\ufeff,\u2003]', [1, 2]],
])('reads %j', (text, value) => expect(read(text)).toEqual(value));

it.each([
  '010',
  '0x',
  '.',
  '+-1',
  '1e',
  'Infinit',
  'NaNa',
  "'a\nb'",
  "'\\1'",
  "'\\00'",
  "'\\xg1'",
  "'\\u004\\\n1'",
  "'\\u004\\a'",
  '{1a: 1}',
  '{\\u0020: 1}',
  '[,]',
])('refuses %j', (text) => expect(errorOf(() => read(text)).code).toBe('invalid_json'));

it('locates an error in the text as it was written', () => {
  const error = errorOf(() => w.parse(w.record(w.string()), "{a: 'x\\\ny', b: 0xff}", json5));
  expect(error).toMatchObject({ path: ['b'], line: 2, column: 8 });
});

it('is named by the hint of another dialect', () => {
  for (const text of ['[0xff]', '[NaN]', '[-Infinity]', "{a: 1, b: '\\x41'}"])
    expect(errorOf(() => w.parse(w.json(), text, { dialect: 'lenient' })).hint).toContain("`dialect: 'json5'`");
  expect(errorOf(() => w.parse(w.json(), '{\u00a0}')).hint).toContain("`dialect: 'lenient'`");
  expect(w.parse(w.json(), '{\u00a0"a":1\u00a0,\u00a0}', { dialect: 'lenient' })).toEqual({ a: 1 });
});

describe('a number that is not finite', () => {
  it('is read as a double, or passed over', () => {
    const model = w.object({ a: w.number(), b: w.array(w.number()) });
    expect(w.parse(model, '{x: NaN, a: NaN, y: [-Infinity], b: [Infinity]}', json5)).toEqual({ a: NaN, b: [Infinity] });
  });

  it.each<w.Model<any>>([w.integer(), w.int64(), w.bigint(), w.decimal(), w.epoch('s')])(
    'is refused by $kind',
    (model) => {
      for (const text of ['NaN', '-Infinity'])
        expect(errorOf(() => w.parse(model, text, json5)).code).toBe('wrong_value');
    },
  );

  it('is not rounded, and is shown by JSON.stringify as a string', () => {
    expect(w.parse(w.array(w.number({ round: true })), '[-Infinity, -1e999]', json5)).toEqual([
      -Infinity,
      -Number.MAX_VALUE,
    ]);
    expect(JSON.stringify(w.parse(raw(), '[NaN, -Infinity]', json5))).toBe('["NaN","-Infinity"]');
  });

  it('never reaches the output, also from kept text', () => {
    const wire = w.createSerializer(json5);
    const rewrite = (model: w.Model<any>) => () => wire.stringify(model, wire.parse(model, '{a: NaN}'));
    const keeping = w.scoped(w.object({}), { unknownMembers: keepUnknown });
    for (const model of [w.json(), raw(), keeping, w.object({ rest: rawMembers() }), sourced(w.object({}))])
      expect(rewrite(model)).toThrow(w.WireError);
  });
});

describe('editing', () => {
  const text = "{\n  // c\n  loss: NaN,\n  list: [-Infinity, 0xff, .5],\n  note: 'a\\\n b',\n  step: +1,\n}";

  it.each<[string, w.Model<any>]>([
    ['json()', w.json()],
    ['declared numbers', w.object({ loss: w.number(), list: w.array(w.number()), step: w.integer() })],
    ['kept members', w.scoped(w.object({ step: w.integer() }), { unknownMembers: keepUnknown })],
    ['raw members', w.object({ step: w.integer(), rest: rawMembers() })],
  ])('keeps what is untouched, under %s', (_, model) => {
    expect(edit(model, text, (value) => void (value.step = 2), json5)).toBe(text.replace('+1', '2'));
  });

  it('moves numbers with their spelling, and lists them as changes', () => {
    const document = open(w.object({ list: w.array(w.number()) }), text, json5);
    document.value.list.reverse().push(NaN);
    expect(document.text()).toBe(text.replace('-Infinity, 0xff, .5', '.5, 0xff, -Infinity, NaN'));
    expect(document.changes().at(-1)).toEqual({ op: 'add', path: '/list/3', value: NaN });
  });

  it('keeps a string’s escapes, unless what follows would spoil one', () => {
    expect(edit(w.string(), "'\\x41bc\\\nd'", (value) => `${value}e`, json5)).toBe("'\\x41bc\\\nde'");
    expect(applyPatch("'a\\0'", [{ op: 'replace', path: '', value: 'a\u00001' }], json5)).toBe("'a\\u00001'");
  });

  it('puts no NaN into a string of strict JSON', () => {
    const strict = String.raw`{x: NaN, body: "{\"n\":1}"}`;
    const model = w.object({ body: embedded(w.object({ n: w.number() })) });
    expect(errorOf(() => edit(model, strict, (value) => void (value.body.n = NaN), json5)).code).toBe('wrong_value');
    expect(errorOf(() => applyPatch(strict, [{ op: 'copy', from: '/x', path: '/body/n' }], json5)).code).toBe(
      'wrong_value',
    );
  });

  it('does not take an overflow for Infinity', () => {
    const addFirst = (list: any) => void list.unshift(0);
    expect(edit(w.json(), '[1e400, +Infinity]', addFirst, json5)).toBe('[0, 1e400, +Infinity]');
  });

  it('indents no line of a string that moves, also after a comment that U+2028 ends', () => {
    const source = '{\n  a: [// c\u2028"x\\\n  y"\n  ],\n  b: {\n    c: 1\n  }\n}';
    expect(read(applyPatch(source, [{ op: 'move', from: '/a', path: '/b/a' }], json5))).toEqual({
      b: { c: 1, a: ['x  y'] },
    });
  });

  it('reaches into a string', () => {
    const model = w.object({ body: embedded(w.object({ n: w.number() })) });
    expect(edit(model, '{body: "{n: 0x1, m: NaN}"}', (value) => void (value.body.n = 2), json5)).toBe(
      '{body: "{n: 2, m: NaN}"}',
    );
  });
});

it('is streamed, wherever the chunks end', async () => {
  const text = "[\u00a0NaN, 'a\\\r\nb', // c\u2028 {a: 0x1f,}, +.5\u00a0,]";
  const items: any[] = [];
  for await (const item of readArray(w.json(), Array.from(text), json5)) items.push(item);
  expect(items).toEqual([NaN, 'ab', { a: 31 }, 0.5]);
});
