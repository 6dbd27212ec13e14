import * as w from '@wirefit/core';
import { base64, embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw, RawJson } from '@wirefit/raw';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { issuesOf, rewritten } from './expectations.js';

const Pair = w.object({ b: w.number(), a: w.number() });
const pair = { b: 1, a: 2 };

describe('sortedKeys', () => {
  it('sorts declared, extra and raw members by wire name, and keeps each spelling', () => {
    const model = w.object({ a: w.named('z', w.decimal()), m: w.array(raw()), extra: extensionData() });
    expect(rewritten(w.sortedKeys(model), '{"z":2.50,"m":[{"y":1.0, "x":"\\u00e9"}],"9":1e2,"10":0,"B":0}')).toBe(
      '{"10":0,"9":1e2,"B":0,"m":[{"x":"\\u00e9","y":1.0}],"z":2.50}',
    );
  });

  it('sorts inside embedded strings', () => {
    const model = w.object({ t: embedded(Pair), s: embedded(Pair, { layers: [base64] }) });
    expect(w.stringify(w.sortedKeys(model), { t: pair, s: pair })).toBe(
      `{"s":"${btoa('{"a":2,"b":1}')}","t":"{\\"a\\":2,\\"b\\":1}"}`,
    );
  });

  it('sorts its own subtree only, and follows the indent', () => {
    const model = w.object({ z: w.sortedKeys(w.object({ y: Pair, x: w.array(Pair) })), a: Pair });
    expect(w.stringify(model, { z: { y: pair, x: [] }, a: pair }, { indent: 2 })).toBe(
      JSON.stringify({ z: { x: [], y: { a: 2, b: 1 } }, a: pair }, null, 2),
    );
  });

  it('keeps the escaping and the inner indent that were asked for', () => {
    const model = w.sortedKeys(w.record(embedded(w.record(w.string()))));
    expect(w.stringify(model, { '/': { '/': '/' } }, { escape: { slash: true } })).toBe(
      w.stringify(w.record(embedded(w.record(w.string()))), { '/': { '/': '/' } }, { escape: { slash: true } }),
    );
    expect(w.stringify(w.sortedKeys(embedded(Pair, { inheritIndent: true })), pair, { indent: 1 })).toBe(
      JSON.stringify('{\n "a": 2,\n "b": 1\n}'),
    );
  });

  it('refuses raw text with a name twice, whose meaning depends on the order', () => {
    const write = () => w.stringify(w.object({ doc: w.sortedKeys(raw()) }), { doc: new RawJson('{"a":1,"a":2}') });
    expect(issuesOf(write)).toEqual(['duplicate_member at doc.a']);
  });
});

describe('canonical', () => {
  it('is the same whatever indent and escaping are set', () => {
    const model = w.canonical(w.object({ text: w.string(), inner: embedded(w.record(w.string())) }));
    const value = { text: 'é/', inner: { b: 'é/', a: '' } };
    const text = '{"inner":"{\\"a\\":\\"\\",\\"b\\":\\"é/\\"}","text":"é/"}';
    expect(w.stringify(model, value)).toBe(text);
    expect(w.stringify(model, value, { indent: 2, escape: { slash: true, unicode: /[^ -~]/ } })).toBe(text);
  });

  it('refuses an integer that a double would alter, unless it is quoted', () => {
    const id = 9007199254740993n;
    expect(issuesOf(() => w.stringify(w.canonical(w.object({ id: w.int64() })), { id }))).toEqual([
      'inexact_number at id',
    ]);
    expect(w.stringify(w.canonical(w.int64({ quoted: true })), id)).toBe('"9007199254740993"');
    expect(issuesOf(() => rewritten(w.canonical(raw()), '[1e999]'))).toEqual(['inexact_number at [0]']);
  });

  it('leaves the digits of a quoted decimal alone, since that is a string', () => {
    expect(w.stringify(w.canonical(w.quoted(w.decimal())), new w.Decimal('2.50'))).toBe('"2.50"');
  });

  it('holds for a model that is also sorted, inside or out', () => {
    const value = new RawJson('{"b":1.0,"a":2}');
    expect(w.stringify(w.sortedKeys(w.canonical(raw())), value)).toBe('{"a":2,"b":1}');
    expect(w.stringify(w.canonical(w.sortedKeys(embedded(raw()))), value)).toBe('"{\\"a\\":2,\\"b\\":1}"');
  });

  it('agrees with JSON.stringify over sorted keys', () => {
    const reference = (value: unknown): string => {
      if (typeof value !== 'object' || value === null) return JSON.stringify(value);
      if (Array.isArray(value)) return `[${value.map(reference).join()}]`;
      const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
      return `{${members.map(([name, item]) => `${JSON.stringify(name)}:${reference(item)}`).join()}}`;
    };
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
        expect(rewritten(w.canonical(raw()), JSON.stringify(value, null, 1))).toBe(reference(value));
      }),
    );
  });
});
