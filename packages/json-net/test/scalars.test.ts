import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { edit } from '@wirefit/document';
import {
  DateTime,
  dateTime,
  dateTimeOffset,
  dotNetEnum,
  double,
  flagsEnum,
  guid,
  msDate,
  TimeSpan,
  timeSpan,
  wcf,
} from '@wirefit/json-net';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const service = w.createSerializer(wcf());

describe('dates', () => {
  it.each([
    [dateTime(), '"2031-03-04T05:06:07.1234567+05:30"'],
    [dateTime(), '"2031-03-04T05:06:07+00:00"'],
    [dateTime(), '"0001-01-01T00:00:00"'],
    [msDate(), '"\\/Date(-86400000+0200)\\/"'],
    [msDate(), '"\\/Date(-62135596800000)\\/"'],
  ])('writes back as it came: %#', (model, text) => {
    expect(w.stringify(model, w.parse(model, text))).toBe(text);
    expect(net().stringify(model, net().parse(model, text))).toBe(text);
  });

  it('does not add the offset to the milliseconds', () => {
    const value = w.parse(msDate(), '"/Date(-86400000+0200)/"');
    expect([value.toDate().getTime(), value.offset, value.toString()]).toEqual([
      -86400000,
      120,
      '1969-12-31T02:00:00+02:00',
    ]);
  });

  it('converts to and from Date', () => {
    const dates = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, fc.integer({ min: -840, max: 840 }), (date, offset) => {
        const value = DateTime.fromDate(date, offset);
        expect(value.toDate()).toEqual(date);
        expect(new Date(value.toString())).toEqual(date);
        for (const model of [dateTime(), dateTimeOffset()]) {
          for (const serializer of [net(), service])
            expect(serializer.parse(model, serializer.stringify(model, value))).toEqual(value);
        }
      }),
    );
    expect(w.stringify(dateTime(), new Date(0))).toBe('"1970-01-01T00:00:00Z"');
    expect(DateTime.parse('1969-12-31T23:59:59.9999999Z').toDate().getTime()).toBe(-1);
    expect(JSON.stringify(DateTime.fromDate(new Date(1)))).toBe('"1970-01-01T00:00:00.001Z"');
  });

  it('assumes no zone', () => {
    const value = DateTime.parse('1970-01-01T01:00:00');
    expect(errorOf(() => value.toDate()).code).toBe('wrong_value');
    expect(value.toDate(60).getTime()).toBe(0);
    for (const model of [msDate(), dateTimeOffset()])
      expect(errorOf(() => w.stringify(model, value)).message).toMatch(/with an offset/);
  });

  it('drops no ticks unless told to', () => {
    const value = DateTime.parse('1970-01-01T00:00:00.0015Z');
    for (const model of [dateTime(), dateTimeOffset()])
      expect(errorOf(() => service.stringify(model, value)).hint).toMatch(/truncated/);
    expect(service.stringify(dateTime(), value.truncated())).toBe('"\\/Date(1)\\/"');
  });

  it.each([
    '2031-02-30T00:00:00Z',
    '2031-01-01T24:00:00Z',
    '0000-12-31T00:00:00Z',
    '2031-01-01T00:00:00.12345678901234567Z',
    '2031-01-01T00:00:00+15:00',
    '2031-01-01Z',
    '2031-01-01T05Z',
    '2031-02-30',
    '0000-12-31T15:59:59-08:00',
    '/Date(-62135596800001-0800)/',
    '/Date()/',
    '/Date(999999999999999)/',
    '',
  ])('refuses %j', (text) => {
    expect(errorOf(() => w.parse(w.array(dateTime()), `["${text}"]`))).toMatchObject({
      code: 'wrong_value',
      path: [0],
    });
  });

  it.each([
    ['2031-03-04', '2031-03-04T00:00:00'],
    ['2031-03-04T05:06', '2031-03-04T05:06:00'],
    ['2031-03-04T05:06Z', '2031-03-04T05:06:00Z'],
    ['2031-03-04T05:06+01', '2031-03-04T05:06:00+01:00'],
    ['2031-03-04T05:06:07.Z', '2031-03-04T05:06:07Z'],
    ['2031-03-04T05:06:07.123456789Z', '2031-03-04T05:06:07.123456789Z'],
    ['2031-03-04T05:06:07.000000010Z', '2031-03-04T05:06:07.00000001Z'],
  ])('reads %s, as both .NET libraries do', (text, written) => {
    expect(net().stringify(dateTime(), net().parse(dateTime(), `"${text}"`))).toBe(`"${written}"`);
  });

  it('keeps digits beyond the ticks, and drops them only when told to', () => {
    const value = w.parse(dateTimeOffset(), '"1970-01-01T00:00:00.000000099Z"');
    expect(value.ticks).toBe(DateTime.fromDate(new Date(0)).ticks);
    expect(w.stringify(dateTimeOffset(), value)).toBe('"1970-01-01T00:00:00.000000099+00:00"');
    for (const model of [dateTime(), dateTimeOffset()])
      expect(errorOf(() => service.stringify(model, value)).hint).toMatch(/truncated/);
    expect(service.stringify(dateTime(), value.truncated())).toBe('"\\/Date(0+0000)\\/"');
    expect(errorOf(() => new DateTime(0n, 'utc', 'x')).code).toBe('wrong_value');
  });

  it.each([
    [-62135596800000, '-0800', '0000-12-31T16:00:00-08:00'],
    [-62135596799999, '-0800', '0000-12-31T16:00:00.001-08:00'],
    [253402300799999, '+0530', '+010000-01-01T05:29:59.999+05:30'],
  ])('keeps the instant %d at %s, whose clock is outside the range', (time, offset, clock) => {
    const text = `"\\/Date(${time}${offset})\\/"`;
    for (const model of [msDate(), dateTime(), dateTimeOffset()]) {
      const value = net().parse(model, text);
      expect([value.toDate().getTime(), String(value)]).toEqual([time, clock]);
      expect([DateTime.parse(clock), value.truncated()]).toEqual([value, value]);
      expect(net().stringify(model, value)).toBe(text);
      expect(service.parse(model, service.stringify(model, value))).toEqual(value);
    }
  });

  it.each(['0001-01-01T00:00:00+08:00', '9999-12-31T23:59:59.999-05:00'])(
    'keeps the clock %s, whose instant is outside the range',
    (clock) => {
      const value = DateTime.parse(clock);
      for (const model of [dateTime(), dateTimeOffset()]) expect(net().stringify(model, value)).toBe(`"${clock}"`);
      expect(w.parse(msDate(), w.stringify(msDate(), value))).toEqual(value);
      const error = errorOf(() => service.stringify(w.array(dateTimeOffset()), [value]));
      expect(error).toMatchObject({ code: 'wrong_value', path: [0] });
    },
  );

  it('shows its text to JSON.stringify, as a time span does', () => {
    const values = { at: DateTime.parse('2031-03-04T05:06:07.1234567+05:30'), took: TimeSpan.parse('P1DT2H') };
    expect(JSON.stringify(values)).toBe('{"at":"2031-03-04T05:06:07.1234567+05:30","took":"1.02:00:00"}');
  });

  it('refuses what is no date', () => {
    expect(errorOf(() => w.stringify(dateTime(), new Date(NaN))).code).toBe('wrong_value');
    expect(errorOf(() => w.stringify(dateTime(), '2031' as never)).code).toBe('wrong_type');
    for (const make of [
      () => new DateTime(-1n),
      () => new DateTime(0n, 0.5),
      () => DateTime.fromDate(new Date(NaN)),
      () => DateTime.parse('x'),
    ]) {
      expect(errorOf(make).code).toBe('wrong_value');
    }
  });

  it('leaves a string that looks like a date alone', () => {
    expect(net().parse(w.json(), '["2031-03-04T05:06:07.000Z"]')).toEqual(['2031-03-04T05:06:07.000Z']);
  });
});

