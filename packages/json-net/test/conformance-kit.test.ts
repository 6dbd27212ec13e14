import * as w from '@wirefit/core';
import * as net from '@wirefit/json-net';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const instants = fc.date({ min: new Date('0002-01-01'), max: new Date('9998-01-01'), noInvalidDate: true });
const formats = {
  'dotnet-date-time-offset': fc
    .tuple(instants, fc.constantFrom('Z', '+01:00', '-05:30'))
    .map(([date, zone]) => date.toISOString().slice(0, -1) + zone),
};

const Circle = w.object({ kind: net.typeLabel('circle'), Radius: net.double() });
const Square = w.object({ kind: net.typeLabel('square'), Side: w.integer() });
const Score = w.object({ Id: w.int64(), Data: w.bytes(), Best: w.nullable(w.integer()) });
const types = [
  net.knownType(Score, 'Games.Score, App'),
  net.knownType(Circle, 'Shapes.Circle, App'),
  net.knownType(Square, 'Shapes.Square, App'),
];
const Shape = net.polymorphic([Circle, Square]);
const circle = { kind: 'circle', Radius: 2 };

describe.each([
  ['Json.NET', net.jsonNet({ types })],
  ['Json.NET with names for everything', net.jsonNet({ types, typeNameHandling: 'objects', enums: 'name' })],
  ['Json.NET with references', net.jsonNet({ types, preserveReferences: 'all', dateFormat: 'microsoft' })],
  ['WCF', net.wcf({ types })],
])('conforms on %s', (wire, settings) => {
  const serializer = w.createSerializer(settings);

  it.each<[string, w.AnyModel, ConformanceOptions?]>([
    ['double', net.double(), { values: [NaN, -Infinity, 0.1 + 0.2] }],
    ['guid', net.guid()],
    ['timeSpan', net.timeSpan()],
    ['dateTime', net.dateTime()],
    ['msDate', net.msDate()],
    ['dateTimeOffset', net.dateTimeOffset()],
    ['dotNetEnum', net.dotNetEnum({ Red: 0, Green: 1 }), { values: ['Red', 'Green'] }],
    ['flagsEnum', net.flagsEnum({ Read: 1, Write: 2 }), { values: [[], ['Read', 'Write']] }],
    ['an object', Score],
    ['a dictionary', w.record(w.integer())],
    ['polymorphic', Shape, { values: [circle] }],
    ['a polymorphic list', w.array(Shape), { values: [[circle, { kind: 'square', Side: 1 }]] }],
    // WCF writes the double 1.0 as 1, which is then a `long`. The texts are still compared.
    ['anyKnown', net.anyKnown(), { values: [circle, 'text'], equals: wire === 'WCF' ? () => true : undefined }],
  ])('%s', (_, model, options) => {
    checkConformance(model, { runs: 15, serializer, formats, ...options });
  });
});

it('checks dates and time spans with no options', () => {
  const model = w.object({ a: net.dateTime(), b: net.dateTimeOffset(), c: net.timeSpan() });
  expect(checkConformance(model, { runs: 15 })).toEqual({ passed: 15, refused: 0 });
});
