import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

describe('number', () => {
  it.each([
    '0',
    '-0',
    '-0.0',
    '0e999',
    '1.5',
    '1E+2',
    '0.1',
    '9007199254740992',
    '9007199254740994',
    '1e23',
    '100000000000000000000',
    '1.7976931348623157e308',
    '5e-324',
  ])('reads %s', (text) => {
    expect(w.parse(w.number(), text)).toBe(Number(text));
  });

  it.each(['0.10000000000000000001', '9007199254740993.5', '3e-324'])(
    'takes the nearest double for the fraction %s',
    (text) => {
      expect(w.parse(w.number(), text)).toBe(Number(text));
    },
  );

  // 2^63 is a double, but one that is written back as 9223372036854776000.
  it.each([
    '9007199254740993',
    '-9007199254740993',
    '9007199254740993.0',
    '9.007199254740993e15',
    '90071992547409930e-1',
    '9223372036854775808',
  ])('refuses the integer %s, and names int64', (text) => {
    expect(errorOf(() => w.parse(w.number(), text))).toMatchObject({
      code: 'inexact_number',
      hint: expect.stringContaining('int64()'),
    });
  });

  it.each(['1e999', '-1e999', '1e-999', '1.8e308', '2e-324'])(
    'refuses %s, which is out of range, and names decimal',
    (text) => {
      expect(errorOf(() => w.parse(w.number(), text))).toMatchObject({
        code: 'inexact_number',
        hint: expect.stringContaining('decimal()'),
      });
    },
  );

  it('rounds to a finite double when told to', () => {
    expect(w.parse(w.array(w.number({ round: true })), '[9007199254740993,1e999,-1e999,1e-999]')).toEqual([
      2 ** 53,
      Number.MAX_VALUE,
      -Number.MAX_VALUE,
      0,
    ]);
  });

  it('keeps the sign of zero on write, which JSON.stringify drops', () => {
    expect(w.stringify(w.array(w.number()), [0, -0])).toBe('[0,-0]');
  });

  it.each([NaN, Infinity, -Infinity, '1', 1n, null, undefined])('refuses to write %s', (value) => {
    expect(issuesOf(() => w.stringify(w.array(w.number()), [1, untyped(value)]))).toEqual(['wrong_type [1]']);
  });
});

describe('integer', () => {
  it.each(['1.0', '1e3', '1.5e1', '100e-2', '9007199254740991', '-9007199254740991', '1.0000000000000000000000000'])(
    'reads %s',
    (text) => {
      expect(w.parse(w.integer(), text)).toBe(Number(text));
    },
  );

  it.each(['1.5', '1e-1', '1e-999', '1.0000000000000000001', '999999999999999.01', '4503599627370496.5'])(
    'refuses the fraction %s',
    (text) => {
      expect(issuesOf(() => w.parse(w.integer(), text))).toEqual(['wrong_value']);
    },
  );

  it.each(['9007199254740992', '-9007199254740992', '1e16', '1e999'])('refuses the unsafe %s', (text) => {
    expect(issuesOf(() => w.parse(w.integer(), text))).toEqual(['inexact_number']);
  });

  it('writes only safe whole numbers', () => {
    expect(w.stringify(w.array(w.integer()), [-2147483648, 2 ** 53 - 1])).toBe('[-2147483648,9007199254740991]');
    expect(issuesOf(() => w.stringify(w.array(w.integer()), [0.5, 2 ** 53, NaN]))).toEqual([
      'wrong_value [0]',
      'inexact_number [1]',
      'wrong_type [2]',
    ]);
  });
});