describe('time spans', () => {
  it('keeps every tick on both wires', () => {
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (ticks) => {
        for (const serializer of [net(), service]) {
          expect(serializer.parse(timeSpan(), serializer.stringify(timeSpan(), new TimeSpan(ticks))).ticks).toBe(ticks);
        }
      }),
    );
  });

  it('converts to and from milliseconds', () => {
    expect(TimeSpan.fromMilliseconds(-1500.25).toString()).toBe('-00:00:01.5002500');
    expect(TimeSpan.parse('-PT1.50025S').toMilliseconds()).toBe(-1500.25);
    expect(errorOf(() => TimeSpan.fromMilliseconds(NaN)).code).toBe('wrong_value');
    expect(errorOf(() => new TimeSpan(2n ** 63n)).code).toBe('wrong_value');
  });

  it.each(['P', 'PT', 'P1DT', 'P1M', '24:00:00', '00:60:00', '10675200.00:00:00', '00:00:00.00000001'])(
    'refuses %s',
    (text) => {
      expect(errorOf(() => w.parse(timeSpan(), `"${text}"`)).code).toBe('wrong_value');
    },
  );
});

describe('doubles', () => {
  it('reads back every double, for either runtime', () => {
    const serializers = [net(), net({ runtime: 'core' }), service];
    fc.assert(
      fc.property(fc.oneof(fc.double(), fc.double({ min: 1e14, max: 1e22 })), (value) => {
        for (const serializer of serializers)
          expect(serializer.parse(double(), serializer.stringify(double(), value))).toBe(value);
      }),
      { numRuns: 2000 },
    );
  });

  it('has the fewest digits for the later runtimes', () => {
    expect(net().stringify(double(), 1 / 3)).toBe('0.33333333333333331');
    expect(net({ runtime: 'core' }).stringify(w.array(double()), [1 / 3, 1, 1e15, 1.7e15, 1e16, 1e17])).toBe(
      '[0.3333333333333333,1.0,1000000000000000.0,1700000000000000.0,10000000000000000.0,1E+17]',
    );
  });

  it('keeps the sign of zero, and never writes a bare word', () => {
    expect(net().stringify(w.array(double()), [-0, NaN])).toBe('[-0.0,"NaN"]');
    expect(service.stringify(w.array(double()), [NaN, -Infinity])).toBe('["NaN","-INF"]');
  });

  it('leaves number() and decimal() as they are', () => {
    expect(net().stringify(w.tuple([w.number(), w.decimal()]), [1, new w.Decimal('5')])).toBe('[1,5]');
  });

  it('refuses other strings, and overflow', () => {
    expect(errorOf(() => w.parse(double(), '"1.5"')).code).toBe('wrong_value');
    expect(errorOf(() => w.parse(double(), '1e999')).code).toBe('inexact_number');
  });
});

