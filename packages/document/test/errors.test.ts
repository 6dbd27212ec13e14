import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { sourced } from '@wirefit/raw';
import { describe, expect, test } from 'vitest';
import { edit, editCopy, errorOf } from './edit.js';

const n = w.number();
const s = w.string();

test('an invalid edit is a located error, and leaves the document usable', () => {
  const text = '{\n  "body": "{\\"list\\": [1, 2]}"\n}';
  const doc = open(w.object({ body: embedded(w.object({ list: w.array(n) })) }), text);
  doc.value.body.list[1] = NaN;
  expect(errorOf(() => doc.text())).toMatchObject({
    code: 'wrong_type',
    path: ['body', 'list', 1],
    line: 2,
    column: 27,
  });
  doc.value.body.list[1] = 3;
  expect(doc.text()).toBe(text.replace('2', '3'));
});

test('a cycle is an error', () => {
  expect(errorOf(() => edit(w.json(), '{"a":{}}', (v: any) => (v.a.self = v))).code).toBe('cycle');
});

describe('an edit never vanishes', () => {
  const model = w.object({
    n,
    id: w.readOnly(s),
    password: w.masked(s, () => '***'),
    card: w.masked(s, (card) => card.slice(-2)),
    claim: sourced(n),
    view: w.transform(w.object({ a: n, b: n }), { read: (value) => value, write: ({ a }) => ({ a, b: 0 }) }),
    list: w.array(w.object({ id: w.readOnly(s) })),
  });
  const text =
    '{"n":1,"id":"i","password":"p","card":"1234","claim":1,"view":{"a":1,"b":2},"list":[{"id":"x"},{"id":"y"}]}';

  test.each<[string, (value: any) => unknown, w.Path]>([
    ['to a read-only member', (v) => (v.id = 'j'), ['id']],
    ['that removes one', (v) => delete v.id, ['id']],
    ['to one in an item', (v) => (v.list.reverse()[0].id = 'z'), ['list', 0, 'id']],
    ['to a masked member', (v) => (v.password = 'q'), ['password']],
    ['to one whose mask shows the change', (v) => (v.card = '5678'), ['card']],
    ['to kept text', (v) => (v.claim.source = '2'), ['claim', 'source']],
    ['that a transform drops', (v) => (v.view = { a: 5, b: 6 }), ['view', 'b']],
    ['to a member that is not declared', (v) => (v.extra = 1), ['extra']],
  ])('%s', (_, change, path) => {
    expect(errorOf(() => edit(model, text, change))).toMatchObject({ code: 'lost_edit', path });
    expect(errorOf(() => edit(model, text, (v) => [v.n++, change(v)]))).toMatchObject({ code: 'lost_edit', path });
  });

  test('on a new object either', () => {
    const pushing = (item: object) => errorOf(() => edit(model, text, (v) => v.list.push(item)));
    expect(pushing({ id: 'z' })).toMatchObject({ code: 'lost_edit', path: ['list', 2, 'id'] });
    expect(pushing({ extra: 1 })).toMatchObject({ code: 'lost_edit', path: ['list', 2, 'extra'] });
    const nested = w.object({ o: w.optional(w.object({ list: w.array(w.object({ n })) })) });
    expect(errorOf(() => edit(nested, '{}', (v: any) => (v.o = { list: [{ n: 1, extra: 1 }] })))).toMatchObject({
      code: 'lost_edit',
      path: ['o', 'list', 0, 'extra'],
    });
  });

  test('nor a new order of copies that differ only in what is not written', () => {
    const reversed = (v: any) => ({ ...v, list: structuredClone(v.list).reverse() });
    expect(errorOf(() => editCopy(model, text, reversed))).toMatchObject({
      code: 'lost_edit',
      path: ['list', 0, 'id'],
    });
  });

  const Items = w.array(w.object({ n }));
  const same = (items: { n: number }[]) => items;
  const filtering = w.transform(Items, { read: same, write: (items) => items.filter((item) => item.n !== 0) });
  const copying = w.transform(Items, { read: same, write: (items) => items.map((item) => ({ ...item })) });
  const sorting = w.transform(Items, { read: same, write: (items) => [...items].sort((a, b) => a.n - b.n) });
  const merging = w.transform(Items, {
    read: (items) => new Map(items.map((item) => [item.n, item])),
    write: (items) => [...items.values()],
  });

  test.each<[string, w.AnyModel, string, (value: any) => unknown, w.Path]>([
    ['removing an item that writing filters out', filtering, '[{"n":1},{"n":0}]', (v) => v.pop(), []],
    ['that beside another edit', filtering, '[{"n":1},{"n":0}]', (v) => (v[1] = { n: 2 }), []],
    ['changing such an item', filtering, '[{"n":1},{"n":0}]', (v) => v[1].n++, []],
    ['adding one', filtering, '[{"n":1}]', (v) => v.push({ n: 2 }, { n: 0 }), [2]],
    ['reordering what writing sorts', sorting, '[{"n":1},{"n":2}]', (v) => v.reverse(), []],
    ['reordering look-alikes that writing copies', copying, '[{"n":1,"u":1},{"n":1,"u":2}]', (v) => v.reverse(), []],
    ['removing an entry that has a hidden twin', merging, '[{"n":1,"u":1},{"n":1,"u":2}]', (v) => v.delete(1), [1]],
  ])('under a transform: %s', (_, list, source, change, path) => {
    expect(errorOf(() => edit(list as w.Model<any>, source, change))).toMatchObject({ code: 'lost_edit', path });
  });

  test('in a copy either', () => {
    expect(errorOf(() => editCopy(model, text, (v) => ({ ...structuredClone(v), id: 'j' })))).toMatchObject({
      code: 'lost_edit',
      path: ['id'],
    });
  });

  test('while such members stay as they are beside another edit', () => {
    expect(edit(model, text, (v) => v.n++)).toBe(text.replace('"n":1', '"n":2'));
    expect(editCopy(model, text, (v) => ({ ...structuredClone(v), n: 2 }))).toBe(text.replace('"n":1', '"n":2'));
  });
});

