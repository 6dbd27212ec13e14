import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf } from '../outcomes.js';

const RELAXED: Record<string, [string, unknown][]> = {
  comments: [
    ['// a\n[1,/* b */2]// c', [1, 2]],
    ['{/**/"a"/*"*/:/***/"/* kept */"//\r}', { a: '/* kept */' }],
  ],
  trailingCommas: [
    ['[1,[2,],\n]', [1, [2]]],
    ['{"a":",]",}', { a: ',]' }],
  ],
  controlCharacters: [['{"a\tb":"c\r\nd\u0000"}', { 'a\tb': 'c\r\nd\0' }]],
  singleQuotes: [
    [`{'a':'say "b", it\\'s \\u0041\\\\'}`, { a: `say "b", it's A\\` }],
    [`["it's",'']`, ["it's", '']],
  ],
  bareNames: [['{a:1,$b_2 :{é:true},null:null}', { a: 1, $b_2: { é: true }, null: null }]],
};

describe.each(Object.entries(RELAXED))('the switch %s', (name, cases) => {
  it.each(cases)('reads %j, alone or in the lenient dialect', (text, value) => {
    expect(w.parse(w.json(), text, { dialect: { [name]: true } })).toEqual(value);
    expect(w.parse(w.json(), text, { dialect: 'lenient' })).toEqual(value);
  });

  it.each(cases)('is the only one that reads %j, and the error says what would', (text) => {
    for (const dialect of [undefined, 'strict', { ...w.lenient, [name]: false }] as const) {
      expect(errorOf(() => w.parse(w.json(), text, { dialect }))).toMatchObject({
        code: 'invalid_json',
        hint: "The lenient dialect accepts this: pass `dialect: 'lenient'`.",
      });
    }
  });

  it.each(cases)('applies to %j as a skipped member', (text) => {
    const outer = `{"skipped":${text}\n}`;
    expect(w.parse(w.object({}), outer, { dialect: 'lenient' })).toEqual({});
    expect(errorOf(() => w.parse(w.object({}), outer)).code).toBe('invalid_json');
  });
});

describe('the lenient dialect', () => {
  it.each([
    '[,]',
    '[1,,]',
    '{,}',
    '{"a":,}',
    '1,',
    '[1/**/2]',
    'tr/**/ue',
    '[1]/* open',
    '[1]/',
    '# a\n1',
    '// only',
    '[a]',
    '{a b:1}',
    '{a-b:1}',
    "'open",
    `'a"`,
    '[NaN]',
    '0x10',
    '+1',
    '.5',
    '01',
    '"\\x41"',
  ])('still refuses %j, and does not recommend itself', (text) => {
    const error = errorOf(() => w.parse(w.json(), text, { dialect: 'lenient' }));
    expect(error.code).toBe('invalid_json');
    expect(error.hint).not.toContain('lenient');
  });

  it('is not recommended for what it would refuse at the same place', () => {
    for (const text of ['[NaN]', '[1 2]', '{"a"}', '"\\x"'])
      expect(errorOf(() => w.parse(w.json(), text)).hint).not.toContain('lenient');
  });

  it('locates errors in the text as it was written', () => {
    const text = "/* one\ntwo */ {a: 'x\ny', /* c */ b: [1, 'z',],}";
    const error = errorOf(() => w.parse(w.object({ b: w.array(w.number()) }), text, { dialect: 'lenient' }));
    expect(error).toMatchObject({ path: ['b', 1], line: 3, column: 20, offset: text.indexOf("'z'") });
  });

  it("can be a serializer's default, which a call overrides", () => {
    const relaxed = w.createSerializer({ dialect: 'lenient' });
    expect(relaxed.parse(w.json(), '[1,]')).toEqual([1]);
    expect(issuesOf(() => relaxed.parse(w.json(), '[1,]', { dialect: 'strict' }))).toEqual(['invalid_json [1]']);
  });
});

describe('a grammar with scalars of its own', () => {
  const dialect: w.Grammar = {
    bareNames: true,
    scalars(text, start) {
      const hex = /^0x[\da-f]+/.exec(text.slice(start))?.[0];
      return hex === undefined ? undefined : { end: start + hex.length, json: BigInt(hex).toString() };
    },
  };

  it('is asked about values, and not about names or strings', () => {
    expect(w.parse(w.json(), '{0x1:[0xff,"0xff",7]}', { dialect })).toEqual({ '0x1': [255, '0xff', 7] });
  });

  it('has its answers checked by the model, and located', () => {
    expect(errorOf(() => w.parse(w.array(w.integer()), '[0x1,0xffffffffffffff]', { dialect }))).toMatchObject({
      code: 'inexact_number',
      path: [1],
      column: 6,
    });
  });
});