describe('bytes', () => {
  it.each(['read', 'ignore'] as const)('are read from an array of numbers too, with metadata: %s', (metadata) => {
    const serializer = net({ metadata });
    expect(serializer.stringify(w.bytes(), serializer.parse(w.bytes(), '[1,2]'))).toBe('"AQI="');
    expect(errorOf(() => serializer.parse(w.bytes(), '[1,256]')).path).toEqual([1]);
  });

  it('leave an array to the list in a union', () => {
    expect(net().parse(byShape([w.bytes(), w.array(w.integer())]), '[1,2]')).toEqual([1, 2]);
  });

  it('keep that form in an edit, unless they are replaced', () => {
    const change = (items: Uint8Array[]) => void (items[1]![0] = 9);
    expect(edit(w.array(w.bytes()), '[[1, 2],[3]]', change, { serializer: net() })).toBe('[[1, 2],[9]]');
    const replace = (items: Uint8Array[]) => void (items[1] = Uint8Array.of(9));
    expect(edit(w.array(w.bytes()), '[[1, 2],[3]]', replace, { serializer: net() })).toBe('[[1, 2],"CQ=="]');
  });
});

describe('GUIDs', () => {
  const id = '0f8fad5b-d9cb-469f-a165-70867728950e';

  it('has one spelling in memory, and a choice of two on the wire', () => {
    expect(w.parse(guid(), `"(${id.toUpperCase()})"`)).toBe(id);
    expect(w.stringify(guid({ format: 'N' }), id)).toBe('"0f8fad5bd9cb469fa16570867728950e"');
  });

  it.each([id.slice(1), `{${id})`, `${id}\\n`])('refuses %s', (text) => {
    expect(errorOf(() => w.parse(guid(), `"${text}"`)).code).toBe('wrong_value');
    expect(errorOf(() => w.stringify(guid(), text)).code).toBe('wrong_value');
  });
});

