import * as w from '@wirefit/core';
import { applyPatch, edit, open } from '@wirefit/document';
import { base64, base64url, embedded } from '@wirefit/embedded-literal';
import { describe, expect, test } from 'vitest';
import { editCopy, errorOf, lenient } from './edit.js';

const change = (text: string, how: (value: any) => unknown, options = {}) =>
  edit(w.json(), text, (value) => void how(value), { ...lenient, ...options });

describe('comments', () => {
  test.each([
    '// "jsx": "preserve",',
    "// jsx: 'preserve', // why",
    '/* "jsx": 1 */',
    '// "paths": {\n  //   "a": 1\n  // },',
  ])('a commented-out setting outlives its neighbour: %j', (setting) => {
    const text = `{\n  "a": 1,\n  ${setting}\n  // About b\n  "b": 2,\n  "c": 3\n}`;
    expect(change(text, (v) => delete v.b)).toBe(`{\n  "a": 1,\n  ${setting}\n  "c": 3\n}`);
  });

  test('prose goes with its member', () => {
    expect(change('{\n  // Note: see the wiki\n  "a": 1,\n  "b": 2\n}', (v) => delete v.a)).toBe('{\n  "b": 2\n}');
  });

  test('show where the first member goes', () => {
    expect(change('{\n    // settings\n}', (v) => (v.a = 1))).toBe('{\n    "a": 1\n    // settings\n}');
  });

  test('go to an untracked copy on good evidence only', () => {
    const text = '[\n  // live\n  {"name":"a","n":1},\n  {"name":"b","n":2}\n]';
    const copied = (next: (items: any) => any) => () => editCopy(w.json(), text, next, lenient);
    expect(copied((v) => v.map((item: any) => ({ ...item, n: 5 })))()).toBe(text.replace(/\d/g, '5'));
    expect(errorOf(copied((v) => [v[1], { name: 'z', n: 1 }])).code).toBe('ambiguous_edit');
    expect(errorOf(copied((v) => [{ name: 'z', n: 1 }, v[1]])).code).toBe('ambiguous_edit');
  });
});

describe('an edited string', () => {
  const text = String.raw`{"a":"v1 \u003c\/script\u003e caf\u00e9 v1"}`;

  test('keeps the escapes at its ends and between two changes', () => {
    expect(change(text, (v) => (v.a += '<'))).toBe(text.replace('"}', '<"}'));
    expect(change(text, (v) => (v.a = v.a.replaceAll('v1', 'x22')))).toBe(text.replaceAll('v1', 'x22'));
  });

  test('keeps those of the string around it', () => {
    const outer = String.raw`"{\"a\":\"\u003cb\u003e\"}"`;
    expect(edit(embedded(w.record(w.string())), outer, (v) => void (v.a += '!'))).toBe(outer.replace('3e', '3e!'));
  });

  test('is not cut inside a character, and obeys `escape`', () => {
    expect(change(String.raw`["\ud83d\ude00é"]`, (v) => (v[0] = '😁é'))).toBe('["😁é"]');
    expect(change(String.raw`["<\/a>"]`, (v) => (v[0] += '!'), { escape: { unicode: /</ } })).toBe(
      String.raw`["\u003c\/a>!"]`,
    );
  });
});

describe('new text follows the file', () => {
  test('in its quotes and names', () => {
    expect(change("{ labels: ['a'] }", (v) => Object.assign(v, { tz: `it's "x"`, 'a-b': { c: 'd' } }))).toBe(
      String.raw`{ labels: ['a'], tz: 'it\'s "x"', 'a-b': { c: 'd' } }`,
    );
    expect(change(`{'a': null}`, (v) => Object.assign(v, { a: 'x', b: 'y' }))).toBe(`{'a': 'x', 'b': 'y'}`);
  });

  test('in the padding of its brackets', () => {
    expect(change('[ [ 1, 2 ] ]', (v) => v.push([3, 4]))).toBe('[ [ 1, 2 ], [ 3, 4 ] ]');
  });

  test.each([
    [base64url, 'eyJuIjoxfQ==', 'eyJuIjoyfQ=='],
    [base64, 'eyJuIjoxfQ', 'eyJuIjoyfQ'],
    [base64, 'eyJuIjox\nfQ==\n', 'eyJuIjoy\nfQ==\n'],
  ])('in the padding and lines of base64: %#', (layer, before, after) => {
    const model = embedded(w.object({ n: w.number() }), { layers: [layer] });
    expect(edit(model, JSON.stringify(before), (v) => ({ ...v, n: 2 }))).toBe(JSON.stringify(after));
  });
});