describe('int64', () => {
  it.each([
    ['7', 7n],
    ['-0', 0n],
    ['1.0', 1n],
    ['9007199254740993e1', 90071992547409930n],
    ['9223372036854775807', 2n ** 63n - 1n],
    ['-9223372036854775808', -(2n ** 63n)],
  ])('reads %s as a bigint, and writes it bare', (text, value) => {
    expect(w.parse(w.int64(), text)).toBe(value);
    expect(w.stringify(w.int64(), value)).toBe(String(value));
  });

  it.each(['9223372036854775808', '-9223372036854775809', '0.5', '1e19', '1e1000000000', '1e-1000000000'])(
    'refuses %s',
    (text) => {
      expect(issuesOf(() => w.parse(w.int64(), text))).toEqual(['wrong_value']);
    },
  );

  it('moves its range when unsigned', () => {
    const Unsigned = w.array(w.int64({ unsigned: true }));
    expect(w.parse(Unsigned, '[0,18446744073709551615]')).toEqual([0n, 2n ** 64n - 1n]);
    expect(issuesOf(() => w.parse(Unsigned, '[-1,18446744073709551616]'))).toEqual([
      'wrong_value [0]',
      'wrong_value [1]',
    ]);
    expect(issuesOf(() => w.stringify(Unsigned, [-1n, 2n ** 64n]))).toEqual(['wrong_value [0]', 'wrong_value [1]']);
  });

  it('writes quotes when quoted, and then reads either form', () => {
    const Quoted = w.array(w.int64({ quoted: true }));
    expect(w.stringify(Quoted, w.parse(Quoted, '["9007199254740993",-2]'))).toBe('["9007199254740993","-2"]');
    expect(issuesOf(() => w.parse(w.int64(), '"1"'))).toEqual(['wrong_type']);
  });

  it.each(['""', '" 1"', '"0x10"', '"+1"', '"01"', '"1n"'])(
    'refuses %s in quotes, though BigInt takes some of these',
    (text) => {
      expect(issuesOf(() => w.parse(w.int64({ quoted: true }), text))).toEqual(['wrong_value']);
    },
  );

  it('does not write a number, which may have been rounded already', () => {
    expect(issuesOf(() => w.stringify(w.int64(), untyped(1)))).toEqual(['wrong_type']);
  });
});

describe('decimal', () => {
  it.each(['2.50', '-0', '1E+400', '0.1000000000000000000000000000001'])('keeps the digits of %s', (text) => {
    const value = w.parse(w.decimal(), ` ${text} `);
    expect(value.text).toBe(text);
    expect(w.stringify(w.decimal(), value)).toBe(text);
  });

  it('compares by value, and converts on request', () => {
    const equal = (a: string, b: string) => new w.Decimal(a).equals(new w.Decimal(b));
    expect([equal('2.50', '25e-1'), equal('0', '-0.0e5'), equal('2.5', '-2.5'), equal('2.5', '25')]).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(new w.Decimal('2.50').toNumber()).toBe(2.5);
    expect(String(new w.Decimal('2.50'))).toBe('2.50');
  });

  it.each(['', '1.', '.5', '1,2', 'NaN', '1\n', 2.5])('cannot be made of %j', (text) => {
    expect(issuesOf(() => new w.Decimal(untyped(text)))).toEqual(['wrong_value']);
  });

  it('writes nothing but digits, even if its text was changed', () => {
    const forged = Object.assign(new w.Decimal('1'), { text: '1,"admin":true' });
    expect(issuesOf(() => w.stringify(w.array(w.decimal()), [forged, untyped(2.5)]))).toEqual([
      'wrong_value [0]',
      'wrong_type [1]',
    ]);
  });
});

describe('numbers in json()', () => {
  it('are doubles, unless a double would lose something', () => {
    expect(w.parse(w.json(), '[1.0,9007199254740992,9007199254740993,9007199254740993.0,1e999,-1e-999]')).toStrictEqual(
      [1, 2 ** 53, 9007199254740993n, 9007199254740993n, new w.Decimal('1e999'), new w.Decimal('-1e-999')],
    );
  });

  it('are written back with no digit lost', () => {
    const text = `[-18446744073709551617,1e999,${'7'.repeat(400)}]`;
    expect(w.stringify(w.json(), w.parse(w.json(), text))).toBe(text);
  });
});
