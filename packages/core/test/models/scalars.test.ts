import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

describe('string and boolean', () => {
  it('never guesses from looks', () => {
    const looks = ['{"a":1}', '2031-03-04T05:06:07Z', '1', 'true', 'null'];
    expect(w.parse(w.array(w.string()), JSON.stringify(looks))).toEqual(looks);
    expect(w.parse(w.json(), JSON.stringify(looks))).toEqual(looks);
  });

  it('reads every escape, and lone surrogates', () => {
    expect(w.parse(w.string(), String.raw`"\"\\\/\b\f\n\r\t\u00E9\ud83d\ude00\ud800"`)).toBe('"\\/\b\f\n\r\té😀\ud800');
  });

  it('converts nothing in either direction', () => {
    const Pair = w.tuple([w.string(), w.boolean()]);
    expect(w.stringify(Pair, w.parse(Pair, '[ "a" , false ]'))).toBe('["a",false]');
    expect(issuesOf(() => w.parse(Pair, '[1,"true"]'))).toEqual(['wrong_type [0]', 'wrong_type [1]']);
    expect(issuesOf(() => w.stringify(Pair, untyped([1, 0])))).toEqual(['wrong_type [0]', 'wrong_type [1]']);
  });
});

describe('literal', () => {
  it.each(['a', '', 0, 1.5, true, false, null])('reads and writes %j', (value) => {
    expect(w.parse(w.literal(value), JSON.stringify(value))).toBe(value);
    expect(w.stringify(w.literal(value), value)).toBe(JSON.stringify(value));
  });

  it('goes by value and not by spelling', () => {
    expect(w.parse(w.tuple([w.literal('a'), w.literal(10)]), '["\\u0061",1.0e1]')).toEqual(['a', 10]);
  });

  it('tells another value from another kind', () => {
    const Ones = w.array(w.literal(1));
    expect(issuesOf(() => w.parse(Ones, '[2,"1",[1],{}]'))).toEqual([
      'wrong_value [0]',
      'wrong_type [1]',
      'wrong_type [2]',
      'wrong_type [3]',
    ]);
    expect(issuesOf(() => w.stringify(Ones, untyped([2, '1'])))).toEqual(['wrong_value [0]', 'wrong_type [1]']);
  });

  it.each([
    [2 ** 53, '9007199254740993'],
    [0, '1e-999'],
    [Number.MIN_VALUE, '1e999'],
  ])('of %s is not %s', (value, text) => {
    expect(issuesOf(() => w.parse(w.literal(value), text))).toEqual(['wrong_value']);
  });

  it.each([NaN, undefined, {}, 1n])('of %s fails when bound', (value) => {
    expect(issuesOf(() => w.parse(w.literal(untyped(value)), '1'))).toEqual(['invalid_model']);
  });
});

describe('enumeration', () => {
  const Sizes = w.array(w.enumeration(['S', 'M', 3, null]));

  it('reads and writes each listed value', () => {
    expect(w.stringify(Sizes, w.parse(Sizes, '["M",3,null,"S"]'))).toBe('["M",3,null,"S"]');
  });

  it('lists the choices, and takes no inherited name for one', () => {
    expect(issuesOf(() => w.parse(Sizes, '["s","toString","__proto__"]'))).toEqual([
      'wrong_value [0]',
      'wrong_value [1]',
      'wrong_value [2]',
    ]);
    expect(errorOf(() => w.stringify(Sizes, untyped(['XL']))).issues[0]!.message).toBe(
      'Expected "S", "M", 3 or null, found another string',
    );
  });

  it('fails when bound if it is empty', () => {
    expect(issuesOf(() => w.parse(w.enumeration([]), '1'))).toEqual(['invalid_model']);
  });
});

describe('isoDate', () => {
  it.each([
    ['2031-03-04T05:06:07Z', '2031-03-04T05:06:07.000Z'],
    ['2031-03-04t05:06:07.5z', '2031-03-04T05:06:07.500Z'],
    ['2031-03-04T05:06:07.1239999Z', '2031-03-04T05:06:07.123Z'],
    ['2031-03-01T00:15:00+05:30', '2031-02-28T18:45:00.000Z'],
    ['2032-02-29T23:00:00-01:00', '2032-03-01T00:00:00.000Z'],
    ['0001-01-01T00:00:00Z', '0001-01-01T00:00:00.000Z'],
  ])('reads %s and writes it in UTC', (text, utc) => {
    const date = w.parse(w.isoDate(), `"${text}"`);
    expect(date).toEqual(new Date(utc));
    expect(w.stringify(w.isoDate(), date)).toBe(`"${utc}"`);
  });

  it.each([
    '2031-03-04',
    '2031-03-04T05:06:07',
    '2031-02-29T00:00:00Z',
    '2100-02-29T00:00:00Z',
    '2031-04-31T00:00:00Z',
    '2031-13-01T00:00:00Z',
    '2031-03-04T24:00:00Z',
    '2031-03-04T05:06:07Z\n',
    'March 4, 2031',
  ])('refuses %j, though Date may take it', (text) => {
    expect(issuesOf(() => w.parse(w.isoDate(), JSON.stringify(text)))).toEqual(['wrong_value']);
  });

  it('writes only a Date that it could read', () => {
    const dates = [new Date(NaN), new Date('+010000-01-02'), untyped('2031-03-04T05:06:07Z')];
    expect(issuesOf(() => w.stringify(w.array(w.isoDate()), dates))).toEqual([
      'wrong_value [0]',
      'wrong_value [1]',
      'wrong_type [2]',
    ]);
  });

  it('holds a day as its midnight, and does not drop a time of day', () => {
    const Day = w.isoDate({ dateOnly: true });
    expect(w.parse(Day, '"1969-03-04"')).toEqual(new Date('1969-03-04T00:00:00Z'));
    expect(w.stringify(Day, new Date('1969-03-04T00:00:00Z'))).toBe('"1969-03-04"');
    expect(issuesOf(() => w.stringify(Day, new Date('1969-03-04T00:00:01Z')))).toEqual(['wrong_value']);
  });
});

describe('json', () => {
  it('leaves out a member that is undefined', () => {
    expect(w.stringify(w.json(), { a: undefined, b: [null], c: undefined })).toBe('{"b":[null]}');
  });

  it.each([undefined, NaN, () => 1, Symbol('s'), new Date(0), new Map(), new Uint8Array(1), new (class {})()])(
    'refuses %o, which JSON.stringify would change',
    (value) => {
      expect(issuesOf(() => w.stringify(w.json(), { a: [untyped(value)] }))).toEqual(['wrong_type a[0]']);
    },
  );
});