describe('it is no error', () => {
  test('to set a write-only member, or to leave it unset', () => {
    const model = w.object({ n, pin: w.writeOnly(s), twice: w.computed(n, (v: { n: number }) => v.n * 2) });
    expect(edit(model, '{"n":1,"pin":"a","twice":2}', (v) => v.n++)).toBe('{"n":2,"pin":"a","twice":4}');
    expect(edit(model, '{"n":1,"pin":"a"}', (v: any) => (v.pin = 'b'))).toBe('{"n":1,"pin":"b"}');
  });

  test('for reading to tidy a value', () => {
    const lower = w.transform(s, { read: (text) => text.toLowerCase(), write: (text) => text });
    expect(edit(w.object({ lower }), '{"lower":"a"}', (v) => (v.lower = 'A'))).toBe('{"lower":"A"}');
  });

  test('to add an object with properties that only its type demands, or that are only written', () => {
    const model = w.array(w.object({ claim: sourced(n), pin: w.writeOnly(s) }));
    const item = { claim: { value: 1, source: '' }, pin: 'a' };
    expect(edit(model, '[]', (v) => v.push(item))).toBe('[{"claim":1,"pin":"a"}]');
  });

  test('to add an item that reading filters out, or to remove one that it fills in', () => {
    const write = (items: number[]) => items;
    const positive = w.transform(w.array(n), { read: (items) => items.filter((item) => item > 0), write });
    expect(edit(positive, '[1]', (v) => v.push(-1))).toBe('[1,-1]');
    const padded = w.transform(w.array(n), { read: (items) => (items.length > 0 ? items : [0]), write });
    expect(edit(padded, '[1]', (v) => v.pop())).toBe('[]');
  });

  test('to change a property that is ignored', () => {
    const model = w.object({ n, cache: w.ignored(w.withDefault(w.record(n), {})) });
    expect(edit(model, '{"n":1}', (v) => [v.n++, (v.cache.hits = 1)])).toBe('{"n":2}');
  });

  test('to remove a default', () => {
    expect(edit(w.object({ d: w.withDefault(n, 1) }), '{}', (v: any) => delete v.d)).toBe('{}');
  });
});

test('a bad `key` and bad input are refused when the document is opened', () => {
  expect(errorOf(() => open(n, '1', { key: 1 as never })).code).toBe('invalid_option');
  expect(errorOf(() => open(n, '"1"'))).toMatchObject({ code: 'wrong_type', line: 1, column: 1 });
});

test('an edit at the depth limit works', () => {
  const text = `${'[{"a":'.repeat(256)}1${'}]'.repeat(256)}`;
  const deepest = (value: any): any => (value[0].a === 1 ? value[0] : deepest(value[0].a));
  expect(edit(w.json(), text, (v) => (deepest(v).a = 2))).toBe(text.replace('1', '2'));
});

test('what a key function throws is the cause of a WireError', () => {
  const cause = new TypeError('no id');
  const key = () => {
    throw cause;
  };
  const error = errorOf(() => editCopy(w.array(w.object({ n })), '[{"n":1}]', () => [{ n: 2 }], { key }));
  expect(error).toMatchObject({ code: 'converter_threw', cause, line: 1 });
});

test.for([false, true])('a member whose model is nothing but itself does not stop an edit (track: %s)', (track) => {
  const Self: w.Model<any> = w.nullable(w.lazy(() => Self));
  const document = open(w.object({ n, s: Self }), '{"n":1, "s":null}', { track });
  document.value.n = 2;
  expect(document.text()).toBe('{"n":2, "s":null}');
});
