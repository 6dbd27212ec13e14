// System.Text.Json has no preset of its own. These checks show which settings of `jsonNet` talk to it.
import { deepStrictEqual, strictEqual } from 'node:assert';
import * as w from '@wirefit/core';
import type { Check } from './check.js';
import { exchange, otherForm } from './exchanges.js';
import { date, reading, THEIR_TOM, TOM } from './readings.js';
import { combinations, serializerFor, type Settings } from './settings.js';

const wire = 'textJson';
const plain: Settings = { wire };
const graphs: Settings = { wire, preserveReferences: 'all' };

/** It refuses a key that starts with `$` once references are on, and wirefit only refuses the names of metadata. */
const dollarKey: Check = {
  title: 'textJson reads the key $a with references on',
  request: {
    op: 'read',
    type: 'System.Collections.Generic.Dictionary`2[System.String,System.Int32]',
    text: '{"$a":1}',
    settings: graphs,
  },
  verify(answer) {
    strictEqual(answer, 'throws JsonException');
    deepStrictEqual(serializerFor(graphs).parse(w.record(w.integer()), '{"$a":1}'), { $a: 1 });
  },
};

export const textJson: readonly Check[] = [
  ...combinations({
    wire: [wire],
    preserveReferences: ['none', 'all'],
    naming: ['declared', 'camel'],
    formatting: ['none', 'indented'],
  }).map((settings) => exchange('Kennel', settings)),
  exchange('Kennel', { wire, enums: 'declared' }),
  exchange('Pets', plain),
  exchange('People', graphs),
  exchange('NotFinite', { wire, floats: 'symbol' }),
  exchange('Ticks', plain),
  // It escapes in capitals and writes a whole double without a point, so here only the values can be compared.
  otherForm('Scalars', { wire, escaping: 'default' }),
  otherForm('Scalars', plain),
  otherForm('Scalars', { wire, enums: 'declared' }),
  otherForm('Keys', plain),
  otherForm('Keys', { wire, enums: 'declared' }),

  reading('date', '"2031-03-04"', '2031-03-04T00:00:00.0000000', date('2031-03-04T00:00:00'), plain),
  reading('date', '"2031-03-04T05:06Z"', '2031-03-04T05:06:00.0000000Z', date('2031-03-04T05:06:00Z'), plain),
  reading('date', '"2031-03-04T05:06:07.Z"', '2031-03-04T05:06:07.0000000Z', date('2031-03-04T05:06:07Z'), plain),
  reading('date', '"2031-03-04Z"', 'throws JsonException', 'wrong_value', plain),
  reading('date', '"2031-03-04 05:06:07Z"', 'throws JsonException', 'wrong_value', plain),
  reading('date', '"2031-03-04T05:06:07.12345678901234567Z"', 'throws JsonException', 'wrong_value', plain),
  reading(
    'date',
    '"2031-03-04T05:06:07.123456789Z"',
    '2031-03-04T05:06:07.1234567Z',
    date('2031-03-04T05:06:07.123456789Z'),
    plain,
  ),
  reading('animal', '{"$type":2,"Name":"Tom","Lives":9}', THEIR_TOM, TOM, plain),
  reading('animal', '{"$type":"dog,v2","Name":"Rex"}', 'throws JsonException', 'unknown_variant', plain),
  reading('animal', '{"Name":"Tom","Lives":9,"$type":2}', 'throws JsonException', TOM, plain),
  reading('cat', '{"name":"Tom","Lives":9}', 'Cat(Lives=9, Name=null)', TOM, plain),
  reading('cat', '{"Name":"Tom","Lives":9,}', 'throws JsonException', TOM, plain),
  reading('cats', '[{"$ref":"1"}]', 'throws JsonException', 'dangling_reference', graphs),
  reading('bytes', '[1,2]', 'throws JsonException', { value: Uint8Array.of(1, 2) }, plain),
  dollarKey,
];
