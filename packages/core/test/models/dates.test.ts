import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, untyped } from '../outcomes.js';

describe('isoDate', () => {
  it.each([
    ['9999-12-31T23:59:59.9999999-05:00', '9999-12-31T23:59:59.999-05:00'],
    ['9999-12-31T23:59:59-23:59', '9999-12-31T23:59:59.000-23:59'],
    ['0000-01-01T00:00:00+05:30', '0000-01-01T00:30:00.000+06:00'],
  ])('reads %s, which UTC cannot spell, and writes it with an offset', (text, written) => {
    const date = w.parse(w.isoDate(), `"${text}"`);
    expect(date).toEqual(new Date(text));
    expect(w.stringify(w.isoDate(), date)).toBe(`"${written}"`);
  });

  it('names the models for other forms', () => {
    expect(errorOf(() => w.parse(w.isoDate(), '"2031-03-04 05:06:07"')).hint).toContain('timestamp()');
    expect(errorOf(() => w.parse(w.isoDate(), '1700000000')).hint).toContain("epoch('s')");
  });
});

describe('timestamp', () => {
  const read = (text: string) => w.parse(w.timestamp(), JSON.stringify(text));

  it.each([
    ['2020-01-01T00:00:00.123456789Z', '2020-01-01T00:00:00.123Z'],
    ['2019-08-22T12:36:46.361+0000', '2019-08-22T12:36:46.361Z'],
    ['2020-01-01 00:00:00+02', '2019-12-31T22:00:00.000Z'],
    ['1883-01-01 00:00:00,5-04:56:02', '1883-01-01T04:56:02.500Z'],
    ['2020-01-01T10:15+01:00[Europe/Paris]', '2020-01-01T09:15:00.000Z'],
    ['0001-01-01T00:00:00Z', '0001-01-01T00:00:00.000Z'],
    ['+10000-01-01T00:00Z', '+010000-01-01T00:00:00.000Z'],
  ])('keeps %s', (text, instant) => {
    expect(read(text).toDate().toISOString()).toBe(instant);
    expect(w.stringify(w.timestamp(), read(text))).toBe(JSON.stringify(text));
    expect(JSON.stringify(read(text))).toBe(JSON.stringify(text));
  });

  it('gives nanoseconds, the offset and the zone', () => {
    expect(read('1969-12-31T23:59:59.000000001Z').toEpochNanoseconds()).toBe(-999_999_999n);
    const { offset, zone } = read('2020-01-01T10:15-03:30[America/St_Johns]');
    expect([offset, zone]).toEqual([-210, 'America/St_Johns']);
  });

  it('invents no zone', () => {
    const local = read('2020-01-01T10:15:30');
    expect(local.offset).toBeUndefined();
    expect(() => local.toDate()).toThrow('The time has no offset');
    expect(() => local.toEpochNanoseconds()).toThrow('The time has no offset');
    expect([local.toDate('utc'), local.toDate(60)]).toEqual([
      new Date('2020-01-01T10:15:30Z'),
      new Date('2020-01-01T09:15:30Z'),
    ]);
  });

  it.each(['2021-02-30T00:00:00Z', '2021-01-01T24:00:00Z', '2021-01-01T00:00:00+24', '2021-01-01', 'now'])(
    'refuses %s',
    (text) => {
      expect(errorOf(() => read(text))).toMatchObject({ code: 'wrong_value', line: 1 });
      expect(() => new w.Timestamp(text)).toThrow(w.WireError);
    },
  );

  it('writes a Date, and nothing else', () => {
    expect(w.stringify(w.timestamp(), new Date(0))).toBe('"1970-01-01T00:00:00.000Z"');
    expect(errorOf(() => w.stringify(w.timestamp(), new Date(NaN))).code).toBe('wrong_value');
    expect(errorOf(() => w.stringify(w.timestamp(), untyped('2020-01-01T00:00Z'))).code).toBe('wrong_type');
  });
});

describe('epoch', () => {
  it.each(['s', 'ms'] as const)('keeps every Date in %s', (unit) => {
    fc.assert(
      fc.property(fc.date({ noInvalidDate: true }), (date) => {
        expect(w.parse(w.epoch(unit), w.stringify(w.epoch(unit), date))).toEqual(date);
      }),
    );
  });

  it('reads the millisecond that a time is in', () => {
    const times = w.parse(w.array(w.epoch('s')), '[0,1.001,1.7e9,1.0019,-0.0001,1e-9]');
    expect(times.map(Number)).toEqual([0, 1001, 1.7e12, 1001, -1, 0]);
    expect(w.stringify(w.array(w.epoch('s')), [new Date(2000), new Date(-50)])).toBe('[2,-0.05]');
  });

  it('refuses a time in a finer unit, and an unknown unit', () => {
    expect(errorOf(() => w.parse(w.epoch('ms'), '1700000000000000000')).hint).toContain('Check the unit');
    expect(errorOf(() => w.parse(w.epoch(untyped('us')), '1')).code).toBe('invalid_model');
  });
});

it('does not blame the form of a time that a Date cannot hold', () => {
  const result = w.safeParse(w.isoDate(), '"2016-12-31T23:59:60Z"');
  expect(result.ok || result.error.issues[0]?.hint).toContain('no leap seconds');
});
