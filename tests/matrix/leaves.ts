import * as w from '@wirefit/core';
import { tagged, UnknownVariant, wrapped } from '@wirefit/discriminated-union';
import { raw, renamedRaw } from '@wirefit/raw';
import { MARK, type Sample, type Traits } from './sample.js';

function leaf(name: string, model: w.Model<any>, text: string, value: unknown, more: Partial<Sample> = {}): Sample {
  const badValue = Symbol('no model writes this');
  const written = more.written ?? text;
  const traits = { uncanonical: written !== text, ...more.traits };
  return {
    name,
    model,
    text,
    value,
    written,
    badText: `${MARK}true`,
    readPath: [],
    badValue,
    writePath: [],
    ...more,
    traits,
  };
}

const spelled = { traits: { uncanonical: true } };
const takesAnything = { badText: `${MARK}@`, traits: { uncanonical: true, malformed: true } satisfies Traits };
const RAW = String.raw`[1.10,"\u00e9"]`;
const FUTURE = '{"m":"new","n":1.0}';

export const leaves: readonly Sample[] = [
  leaf('string', w.string(), String.raw`"é😀\"\\\n"`, 'é😀"\\\n'),
  leaf('number', w.number(), '1.50', 1.5, { written: '1.5' }),
  leaf('integer in range', w.range(w.integer(), { min: 0 }), '7', 7, { badText: `${MARK}-7`, badValue: -7 }),
  leaf('int64', w.int64(), '9007199254740993', 9007199254740993n, spelled),
  leaf('quoted int64', w.int64({ quoted: true }), '"-9007199254740993"', -9007199254740993n, spelled),
  leaf('decimal', w.decimal(), '2.50', new w.Decimal('2.50'), spelled),
  leaf('boolean', w.boolean(), 'false', false, { badText: `${MARK}0` }),
  leaf('literal', w.literal(null), 'null', null),
  leaf('enumeration', w.enumeration(['a', 'b']), '"b"', 'b', { badText: `${MARK}"c"`, badValue: 'c' }),
  leaf('pattern', w.pattern(w.string(), /^\[/), '"[1]"', '[1]', { badText: `${MARK}"1"`, badValue: '1' }),
  leaf('isoDate', w.isoDate(), '"1970-01-01T01:00:00+01:00"', new Date(0), { written: '"1970-01-01T00:00:00.000Z"' }),
  leaf('bytes', w.bytes(), '"+/8="', Uint8Array.of(251, 255)),
  leaf('json', w.json(), '[{"n":9007199254740993}]', [{ n: 9007199254740993n }], takesAnything),
  leaf('raw', raw(), RAW, new w.RawJson(RAW), takesAnything),
  leaf('renamedRaw', renamedRaw(w.camelCase), '[{"N":1.0}]', new w.RawJson('[{"N":1.0}]'), {
    ...takesAnything,
    written: '[{"n":1.0}]',
  }),
  leaf(
    'object',
    w.object({ n: w.integer() }),
    '{"n":1}',
    { n: 1 },
    {
      badText: `{"n":${MARK}true}`,
      readPath: ['n'],
      badValue: { n: 0.5 },
      writePath: ['n'],
      traits: { members: true },
    },
  ),
  leaf('variant without a payload', wrapped({ Unit: null }), '"Unit"', { tag: 'Unit' }, { badText: `${MARK}"Else"` }),
  leaf(
    'unknown variant',
    tagged('m', [w.object({ m: w.literal('old') })], { unknown: 'keep' }),
    FUTURE,
    new UnknownVariant('new', new w.RawJson(FUTURE)),
    { badText: `{"m":${MARK}true}`, readPath: ['m'], traits: { members: true, uncanonical: true } },
  ),
];
