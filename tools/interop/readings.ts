import { deepStrictEqual, strictEqual } from 'node:assert';
import * as w from '@wirefit/core';
import { DateTime, dateTime, dateTimeOffset, dotNetEnum, double, guid, TimeSpan, timeSpan } from '@wirefit/json-net';
import type { Check } from './check.js';
import { serializerFor, type Settings } from './settings.js';
import { Animal, AnyAnimal, Cat } from './shop.js';

/** Each .NET type that a text is read as, with its model. */
const TARGETS = {
  long: ['System.Int64', w.int64()],
  int: ['System.Int32', w.integer()],
  double: ['System.Double', double()],
  string: ['System.String', w.nullable(w.string())],
  guid: ['System.Guid', guid()],
  date: ['System.DateTime', dateTime()],
  offset: ['System.DateTimeOffset', dateTimeOffset()],
  bytes: ['System.Byte[]', w.bytes()],
  doubleKeys: ['System.Collections.Generic.Dictionary`2[System.Double,System.Int32]', w.map(double(), w.integer())],
  span: ['System.TimeSpan', timeSpan()],
  colour: ['Shop.Colour', dotNetEnum({ Red: 0, DarkGreen: 1 })],
  animal: ['Shop.Animal', w.nullable(AnyAnimal)],
  base: ['Shop.Animal', Animal],
  cat: ['Shop.Cat', Cat],
  cats: ['System.Collections.Generic.List`1[Shop.Cat]', w.array(w.nullable(Cat))],
  ints: ['System.Collections.Generic.List`1[System.Nullable`1[System.Int32]]', w.array(w.nullable(w.integer()))],
} satisfies Record<string, [string, w.AnyModel]>;

/** What wirefit gives: a value, or an error with this code. */
type Outcome = { readonly value: unknown } | string;

/** Gives one text to both sides, and pins what each makes of it. */
export function reading(
  target: keyof typeof TARGETS,
  text: string,
  theirs: string,
  ours: Outcome,
  settings: Settings = {},
): Check {
  const [type, model]: [string, w.Model<unknown, never>] = TARGETS[target];
  return {
    title: `${settings.wire ?? 'Json.NET'} reads ${text} as ${target}`,
    request: { op: 'read', type, text, settings },
    verify(answer) {
      strictEqual(answer, theirs);
      const result = serializerFor(settings).safeParse(model, text);
      deepStrictEqual(result.ok ? { value: result.value } : result.error.code, ours);
    },
  };
}

export const TOM = { value: { Name: 'Tom', Lives: 9 } };
export const THEIR_TOM = "Cat(Lives=9, Name='Tom')";
const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
export const date = (text: string): Outcome => ({ value: DateTime.parse(text) });

/** Texts that neither side writes, and both read alike. */
export const agreements: readonly Check[] = [
  reading('cat', "/* a */ {Name: 'Tom', // b\n lives: 9,}", THEIR_TOM, TOM),
  reading('ints', '[1,\u00a02]', 'List`1(1, 2)', { value: [1, 2] }),
  reading('string', '"a\tb\nc"', "'a\tb\nc'", { value: 'a\tb\nc' }),
  reading('string', `"it\\'s"`, "'it's'", { value: "it's" }),
  reading('animal', 'undefined', 'null', { value: null }),
  reading('long', '0x1F', '31', { value: 31n }),
  reading('long', '0xFFFFFFFFFFFFFFFF', '-1', { value: -1n }),
  reading('long', '017', '15', { value: 15n }),
  reading('long', '019', 'throws JsonReaderException', 'invalid_json'),
  reading('long', '+1', 'throws JsonReaderException', 'invalid_json'),
  reading('double', '.5', '0.5', { value: 0.5 }),
  reading('double', '-.5e1', '-5', { value: -5 }),
  reading('double', '2.', '2', { value: 2 }),
  reading('double', '-Infinity', '-Infinity', { value: -Infinity }),
  reading('guid', `"{${GUID.toUpperCase()}}"`, GUID, { value: GUID }),
  reading('guid', `"${GUID.replaceAll('-', '')}"`, GUID, { value: GUID }),
  reading('date', 'new Date(0)', '1970-01-01T00:00:00.0000000Z', date('1970-01-01T00:00:00Z'), {
    dates: 'constructor',
  }),
  reading('date', 'new Date(2031, 2, 4, 5)', '2031-03-04T05:00:00.0000000', date('2031-03-04T05:00:00'), {
    dates: 'constructor',
  }),
  reading('date', '"/Date(-1)/"', '1969-12-31T23:59:59.9990000Z', date('1969-12-31T23:59:59.999Z')),
  reading(
    'offset',
    '"\\/Date(-86400000+0200)\\/"',
    '1969-12-31T02:00:00.0000000+02:00',
    date('1969-12-31T02:00:00+02:00'),
  ),
  reading(
    'offset',
    '"2031-03-04T05:06:07-0330"',
    '2031-03-04T05:06:07.0000000-03:30',
    date('2031-03-04T05:06:07-03:30'),
  ),
  reading('date', '"2031-03-04"', '2031-03-04T00:00:00.0000000', date('2031-03-04T00:00:00')),
  reading('date', '"2031-03-04T05:06Z"', '2031-03-04T05:06:00.0000000Z', date('2031-03-04T05:06:00Z')),
  reading('date', '"2031-03-04T05:06:07.Z"', '2031-03-04T05:06:07.0000000Z', date('2031-03-04T05:06:07Z')),
  reading(
    'date',
    '"\\/Date(253402300799999+0530)\\/"',
    '9999-12-31T23:59:59.9999999+05:30',
    date('+010000-01-01T05:29:59.999+05:30'),
  ),
  reading('bytes', '[1,2]', 'Byte[](1, 2)', { value: Uint8Array.of(1, 2) }),
  reading('doubleKeys', '{"NaN":1}', 'Dictionary`2(KeyValuePair`2(NaN, 1))', { value: new Map([[NaN, 1]]) }),
  reading('cat', '{"name":"a","NAME":"Tom","Lives":9}', THEIR_TOM, TOM),
  reading('span', '"1:2"', '01:02:00', { value: TimeSpan.parse('01:02:00') }),
  reading('colour', '" darkgreen "', 'DarkGreen', { value: 'DarkGreen' }),
  reading('colour', '"1"', 'DarkGreen', { value: 'DarkGreen' }),
  reading('cats', '{"$values":[]}', 'List`1()', { value: [] }),
  reading(
    'cats',
    '[{"$id":"1","Name":"a","Lives":1},{"$id":"1","Name":"b","Lives":1}]',
    'throws JsonSerializationException',
    'duplicate_id',
  ),
  reading(
    'cats',
    '[{"$id":"1","Name":"a","Lives":1},{"$ref":"1","Lives":2}]',
    'throws JsonSerializationException',
    'invalid_reference',
  ),
  reading(
    'animal',
    '{"__type":"Cat:http://schemas.datacontract.org/2004/07/Shop","Name":"Tom","Lives":9}',
    THEIR_TOM,
    TOM,
    { wire: 'wcf' },
  ),
];