test('a subtree that moves is indented for its new place, except inside its strings', () => {
  const text =
    '{\n  "a": {\n    // why\n    "s": "x\n    y",\n\n    "t": [\n      1\n    ]\n  },\n  "b": {\n    "c": 1\n  }\n}';
  const deeper = change(text, (v) => [(v.b.a = v.a), delete v.a]);
  expect(deeper).toBe(
    '{\n  "b": {\n    "c": 1,\n    "a": {\n      // why\n      "s": "x\n    y",\n\n      "t": [\n        1\n      ]\n    }\n  }\n}',
  );
  expect(change(deeper, (v) => [(v.a = { ...v.b.a, t: [1, 2] }), delete v.b])).toBe(
    '{\n  "a": {\n    // why\n    "s": "x\n    y",\n\n    "t": [\n      1,\n      2\n    ]\n  }\n}',
  );
});

describe('order', () => {
  const Sorted = w.sortedKeys(w.json());
  const adding = (v: any) => void (v.m = { z: 1, a: 1 });

  test('under sortedKeys, a sorted source stays sorted, and another keeps its order', () => {
    expect(edit(Sorted, '{"a":1,"z":1}', adding)).toBe('{"a":1,"m":{"a":1,"z":1},"z":1}');
    expect(edit(Sorted, '{"z":1,"a":1}', adding)).toBe('{"z":1,"a":1,"m":{"a":1,"z":1}}');
  });

  test("'value' follows the value, with comments, and leaves integer-like keys in their slots", () => {
    const text = '{\n  // bee\n  "b": 1.0,\n  "30": 0,\n  "a": 2, // ay\n  "4": 0\n}';
    const sorted = (v: any) => Object.fromEntries(Object.entries(v).sort(([x], [y]) => (x < y ? -1 : 1))) as any;
    expect(edit(w.json(), text, sorted, lenient)).toBe(text);
    expect(edit(w.json(), text, sorted, { ...lenient, order: 'value' })).toBe(
      '{\n  "a": 2, // ay\n  "30": 0,\n  // bee\n  "b": 1.0,\n  "4": 0\n}',
    );
  });

  test("'value' orders all the keys of a map, and none of a declared object", () => {
    const order = 'value';
    expect(edit(w.map(w.string(), w.number()), '{"1":1.0,"2":2}', (v) => new Map([...v].reverse()), { order })).toBe(
      '{"2":2,"1":1.0}',
    );
    expect(edit(w.object({ a: w.number(), b: w.number() }), '{"b":1,"a":1}', (v) => ({ ...v, a: 2 }), { order })).toBe(
      '{"b":1,"a":2}',
    );
  });
});

describe('empty', () => {
  const options = { ...lenient, empty: {}, indent: 2 };

  test.each([
    ['', '{\n  "a": 1\n}'],
    ['// settings', '// settings\n{\n  "a": 1\n}'],
    ['// settings\r\n', '// settings\r\n{\r\n  "a": 1\r\n}\r\n'],
  ])('is the value of %j, which stays as it is until it is edited', (text, expected) => {
    const doc = open(w.record(w.number()), text, options);
    expect([doc.value, doc.text(), doc.changes(), doc.locate('')]).toEqual([{}, text, [], undefined]);
    doc.value.a = 1;
    expect(doc.text()).toBe(expected);
    expect(w.parse(w.json(), applyPatch(text, doc.changes(), lenient), lenient)).toEqual({ a: 1 });
    expect(options.empty).toEqual({});
  });

  test('has to fit the model, and does not excuse other text', () => {
    expect(errorOf(() => open(w.array(w.number()), '', options)).code).toBe('wrong_type');
    expect(errorOf(() => open(w.json(), '// settings', { empty: {} })).code).toBe('invalid_json');
  });
});

test('untouched bytes of a legacy encoding are copied, also inside an edited string', () => {
  // Shift_JIS has two spellings of this first character, and Windows saves the second.
  const saved = (name: string, n: number) => Buffer.from(`{"name":"\xfb\xfc${name}","n":${n}}`, 'latin1');
  const model = w.object({ name: w.string(), n: w.number() });
  const result = edit(model, saved('', 1), (v) => ({ name: `${v.name}橋`, n: 2 }), { encoding: 'shift_jis' });
  expect(Buffer.from(result)).toEqual(saved('\x8b\xb4', 2));
});
