import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf, rewritten } from './expectations.js';

it.each<[w.AnyModel, string]>([
  [w.array(w.number()), '1'],
  [w.record(w.number()), '[]'],
  [w.number(), '"1"'],
])('changes no shape without being asked to (%#)', (model, text) => {
  expect(issuesOf(() => w.parse(model as w.Model<unknown>, text))).toEqual(['wrong_type at the root']);
});

describe('oneOrMany', () => {
  const Item = w.object({ id: w.integer() });

  it('reads a lone item as a list, and writes a list', () => {
    expect(rewritten(w.oneOrMany(Item), '{"id":1}')).toBe('[{"id":1}]');
    expectWire(w.oneOrMany(Item), '[{"id":1},{"id":2}]', [{ id: 1 }, { id: 2 }]);
  });

  it('writes a lone item on request', () => {
    const model = w.array(w.oneOrMany(w.string(), { writeLone: true }));
    expectWire(model, '[[],"a",["a","b"]]', [[], ['a'], ['a', 'b']]);
  });

  it('never writes a lone null, which would be read as no list', () => {
    expectWire(w.nullable(w.oneOrMany(w.nullable(w.number()), { writeLone: true })), '[null]', [null]);
  });

  it('gives errors the path that the wire has', () => {
    expect(issuesOf(() => w.parse(w.oneOrMany(Item), '{"id":""}'))).toEqual(['wrong_type at id']);
    expect(issuesOf(() => w.parse(w.oneOrMany(Item), '[{"id":""}]'))).toEqual(['wrong_type at [0].id']);
  });

  it('does not take null for a list, nor a lone item on write', () => {
    expect(errorOf(() => w.parse(w.oneOrMany(Item), 'null')).code).toBe('wrong_type');
    expect(errorOf(() => w.stringify(w.oneOrMany(w.string(), { writeLone: true }), 'a' as never)).code).toBe(
      'wrong_type',
    );
  });
});

describe('orEmptyArray', () => {
  it.each<[string, w.Model<any>, unknown]>([
    ['record', w.record(w.number()), {}],
    ['map', w.map(w.integer(), w.number()), new Map()],
    ['object', w.object({ a: w.optional(w.number()) }), {}],
  ])('reads [] as an empty %s, and writes {}', (_, model, empty) => {
    expect(w.parse(w.orEmptyArray(model), '[ ]')).toStrictEqual(empty);
    expectWire(w.orEmptyArray(model), '{}', empty);
  });

  it('refuses an array with items, and still wants required members', () => {
    const model = w.object({ a: w.orEmptyArray(w.record(w.number())), b: w.orEmptyArray(w.object({ n: w.number() })) });
    expect(issuesOf(() => w.parse(model, '{"a":[1],"b":[]}'))).toEqual(['wrong_type at a', 'missing_member at b.n']);
  });
});

describe('quoted', () => {
  it('reads either form, and writes the quotes', () => {
    const model = w.tuple([w.quoted(w.integer()), w.quoted(w.decimal()), w.quoted(w.boolean())]);
    expectWire(model, '["42","2.50","true"]', [42, new w.Decimal('2.50'), true]);
    expect(rewritten(model, '[42,2.50,true]')).toBe('["42","2.50","true"]');
  });

  it.each(['""', '" 1"', '"1 "', '"01"', '"+1"', '"0x10"', '"1,5"', '"NaN"', '"[1]"'])('refuses %s', (text) => {
    expect(issuesOf(() => w.parse(w.array(w.quoted(w.number())), `[${text}]`))).toEqual(['wrong_value at [0]']);
  });

  it('loses no digits', () => {
    expect(errorOf(() => w.parse(w.quoted(w.number()), '"9007199254740993"')).code).toBe('inexact_number');
  });

  it('writes a null that it can read', () => {
    expectWire(w.nullable(w.quoted(w.number())), 'null', null);
    expectWire(w.quoted(w.nullable(w.number())), 'null', null);
  });
});

describe('set', () => {
  it('is an array in the order of insertion', () => {
    expectWire(w.set(w.integer()), '[3,1,2]', new Set([3, 1, 2]));
  });

  it('refuses a repeated item, which it would lose', () => {
    expect(issuesOf(() => w.parse(w.set(w.number()), '[1,2,1.0]'))).toEqual(['wrong_value at [2]']);
  });

  it('holds equal objects apart, as a Set does', () => {
    expect(w.parse(w.set(w.object({})), '[{},{}]').size).toBe(2);
  });

  it('refuses an array on write', () => {
    expect(() => w.stringify(w.set(w.number()), [1] as never)).toThrow('Expected a Set, found an array');
  });
});

describe('bytes', () => {
  const sample = () => Uint8Array.of(251, 255, 254, 0);

  it('is base64 with padding, or base64url without', () => {
    expectWire(w.bytes(), '"+//+AA=="', sample());
    expectWire(w.bytes({ alphabet: 'base64url' }), '"-__-AA"', sample());
    expectWire(w.bytes(), '""', new Uint8Array());
    expect(w.parse(w.bytes(), '"+//+\\r\\nAA"')).toEqual(sample());
  });

  it('agrees with Buffer on a large view into a larger buffer', () => {
    const view = Buffer.from(Array.from({ length: 200_001 }, (_, i) => (i * 7) % 256)).subarray(1);
    expect(w.stringify(w.bytes(), view)).toBe(`"${view.toString('base64')}"`);
    expect(view.equals(w.parse(w.bytes(), `"${view.toString('base64')}"`))).toBe(true);
  });

  it.each(['"-__-"', '"A"', '"AA=A"', '"é"'])('refuses %s', (text) => {
    expect(issuesOf(() => w.parse(w.bytes(), text))).toEqual(['wrong_value at the root']);
  });
});