/** The deliberate differences in reading that the manual lists. */
export const differences: readonly Check[] = [
  reading('animal', '{"Name":"Tom","Lives":9,"$type":"Shop.Cat, App"}', "Animal(Name='Tom')", TOM),
  reading('animal', '{"Name":"Tom","Lives":9,"__type":"Cat:#Shop"}', "Animal(Name='Tom')", TOM, { wire: 'wcf' }),
  reading('animal', '{"$type":"Shop.Cat, App","Name":"Tom","Lives":9}', "Animal(Name='Tom')", TOM, {
    typeNameHandling: 'none',
  }),
  reading('animal', '{"Name":"Tom","Lives":9}', "Animal(Name='Tom')", TOM, { typeNameHandling: 'none' }),
  reading('animal', '{"$type":"Shop.Cat, Other","Name":"Tom","Lives":9}', 'throws JsonSerializationException', TOM),
  reading('base', '{"$type":"Shop.Cat, App","Name":"Tom","Lives":9}', THEIR_TOM, 'unknown_variant'),
  reading('cats', '[{"$ref":"1"}]', 'List`1(null)', 'dangling_reference'),
  reading(
    'cats',
    '[{"$ref":"1"},{"$id":"1","Name":"Tom","Lives":9}]',
    `List\`1(null, ${THEIR_TOM})`,
    'dangling_reference',
  ),
  reading(
    'cats',
    '[{"Name":"a","Lives":1,"Gone":{"$id":"1","Name":"Tom","Lives":9}},{"$ref":"1"}]',
    "List`1(Cat(Lives=1, Name='a'), null)",
    {
      value: [{ Name: 'a', Lives: 1 }, TOM.value],
    },
  ),
  reading('cat', '{"Name":"Tom"}', "Cat(Lives=0, Name='Tom')", 'missing_member'),
  reading('cat', '{"Name":null,"Lives":9}', 'Cat(Lives=9, Name=null)', 'wrong_type'),
  reading('cat', '{"Name":"Tom","name":"b","Lives":9}', "Cat(Lives=9, Name='b')", TOM),
  reading(
    'date',
    '"2031-03-04T05:06:07.123456789Z"',
    '2031-03-04T05:06:07.1234568Z',
    date('2031-03-04T05:06:07.123456789Z'),
  ),
  reading('int', '"12"', '12', 'wrong_type'),
  reading('string', '12', "'12'", 'wrong_type'),
  reading('int', '1.0', 'throws JsonReaderException', { value: 1 }),
  reading('double', '9007199254740993', '9007199254740992', 'inexact_number'),
  reading('colour', '42', '42', 'wrong_value'),
  reading(
    'date',
    '"2031-03-04T05:06:07-03:30"',
    '2031-03-04T14:06:07.0000000+05:30',
    date('2031-03-04T05:06:07-03:30'),
  ),
  reading('date', '"03/04/2031"', '2031-03-04T00:00:00.0000000', 'wrong_value'),
  reading('offset', '"2031-03-04T05:06:07"', '2031-03-04T05:06:07.0000000+05:30', 'wrong_value'),
  reading('cats', '[null,,null]', 'List`1(null, null, null)', 'invalid_json'),
];
