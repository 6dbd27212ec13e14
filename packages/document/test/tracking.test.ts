import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { asNew, edit, open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { produce } from 'immer';
import { cloneDeep } from 'lodash-es';
import { describe, expect, test } from 'vitest';
import { errorOf, lenient } from './edit.js';

const n = w.number();
const Item = w.object({ n });
const List = w.array(Item);
const Pair = w.object({ x: Item, y: Item });
const [a, b] = ['{"n":1,"u":"a"}', '{"n":2,"u":"b"}'];
const [list, pair] = [`[${a},${b}]`, `{"x":${a},"y":${b}}`];
const marksOn = (object: object) => Object.getOwnPropertySymbols(object).length;
const codeOf = (run: () => unknown) => errorOf(run).code;

describe('a marked object is its original', () => {
  test.each<[string, (item: { n: number }) => { n: number }]>([
    ['a spread', (item) => ({ ...item })],
    ['Object.assign', (item) => Object.assign({}, item)],
    ['cloneDeep', cloneDeep],
    ['immer', (item) => produce(item, (draft) => void (draft.n += 0.5))],
  ])('through %s, wherever it stands and whatever its key', (_, copy) => {
    const changed = (item: { n: number }, value: number) => ({ ...copy(item), n: value });
    expect(edit(List, list, ([x, y]) => [changed(y!, 1), changed(x!, 2)], { key: 'n' })).toBe(
      '[{"n":1,"u":"b"},{"n":2,"u":"a"}]',
    );
    expect(edit(Pair, pair, ({ x, y }) => ({ x: changed(y, 7), y: x }))).toBe(`{"x":{"n":7,"u":"b"},"y":${a}}`);
  });

  test('twice over', () => {
    expect(edit(List, `[${a}]`, ([x]) => [{ ...x!, n: 8 }, x!, { ...x!, n: 9 }])).toBe(
      `[{"n":8,"u":"a"},${a},{"n":9,"u":"a"}]`,
    );
  });

  test('with its comments, also in a list that is new', () => {
    const Lists = w.record(List);
    const text = `{\n  "todo": [\n    // mine\n    ${a} // too\n  ]\n}`;
    expect(edit(Lists, text, ({ todo }) => ({ todo: [], done: [{ ...todo![0]!, n: 3 }] }), lenient)).toBe(
      '{\n  "todo": [],\n  "done": [\n    // mine\n    {"n":3,"u":"a"} // too\n  ]\n}',
    );
  });

  test('in and out of a string', () => {
    const model = w.object({ x: Item, y: embedded(Item) });
    const result = edit(model, `{"x":${a},"y":${JSON.stringify(b)}}`, ({ x, y }) => ({ x: { ...y }, y: { ...x } }));
    expect(result).toBe(`{"x":${b},"y":${JSON.stringify(a)}}`);
  });

  test('as an instance', () => {
    class Box {
      n = 0;
    }
    const result = edit(w.array(w.instance(Box, Item)), list, (boxes) => cloneDeep(boxes).reverse());
    expect(result).toBe(`[${b},${a}]`);
  });

  test('under another tag, with what only its old variant declares unless that is removed', () => {
    const Status: w.Model<any> = tagged('s', [
      w.object({ s: w.literal('new'), due: n }),
      w.object({ s: w.literal('paid') }),
    ]);
    const text = '{"id":7,"s":"new","due":1.0}';
    expect(edit(Status, text, (v) => ({ ...v, s: 'paid' }))).toBe('{"id":7,"s":"paid","due":1.0}');
    expect(edit(Status, text, (v) => void Reflect.deleteProperty(Object.assign(v, { s: 'paid' }), 'due'))).toBe(
      '{"id":7,"s":"paid"}',
    );
  });

  test('unless what it keeps would have it read as another variant', () => {
    const Either: w.Model<any> = byShape([
      w.object({ p: n }),
      w.object({ q: n }),
      w.object({ q: n, u: n, r: w.optional(n), p: w.literal(0) }),
    ]);
    expect(edit(Either, '{"p":1,"u":2}', ({ p, ...v }) => ({ ...v, q: p }))).toBe('{"u":2,"q":1}');
    const Wider: w.Model<any> = byShape([w.object({ p: n }), w.object({ q: n }), w.object({ q: n, u: n })]);
    expect(codeOf(() => edit(Wider, '{"p":1,"u":2}', ({ p, ...v }) => ({ ...v, q: p })))).toBe('lost_edit');
  });
});

describe('the object that was read is itself', () => {
  test('when it is given another mark', () => {
    expect(edit(List, list, ([x, y]) => void Object.assign(x!, y))).toBe(`[{"n":2,"u":"a"},${b}]`);
  });

  test('when a transform has frozen it, which leaves it without a mark', () => {
    const Frozen = w.array(w.transform(Item, { read: (item) => Object.freeze(item), write: (item) => item }));
    expect(marksOn(open(Frozen, list, { track: true }).value[0]!)).toBe(0);
    expect(edit(Frozen, list, (v) => void v.reverse())).toBe(`[${b},${a}]`);
  });
});

describe('an object without a mark', () => {
  test('inherits nothing', () => {
    expect(edit(Pair, '{"x":{ "n": 1.0 },"y":{"n":2}}', (v) => void (v.x = { n: 1 }))).toBe(
      '{"x":{ "n": 1 },"y":{"n":2}}',
    );
    expect(edit(List, list, (v) => void v.push({ n: 1 }))).toBe(`[${a},${b},{"n":1}]`);
  });

  test.each([
    ['undeclared members', a],
    ['a comment inside', '{"n":1 /* why */}'],
    ['a comment above', '/* why */ {"n":1}'],
    ['digits that it would round', '{"n":1.00000000000000000001}'],
  ])('is refused if one like it vanished with %s, until it is said to be new', (_, item) => {
    const model = w.object({ from: List, to: List });
    const text = `{"from":[${item}],"to":[]}`;
    const moving = (made: { n: number }) => () => ({ from: [], to: [made] });
    expect(errorOf(() => edit(model, text, moving({ n: 1 }), lenient))).toMatchObject({
      code: 'ambiguous_edit',
      path: ['to', 0],
      line: 1,
      column: 9,
    });
    expect(edit(model, text, moving(asNew({ n: 1 })), lenient)).toBe('{"from":[],"to":[{"n":1}]}');
  });

  test('is new by a key that nothing vanished had, and is never paired by one', () => {
    expect(edit(List, `[${a}]`, () => [{ n: 9 }], { key: 'n' })).toBe('[{"n":9}]');
    expect(codeOf(() => edit(List, `[${a}]`, () => [{ n: 1 }], { key: 'n' }))).toBe('ambiguous_edit');
  });

  test('is no copy of an object of another model', () => {
    const model = w.object({ items: List, tags: w.array(w.object({ s: w.string() })) });
    expect(edit(model, `{"items":[${a}],"tags":[]}`, () => ({ items: [], tags: [{ s: '' }] }))).toBe(
      '{"items":[],"tags":[{"s":""}]}',
    );
  });

  test('goes by its place as the root, and in a record or json()', () => {
    expect(edit(Item, a, () => ({ n: 5 }))).toBe('{"n":5,"u":"a"}');
    const text = '{"k": {"p": 1.0, /* why */ "q": 2}}';
    expect(edit(w.json(), text, () => ({ k: { p: 1, q: 3 } }), lenient)).toBe(text.replace('2', '3'));
    expect(edit(w.record(w.record(n)), text, () => ({ k: { p: 1, q: 3 } }), lenient)).toBe(text.replace('2', '3'));
  });
});

describe('several marks', () => {
  const blended = (text: string) => edit(Pair, text, (v) => void (v.x = { ...v.x, ...v.y }));

  test('take the source that has something to lose, or the later one of the same names', () => {
    expect(blended(`{"x":${a},"y":{"n":2}}`)).toBe('{"x":{"n":2,"u":"a"},"y":{"n":2}}');
    expect(blended(pair)).toBe(`{"x":${b},"y":${b}}`);
  });

  test('are refused where each has', () => {
    expect(codeOf(() => blended(`{"x":${a},"y":{"n":2,"v":0}}`))).toBe('ambiguous_edit');
  });
});

describe('marks', () => {
  test('are opt-in', () => {
    expect([open(Item, a), open(Item, a, { track: true })].map(({ value }) => marksOn(value))).toEqual([0, 1]);
  });

  test('from another document are refused', () => {
    const { value: other } = open(Item, b, { track: true });
    for (const item of [other, { ...other }])
      expect(errorOf(() => edit(List, list, (v) => void v.push(item)))).toMatchObject({
        code: 'ambiguous_edit',
        path: [2],
      });
    expect(edit(List, '[]', (v) => void v.push(asNew(other)))).toBe('[{"n":2}]');
  });

  test('are not put on a value that a transform shares', () => {
    const shared = { n: 1 };
    edit(w.array(w.transform(Item, { read: () => shared, write: (item) => item })), `[${a}]`, () => {});
    expect(marksOn(shared)).toBe(0);
  });

  test("never reach the user's functions, frozen or not, and are there again afterwards", () => {
    const seen: number[] = [];
    const model = w.refine(List, (items) => Boolean(seen.push(...items.map(marksOn))), 'Never');
    const doc = open(model, list, { track: true });
    expect(doc.text([{ ...doc.value[1]!, n: 3 }, doc.value[0]!])).toBe(`[{"n":3,"u":"b"},${a}]`);
    expect(doc.value.map(marksOn)).toEqual([1, 1]);
    expect(doc.text(produce(doc.value, (draft) => void (draft[1]!.n = 3)))).toBe(`[${a},{"n":3,"u":"b"}]`);
    expect(new Set(seen)).toEqual(new Set([0]));
  });

  test('do not get through a transform that writes copies, so a move under one is refused', () => {
    const Copying = w.transform(Pair, { read: (v) => v, write: ({ x, y }) => ({ x: { ...x }, y: { ...y } }) });
    expect(edit(Copying, pair, (v) => ({ ...v, x: { ...v.x, n: 5 } }))).toBe(`{"x":{"n":5,"u":"a"},"y":${b}}`);
    expect(codeOf(() => edit(Copying, pair, (v) => ({ x: { ...v.y, n: 5 }, y: { ...v.x, n: 6 } })))).toBe(
      'ambiguous_edit',
    );
  });

  test('do not let comments be dropped on the way into a strict document', () => {
    const model = w.object({ x: w.optional(Item), y: w.optional(embedded(Item)) });
    expect(codeOf(() => edit(model, '{"x":{"n":1 /* why */}}', ({ x }) => ({ y: x! }), lenient))).toBe('lost_edit');
  });
});

describe('edit()', () => {
  const text = '{"a":{"n":1},"list":[[1,2],3]}';

  test.each<[string, (value: any) => any]>([
    ['an assignment of a scalar', (v) => (v.b = 2)],
    ['an assignment of an object', (v) => (v.b = { n: 2 })],
    ['null', () => null],
    ['delete', (v) => delete v.a],
    ['a part', (v) => Object.assign(v.a, { n: 2 })],
    ['a copy of a part', (v) => ({ ...v.a })],
    ['a removed part', (v) => v.list.shift()],
    ['spliced items', (v) => v.list[0].splice(0, 1)],
    ['a promise', async (v) => v],
  ])('does not replace the document with the result of %s', (_, change) => {
    expect(errorOf(() => edit(w.json(), text, change)).code).toBe('invalid_edit');
  });

  test('tells the result of splice from the next list', () => {
    const Numbers = w.array(n);
    expect(errorOf(() => edit(Numbers, '[1,1,2]', (v) => v.splice(0, 1))).hint).toContain('braces');
    expect(codeOf(() => edit(Numbers, '[1,2]', (v) => v.splice(1, 0, 5)))).toBe('invalid_edit');
    expect(edit(Numbers, '[2.0,1]', (v) => v.sort((x, y) => x - y))).toBe('[1,2.0]');
    expect(edit(Numbers, '[1.0,2]', (v) => v.slice(0, 1))).toBe('[1.0]');
  });

  test('replaces a scalar, and gives bytes for bytes', () => {
    expect(edit(n, ' 1\n', (value) => value + 1)).toBe(' 2\n');
    const bytes = edit(Item, Buffer.from(`\ufeff${a}`, 'utf16le'), (v) => ({ ...v, n: 2 }));
    expect(Buffer.from(bytes).toString('utf16le')).toBe('\ufeff{"n":2,"u":"a"}');
  });

  test('lets what the change throws through, and refuses bad options', () => {
    expect(() => edit(Item, a, () => JSON.parse('{'))).toThrow(SyntaxError);
    for (const options of [{ order: 'any' }, { track: false }, { trak: true }])
      expect(codeOf(() => edit(Item, a, () => {}, options as never))).toBe('invalid_option');
  });
});

describe('arrays and json() objects, which may have no mark', () => {
  const rows = '[\n  [0.12345678901234567890123, 1.0], // a\n  [0.98765432109876543210987, 2.0] // b\n]';

  test.each<[string, w.Model<any>]>([
    ['arrays', w.array(w.array(n))],
    ['tuples', w.array(w.tuple([n, n]))],
    ['json()', w.json()],
  ])('copies of %s take their digits and comments along', (_, model) => {
    expect(edit(model, rows, (all) => cloneDeep(all).reverse(), lenient)).toBe(
      '[\n  [0.98765432109876543210987, 2.0], // b\n  [0.12345678901234567890123, 1.0] // a\n]',
    );
    const dropFirstAndEdit = (draft: number[][]) => {
      draft.shift();
      draft[0]![1] = 5;
    };
    expect(edit(model, rows, (all) => produce(all, dropFirstAndEdit), lenient)).toBe(
      '[\n  [0.98765432109876543210987, 5] // b\n]',
    );
  });

  test('edited and reordered clones go by what they have in common', () => {
    const change = (all: any) =>
      structuredClone(all)
        .reverse()
        .map((each: object) => ({ ...each, ok: true }));
    expect(edit(w.json(), '[\n// a\n{"n":"a","p":1.0},\n// b\n{"n":"b","p":2.50}\n]', change, lenient)).toBe(
      '[\n// b\n{"n":"b","p":2.50,"ok":true},\n// a\n{"n":"a","p":1.0,"ok":true}\n]',
    );
  });

  test('a copy of a default that was filled in stays absent', () => {
    const model = w.object({ n, item: w.withDefault(Item, { n: 1 }) });
    expect(edit(model, '{"n":1}', cloneDeep)).toBe('{"n":1}');
    expect(edit(model, '{"n":1}', (value) => ({ ...value, item: { n: 2 } }))).toBe('{"n":1,"item":{"n":2}}');
  });
});

describe('an object that moves to another model', () => {
  const move = (value: any) => void value.to.push(value.from.pop());

  test('keeps the members of json() that its new model does not declare', () => {
    expect(edit(w.object({ to: List, from: w.json() }), `{"to":[],"from":[${a}]}`, move)).toBe(
      `{"to":[${a}],"from":[]}`,
    );
  });

  test('is refused where undeclared members have no place', () => {
    const model = w.object({ to: w.array(w.row(Item)), from: List });
    expect(codeOf(() => edit(model, `{"to":[],"from":[${a}]}`, move))).toBe('lost_edit');
    expect(edit(model, '{"to":[],"from":[{"n":1}]}', move)).toBe('{"to":[[1]],"from":[]}');
  });

  test('leaves a string of strict JSON strict', () => {
    const model = w.object({ to: embedded(List), from: List });
    expect(edit(model, `{to:"[]",from:[{n:1,u:'a'}]}`, move, lenient)).toBe(`{to:${JSON.stringify(`[${a}]`)},from:[]}`);
    expect(codeOf(() => edit(model, '{to:"[]",from:[/* c */{n:1}]}', move, lenient))).toBe('lost_edit');
  });
});

test('an item that is made anew around an object goes with that object', () => {
  const Pairs = w.transform(w.array(w.object({ key: w.string(), value: Item })), {
    read: (pairs) => new Map(pairs.map(({ key, value }) => [key, value])),
    write: (map) => [...map].map(([key, value]) => ({ key, value })),
  });
  const text = `[{"key":"a","value":${a}},{"key":"b","value":${b}}]`;
  expect(edit(Pairs, text, (map) => void (map.get('b')!.n = 5))).toBe(text.replace('2', '5'));
  expect(edit(Pairs, text, (map) => void map.delete('a'))).toBe(`[{"key":"b","value":${b}}]`);
});

test('the hint says so when the original is frozen', () => {
  const Frozen = w.array(w.transform(Item, { read: (item) => Object.freeze({ ...item }), write: (item) => item }));
  expect(errorOf(() => edit(Frozen, list, ([first, second]) => [{ ...first!, n: 5 }, second!])).hint).toContain(
    'frozen',
  );
});
