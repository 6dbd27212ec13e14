import * as w from '@wirefit/core';
import { extensionData } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { expectWire, issuesOf, rewritten } from './expectations.js';

describe('dictionary', () => {
  const Parts = w.dictionary({ Ground: w.object({ kind: w.integer() }), Health: w.object({ hp: w.integer() }) });

  it("takes each value's model from its key, and any key may be missing", () => {
    expectWire(Parts, '{"Ground":{"kind":1},"Health":{"hp":3}}', { Ground: { kind: 1 }, Health: { hp: 3 } });
    expectWire(Parts, '{}', {});
    expect(issuesOf(() => w.parse(Parts, '{"Health":{"kind":1}}'))).toEqual(['missing_member at Health.hp']);
  });

  it('keeps its keys from the naming policy, but not the members below', () => {
    const shouting = w.createSerializer({ naming: (name) => name.toUpperCase() });
    expectWire(Parts, '{"Health":{"HP":3}}', { Health: { hp: 3 } }, shouting);
  });

  it('keeps a wire name that a key was given', () => {
    const model = w.dictionary({ health: w.named('Game.Health', w.integer()) });
    expectWire(model, '{"Game.Health":3}', { health: 3 });
  });

  it('can keep the keys that it does not know', () => {
    const text = '{"Health":{"hp":3},"Speed":{"v":1.0}}';
    expect(rewritten(w.extend(Parts, { others: extensionData() }), text)).toBe(text);
  });
});

describe('the keys of a map', () => {
  it.each<[string, w.Model<any>, unknown[], string]>([
    ['integers', w.integer(), [30, -4], '{"30":0,"-4":1}'],
    ['numbers', w.number(), [1.5, 1e21], '{"1.5":0,"1e+21":1}'],
    ['bigints', w.int64(), [9223372036854775807n, 1n], '{"9223372036854775807":0,"1":1}'],
    ['quoted bigints', w.int64({ quoted: true }), [2n, 1n], '{"2":0,"1":1}'],
    ['booleans', w.boolean(), [true, false], '{"true":0,"false":1}'],
    ['named values', w.enumeration(['a', 'b']), ['b', 'a'], '{"b":0,"a":1}'],
    ['numbered values', w.enumeration([1, 2]), [2, 1], '{"2":0,"1":1}'],
    ['strings', w.string(), ['2', '1', '__proto__', '"'], '{"2":0,"1":1,"__proto__":2,"\\"":3}'],
  ])('can be %s, in the order of the text', (_, key, keys, text) => {
    const model = w.map(key, w.integer());
    expectWire(model, text, new Map(keys.map((each, i) => [each, i])));
    expect([...w.parse(model, text).keys()]).toEqual(keys);
  });

  it('are checked, at their own path', () => {
    const model = w.map(w.range(w.integer(), { min: 0 }), w.string());
    expect(issuesOf(() => w.parse(model, '{"x":"","1.5":"","-1":""," 1":"","2":2}'))).toEqual([
      'wrong_value at x',
      'wrong_value at ["1.5"]',
      'failed_check at ["-1"]',
      'wrong_value at [" 1"]',
      'wrong_type at ["2"]',
    ]);
  });

  it('are checked on write', () => {
    const write = (key: w.Model<any>, wrong: unknown) => () =>
      w.stringify(w.map(key, w.integer()), new Map([[wrong, 1]]));
    expect(issuesOf(write(w.integer(), '1'))).toEqual(['wrong_type at the root']);
    expect(issuesOf(write(w.string(), 1))).toEqual(['wrong_type at the root']);
  });

  it('are strings if any can be, so a number among them is not written as what would be read as a string', () => {
    const model = w.map(w.enumeration(['all', 1]), w.integer());
    expectWire(model, '{"all":0}', new Map([['all', 0]]));
    expect(issuesOf(() => w.stringify(model, new Map([[1, 0]])))).toEqual(['wrong_type at the root']);
  });

  it('never merge two names into one key, or two keys into one name', () => {
    const read = () => w.parse(w.map(w.number(), w.integer()), '{"1":1,"1.0":2}');
    expect(issuesOf(read)).toEqual(['duplicate_member at ["1.0"]']);
    const lower = w.transform(w.string(), { read: (key) => key, write: (key) => key.toLowerCase() });
    const write = () => w.stringify(w.map(lower, w.integer()), new Map(Object.entries({ a: 1, A: 2 })));
    expect(issuesOf(write)).toEqual(['duplicate_member at a']);
  });

  it('take the last value of a repeated name', () => {
    expect(w.parse(w.map(w.integer(), w.integer()), '{"1":1,"1":2}')).toEqual(new Map([[1, 2]]));
  });
});
