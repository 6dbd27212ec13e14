import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { applyPatch, open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, test } from 'vitest';
import { edit, errorOf } from './edit.js';

const n = w.number();
const Items = w.array(w.object({ n }));
const quote = JSON.stringify;
const same = (value: any) => value;
/** Reads any of the variants, makes one value of them, and writes that. */
const either = (variants: w.AnyModel[], read: (value: any) => any): w.Model<any> =>
  w.transform(byShape(variants) as w.AnyModel as w.Model<any>, { read, write: same });

describe('the variant that was read stays', () => {
  const Long = w.transform(w.object({ $long: w.quoted(n) }), {
    read: ({ $long }) => $long,
    write: ($long) => ({ $long }),
    is: (value) => typeof value === 'number',
  });

  test('for a list that came in a string', () => {
    const model = byShape([Items, embedded(Items)]);
    expect(edit(model, quote('[{"n":1,"u":0}]'), (v) => v[0]!.n++)).toBe(quote('[{"n":2,"u":0}]'));
    expect(edit(model, quote('[{"n":1.0}]'), (v) => v.push({ n: 2 }))).toBe(quote('[{"n":1.0},{"n":2}]'));
  });

  test('for each scalar by itself, with what is undeclared around it', () => {
    expect(
      edit(w.record(byShape([n, Long])), '{"a":{"$long":"1","u":0},"b":1}', (v) => Object.assign(v, { a: 2, b: 2 })),
    ).toBe('{"a":{"$long":"2","u":0},"b":2}');
    expect(edit(w.record(byShape([Long, n])), '{"a":1}', (v) => v.a!++)).toBe('{"a":2}');
  });

  test('for an object with other names', () => {
    const Old = w.transform(w.object({ count: n }), {
      read: ({ count }) => ({ n: count }),
      write: ({ n }) => ({ count: n }),
    });
    expect(edit(byShape([w.object({ n }), Old]), '{"count":1,"u":0}', (v) => v.n++)).toBe('{"count":2,"u":0}');
  });

  test('only while it can hold the value', () => {
    expect(edit(w.record(byShape([n, w.string(), Long])), '{"a":{"$long":"1"}}', (v) => (v.a = 'x'))).toBe('{"a":"x"}');
  });
});

describe('an envelope that is read and not written stays', () => {
  const Page = either([Items, w.object({ items: Items })], (value) => value.items ?? value);

  test('around a list, of any length', () => {
    const text = '{"items":[{"n":1,"u":0}],"next":"c"}';
    expect(edit(Page, text, (v) => v[0].n++)).toBe(text.replace('1', '2'));
    expect(edit(Page, text, (v) => v.push({ n: 2 }))).toBe(text.replace(']', ',{"n":2}]'));
    expect(edit(Page, text, (v) => v.pop())).toBe('{"items":[],"next":"c"}');
  });

  test('around an object, and in the path of a change', () => {
    const Data = either([w.object({ n }), w.object({ data: w.object({ n }) })], (value) => value.data ?? value);
    const doc = open(Data, '{"data":{"n":1},"trace":0}');
    doc.value.n++;
    expect(doc.text()).toBe('{"data":{"n":2},"trace":0}');
    expect(doc.changes()).toEqual([{ op: 'replace', path: '/data/n', value: 2 }]);
  });
});

describe('a string that a transform parses is edited inside', () => {
  const Inner = w.object({ s: w.string(), list: Items });
  const Parsed = w.transform(w.string(), {
    read: (text) => w.parse(Inner, text),
    write: (value) => w.stringify(Inner, value),
  });
  const inner = '{ "id": 9007199254740993, "s": "a", "list": [{"n":1,"u":1},{"n":2,"u":2}] }';

  test('in a member and in an item', () => {
    expect(edit(Parsed, quote(inner), (v) => (v.s = 'b'))).toBe(quote(inner.replace('"a"', '"b"')));
    expect(edit(Parsed, quote(inner), (v) => v.list[1]!.n++)).toBe(quote(inner.replace('"n":2', '"n":3')));
    expect(edit(Parsed, quote(inner), (v) => v.list.shift())).toBe(quote(inner.replace('{"n":1,"u":1},', '')));
  });

  test('and a string that only looks like JSON is not', () => {
    expect(edit(w.array(w.string()), quote(['{ "a": 1 }']), (v) => (v[0] = '{"b":2}'))).toBe(quote(['{"b":2}']));
  });
});

describe('forms that cannot be lined up', () => {
  const Point = either([w.tuple([n, n]), w.object({ x: n, y: n })], (value) =>
    Array.isArray(value) ? value : [value.x, value.y],
  );

  test('are written afresh if all of the source was read', () => {
    expect(edit(Point, '{"x":1,"y":2}', (v) => v[0]++)).toBe('[2,2]');
    const Blocks = either([w.string(), w.array(w.object({ text: w.string() }))], (value) =>
      typeof value === 'string' ? [{ text: value }] : value,
    );
    expect(edit(Blocks, '"hi"', (v) => (v[0].text = 'bye'))).toBe('[{"text":"bye"}]');
  });

  test('are refused if not, also where only a scalar was set', () => {
    expect(errorOf(() => edit(Point, '{"x":1,"y":2,"z":3}', (v) => v[0]++)).code).toBe('lost_edit');
    const Id = either([n, w.object({ id: n })], (value) => value.id ?? value);
    const error = errorOf(() => edit(w.object({ owner: Id }), '{"owner":{"id":1,"name":"x"}}', (v) => v.owner++));
    expect(error).toMatchObject({ code: 'lost_edit', path: ['owner'], column: 10 });
  });

  test('are refused where the text would read as another value', () => {
    const Legacy: w.Model<any> = w.transform(w.object({ n: w.optional(n), old: w.optional(n) }), {
      read: (value) => ({ n: (value.old ?? 0) + (value.n ?? 0) }),
      write: same,
    });
    expect(errorOf(() => edit(Legacy, '{"old":5}', (v) => v.n++))).toMatchObject({ code: 'lost_edit', path: ['n'] });
  });
});

test('a member that is written differently each time stays while its value does', () => {
  let count = 0;
  const Salted = w.transform(w.string(), {
    read: (text) => text.split(':')[1]!,
    write: (value) => `${++count}:${value}`,
  });
  expect(edit(w.object({ n, s: Salted }), '{"n":1,"s":"0:a"}', (v) => v.n++)).toBe('{"n":2,"s":"0:a"}');
  expect(edit(w.array(Salted), '["0:a","0:b"]', (v) => v.shift())).toBe('["0:b"]');
});

test('changes() gives what stands on the wire, with every digit', () => {
  const model = w.object({ sum: w.decimal(), fee: w.decimal(), q: w.quoted(n), body: embedded(w.nullable(Items)) });
  const text = '{"sum":1,"fee":1,"q":"1","body":"null"}';
  const doc = open(model, text);
  const sum = new w.Decimal('1234567890.123456789012');
  doc.value = { sum, fee: new w.Decimal('2.5'), q: 2, body: [] };
  expect(doc.changes().map((change) => 'value' in change && change.value)).toEqual([sum, 2.5, '2', '[]']);
  expect(applyPatch(text, w.stringify(w.json(), doc.changes()))).toBe(doc.text());
});