describe('enums', () => {
  const Colour = dotNetEnum({ Red: 0, Green: 1 });
  const Access = flagsEnum({ None: 0, Read: 1, Write: 2, Both: 3, Top: 2n ** 63n }, { as: 'name' });

  it('follows the model, then the preset, and is a number for WCF', () => {
    expect(net().stringify(w.tuple([Colour, Access]), ['Green', ['Read']])).toBe('[1,"Read"]');
    expect(net({ enums: 'name' }).stringify(Colour, 'Green')).toBe('"Green"');
    expect(service.stringify(Access, ['Both', 'Top'])).toBe('9223372036854775811');
  });

  it('reads flags singly, and writes them as .NET combines them', () => {
    expect(w.parse(Access, '"both,top"')).toEqual(['Read', 'Write', 'Top']);
    expect(w.stringify(Access, ['Top', 'Write', 'Read'])).toBe('"Both, Top"');
    expect(w.parse(Access, '"None"')).toEqual([]);
  });

  it('can be the key of a dictionary, by name as in .NET', () => {
    const model = w.map(dotNetEnum({ Red: 0 }, { as: 'name' }), w.integer());
    expect(net().stringify(model, net().parse(model, '{"Red":1}'))).toBe('{"Red":1}');
  });

  it.each<[w.AnyModel, string]>([
    [Colour, '"constructor"'],
    [Colour, '"Red, Green"'],
    [Colour, '2'],
    [Colour, '0.5'],
    [Access, '4'],
    [Access, '"Read,"'],
  ])('refuses a value that is no member: %#', (model, text) => {
    expect(errorOf(() => w.parse(model as w.Model<unknown>, text)).code).toBe('wrong_value');
  });

  it('checks what it writes', () => {
    expect(errorOf(() => w.stringify(Colour, 'Blue' as never)).code).toBe('wrong_value');
    expect(errorOf(() => w.stringify(Colour, 1n as never)).code).toBe('wrong_type');
    expect(errorOf(() => w.stringify(Access, 'Read' as never)).code).toBe('wrong_type');
    expect(errorOf(() => w.stringify(dotNetEnum({ Half: 0.5 }), 'Half')).code).toBe('invalid_model');
  });
});

describe('misuse', () => {
  it.each<[any, any]>([
    [TimeSpan.parse('2.00:00:00'), TimeSpan.parse('23:00:00')],
    [DateTime.parse('2031-02-03T00:00:00Z'), DateTime.parse('2031-02-03T01:00:00+05:00')],
  ])('does not order %s and %s by their texts', (greater, less) => {
    expect(errorOf(() => greater < less).code).toBe('wrong_value');
    expect(errorOf(() => greater - less).code).toBe('wrong_value');
    expect([`${less}`, 'at ' + less]).toEqual([less.toString(), `at ${less.toString()}`]);
  });

  it.each(['2031-01-01', 0, null])('refuses %s in place of a Date', (value) => {
    expect(errorOf(() => DateTime.fromDate(value as never)).code).toBe('wrong_value');
  });

  it.each([dotNetEnum, flagsEnum])('refuses an unknown `as`: %#', (make: any) => {
    expect(errorOf(() => w.parse(make({ Red: 1 }, { as: 'string' }), '1')).code).toBe('invalid_model');
  });
});
