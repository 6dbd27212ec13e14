import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, untyped } from '../outcomes.js';

const d = (text: string) => new w.Decimal(text);
const codeOf = (model: w.Model<any>, text: string) => errorOf(() => w.parse(model, text)).code;

describe('a double printed with a fixed number of digits', () => {
  it('is read as that double', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true, min: 1e15 }), (value) => {
        expect(w.parse(w.number(), value.toExponential(16))).toBe(value);
      }),
    );
    expect(w.parse(w.json(), '5.9721900000000004E+24')).toBe(5.97219e24);
  });

  it.each(['9.007199254740993e15', '5.9721899999999997e+24', '5.97219000000000039e+24', '5972190000000000400000000'])(
    'does not excuse %s',
    (text) => expect(codeOf(w.number(), text)).toBe('inexact_number'),
  );
});

describe('bigint', () => {
  it('holds any integer', () => {
    fc.assert(
      fc.property(fc.bigInt(), (value) => {
        expect(w.parse(w.bigint(), w.stringify(w.bigint(), value))).toBe(value);
      }),
    );
    expect(w.parse(w.bigint(), '1.5e30')).toBe(15n * 10n ** 29n);
    expect(w.stringify(w.bigint({ quoted: true }), 2n ** 64n)).toBe('"18446744073709551616"');
  });

  it('refuses a fraction, a wrong sign, a number and an endless exponent', () => {
    expect(codeOf(w.bigint(), '1.5')).toBe('wrong_value');
    expect(codeOf(w.bigint({ unsigned: true }), '-1')).toBe('wrong_value');
    expect(errorOf(() => w.stringify(w.bigint({ unsigned: true }), -1n)).code).toBe('wrong_value');
    expect(errorOf(() => w.stringify(w.bigint(), untyped(1))).code).toBe('wrong_type');
    expect(codeOf(w.bigint(), '1e999999999')).toBe('number_limit');
  });

  it('is named where int64 has no room', () => {
    expect(errorOf(() => w.parse(w.int64(), '1e30')).hint).toContain('bigint()');
  });
});

describe('json', () => {
  it('gives each exact number the plainest type that writes it back as it was', () => {
    const model = w.json({ numbers: 'exact' });
    const text = '[7,-0,0.1,1e+21,9007199254740992,1000000000000000000000,2.50,1e3,1.0,1e999]';
    const value = w.parse(model, text);
    expect(value).toEqual([7, -0, 0.1, 1e21, 2n ** 53n, 10n ** 21n, d('2.50'), d('1e3'), d('1.0'), d('1e999')]);
    expect(w.stringify(model, value)).toBe(text);
    expect(codeOf(w.json({ numbers: untyped('precise') }), '1')).toBe('invalid_option');
  });

  it('writes raw text where it finds some', () => {
    expect(w.stringify(w.json(), { a: [new w.RawJson('[1.0]')] })).toBe('{"a":[[1.0]]}');
  });
});

it('Decimal compares as the amounts do', () => {
  const scaled = fc.tuple(fc.integer({ min: -200, max: 200 }), fc.integer({ min: 0, max: 3 }));
  fc.assert(
    fc.property(scaled, scaled, ([a, p], [b, q]) => {
      expect(d(`${a}.0e${p}`).compare(d(`${b}e${q}`))).toBe(Math.sign(a * 10 ** p - b * 10 ** q));
    }),
  );
  expect([d('0.10').compare(0.1), d('2.5').compare(3n)]).toEqual([0, -1]);
  expect([d('-0').compare(d('0e5')), d('1e-999').compare(d('0')), d('-1e999').compare(d('-2'))]).toEqual([0, 1, -1]);
});

it('JSON.stringify shows what a value stands for, and rounds nothing', () => {
  const raw = new w.RawJson('{"a": [2.50, 9007199254740993, 1e999, "12345678901234567890"]}');
  expect(JSON.stringify([d('2.50'), raw])).toBe(
    '["2.50",{"a":[2.5,"9007199254740993","1e999","12345678901234567890"]}]',
  );
});

describe('range', () => {
  const fits = (model: w.Model<any>, texts: string[]) => texts.filter((text) => w.safeParse(model, text).ok);

  it('takes decimals as values and as bounds', () => {
    const price = w.range(w.decimal(), { min: 0, max: d('0.10000000000000000001') });
    expect(fits(price, ['-1e-999', '0.00', '0.10000000000000000001', '0.10000000000000000002'])).toEqual([
      '0.00',
      '0.10000000000000000001',
    ]);
    expect(errorOf(() => w.stringify(price, d('1'))).code).toBe('failed_check');
    expect(fits(w.range(w.decimal(), { max: Infinity, min: 1n }), ['0.9', '1e999'])).toEqual(['1e999']);
  });

  it('leaves out an exclusive bound, and says so', () => {
    const share = w.range(w.number(), { exclusiveMin: 0, exclusiveMax: d('1') });
    expect(fits(share, ['0', '1e-300', '0.999', '1'])).toEqual(['1e-300', '0.999']);
    expect(errorOf(() => w.parse(share, '1')).message).toContain('Expected a number above 0 and below 1');
    expect(w.shapeOf(share).checks).toEqual({ exclusiveMinimum: 0, exclusiveMaximum: 1 });
    expect(codeOf(w.range(w.number(), { min: 0, exclusiveMin: untyped(true) }), '1')).toBe('invalid_option');
    expect(codeOf(w.range(w.number(), { exclusiveMin: 1, max: 1 }), '1')).toBe('invalid_model');
  });
});
