import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { dateTime, dotNetEnum, double, flagsEnum, guid, jsonNetSnakeCase, timeSpan, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Colour = dotNetEnum({ Red: 0, DarkGreen: 1, Blue: 7 }, { names: { Blue: 'sky-blue' }, open: true });
const Access = flagsEnum({ None: 0, Read: 1, Run: 4 }, { open: true });
const Shouted = w.transform(Colour, { read: (name) => ({ name }), write: ({ name }) => name });
const ID = '0f8fad5b-d9cb-469f-a165-70867728950e';

/** A key's model, a name that .NET reads, and the name that it writes for the same key. */
const keys: [w.Model<any, any>, string, string][] = [
  [Colour, 'darkgreen', 'DarkGreen'],
  [Colour, '7', 'sky-blue'],
  [Colour, '42', '42'],
  [Colour, '-9223372036854775808', '-9223372036854775808'],
  [Shouted, '1', 'DarkGreen'],
  [Access, '5', 'Read, Run'],
  [Access, '0', 'None'],
  [Access, '9', '9'],
  [w.boolean(), 'true', 'True'],
  [w.boolean(), 'FALSE', 'False'],
  [double(), '2.50', '2.5'],
  [double(), '1.0', '1'],
  [double(), '1e21', '1E+21'],
  [double(), 'NaN', 'NaN'],
  [double(), '-Infinity', '-Infinity'],
  [w.decimal(), '2.50', '2.50'],
  [w.int64({ unsigned: true }), '18446744073709551615', '18446744073709551615'],
  [guid(), ID.toUpperCase(), ID],
  [dateTime(), '2031-03-04T05:06+01:00', '2031-03-04T05:06:00+01:00'],
  [timeSpan(), '1.2:3:4.5', '1.02:03:04.5000000'],
];

describe.each(keys)('key %#', (key, read, written) => {
  const model = w.map(key, w.integer());

  it(`reads ${read} and writes ${written}, however enums are written as values`, () => {
    for (const serializer of [net(), net({ enums: jsonNetSnakeCase }), net({ metadata: 'ignore' })]) {
      const value = serializer.parse(model, `{"${read}":1}`);
      expect(serializer.stringify(model, value)).toBe(`{"${written}":1}`);
      expect(serializer.parse(model, `{"${written}":1}`)).toEqual(value);
    }
  });

  it('survives the other wires', () => {
    const value = net().parse(model, `{"${read}":1}`);
    for (const settings of [{}, wcf(), wcf({ dictionaries: 'simple' })]) {
      const serializer = w.createSerializer(settings);
      expect(serializer.parse(model, serializer.stringify(model, value))).toEqual(value);
    }
  });

  it.each(['', '"$id":"1",'])('keeps its spelling in an edit, and is added in that of .NET: %s', (id) => {
    const options = { serializer: net() };
    const [first] = net().parse(model, `{"${read}":1}`).keys();
    const bump = (entries: Map<unknown, number>) => entries.forEach((_, each) => entries.set(each, 2));
    expect(edit(model, `{${id}"${read}":/* a */1}`, bump, options)).toBe(`{${id}"${read}":/* a */2}`);
    expect(edit(model, `{${id}}`, (entries) => void entries.set(first, 3), options)).toContain(`"${written}":3`);
  });
});

it('adds a key in an edit that reads back tidied', () => {
  const add = (entries: Map<unknown, number>) => void entries.set(['Run', 'Read'], 2);
  expect(edit(w.map(Access, w.integer()), '{"Run":1}', add, { serializer: net() })).toBe('{"Run":1,"Read, Run":2}');
});

describe('bad keys', () => {
  it.each<[w.Model<any, any>, string]>([
    [w.boolean(), 'yes'],
    [double(), '1,5'],
    [dotNetEnum({ Red: 0 }), 'Blue'],
    [dotNetEnum({ Red: 0 }), '1'],
  ])('are located: %#', (key, name) => {
    const error = errorOf(() => net().parse(w.map(key, w.integer()), `{"${name}":1}`));
    expect(error).toMatchObject({ code: 'wrong_value', path: [name] });
  });

  it('include two names for one key', () => {
    expect(errorOf(() => net().parse(w.map(w.boolean(), w.integer()), '{"True":1,"true":2}')).code).toBe(
      'duplicate_member',
    );
  });

  it('include $values, which makes a dictionary a list to .NET', () => {
    const errors = [
      errorOf(() => net().stringify(w.record(w.integer()), { $values: 1 })),
      errorOf(() => net().stringify(w.map(w.string(), w.integer()), new Map([['$values', 1]]))),
    ];
    for (const error of errors) expect(error).toMatchObject({ code: 'duplicate_member', path: ['$values'] });
    expect(net().parse(w.record(w.integer()), '{"a":1,"$values":2}')).toEqual({ a: 1, $values: 2 });
    const change = (entries: Record<string, number>) => void (entries['a'] = 3);
    expect(edit(w.record(w.integer()), '{"a":1,"$values":2}', change, { serializer: net() })).toBe(
      '{"a":3,"$values":2}',
    );
    expect(net({ metadata: 'ignore' }).stringify(w.record(w.integer()), { $values: 1 })).toBe('{"$values":1}');
  });
});
