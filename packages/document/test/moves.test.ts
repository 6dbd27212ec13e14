import * as w from '@wirefit/core';
import { asNew } from '@wirefit/document';
import { sourced } from '@wirefit/raw';
import { describe, expect, test } from 'vitest';
import { edit, editCopy, errorOf, lenient } from './edit.js';

const n = w.number();
const Item = w.object({ n });
const [a, b] = ['{"n":1,"u":"a"}', '{"n":2,"u":"b"}'];
const [pair, swapped] = [`{"x":${a},"y":${b}}`, `{"x":${b},"y":${a}}`];

describe('undeclared members follow their object', () => {
  test('to another member, also when the two are written alike', () => {
    const model = w.object({ a: Item, b: Item });
    expect(edit(model, '{"a":{"n":1,"u":1},"b":{"n":1,"u":2}}', (v) => ([v.a, v.b] = [v.b, v.a]))).toBe(
      '{"a":{"n":1,"u":2},"b":{"n":1,"u":1}}',
    );
  });

  test('and not to what takes its place', () => {
    const model = w.object({ now: Item, before: w.optional(Item) });
    const result = edit(model, '{"now":{"n":1,"u":1}}', (v) => Object.assign(v, { before: v.now, now: { n: 2 } }));
    expect(result).toBe('{"now":{"n":2},"before":{"n":1,"u":1}}');
  });

  test('to another key of a record, with an edit on the way', () => {
    const result = edit(w.record(Item), '{"a":{"u":1.0,"n":1}}', (v) => [(v.b = v.a!), v.b.n++, delete v.a]);
    expect(result).toBe('{"b":{"u":1.0,"n":2}}');
  });

  test('out of an unchanged subtree, into a new one', () => {
    const model = w.object({ deep: w.object({ item: Item }), copy: w.optional(w.array(Item)) });
    const result = edit(model, '{"deep":{"item":{"n":1,"u":1}}}', (v) => (v.copy = [v.deep.item]));
    expect(result).toBe('{"deep":{"item":{"n":1,"u":1}},"copy":[{"n":1,"u":1}]}');
  });

  test('from one wrapper to another', () => {
    const boxed = w.transform(Item, { read: (value) => ({ value }), write: ({ value }) => value });
    for (const box of [boxed, sourced(Item)] as w.Model<any>[]) {
      expect(edit(w.object({ x: box, y: box }), pair, ({ x, y }) => ([x.value, y.value] = [y.value, x.value]))).toBe(
        swapped,
      );
      expect(edit(w.array(box), `[${a},${b}]`, ([x, y]) => ([x.value, y.value] = [y.value, x.value]))).toBe(
        `[${b},${a}]`,
      );
    }
  });

  test('into an envelope and out of one, whose own members stay apart', () => {
    const edge = w.transform(w.object({ node: Item }), { read: ({ node }) => node, write: (node) => ({ node }) });
    const model = w.object({ plain: w.array(Item), edges: w.array(edge) });
    const text = `{"plain":[${a}],"edges":[{"node":${b},"cursor":1}]}`;
    expect(edit(model, text, (v) => ([v.plain[0], v.edges[0]] = [v.edges[0]!, v.plain[0]!]))).toBe(
      `{"plain":[${b}],"edges":[{"node":${a}}]}`,
    );
  });
});

describe('a copy of a member', () => {
  const Pair = w.object({ x: Item, y: Item });
  const swap = <T>({ x, y }: { x: T; y: T }) => structuredClone({ x: y, y: x });

  test('that is renamed keeps what is undeclared', () => {
    expect(editCopy(w.record(Item), pair, ({ x, y }) => structuredClone({ z: x!, y: y! }))).toBe(`{"y":${b},"z":${a}}`);
  });

  test('that is renamed and edited cannot be told from a new one', () => {
    const error = errorOf(() => editCopy(w.record(Item), pair, ({ y }) => ({ z: { n: 3 }, y: y! })));
    expect(error).toMatchObject({ code: 'ambiguous_edit', path: ['z'] });
    expect(editCopy(w.record(Item), pair, ({ y }) => ({ z: { n: 3 }, y: y! }), { key: 'n' })).toBe(
      `{"y":${b},"z":{"n":3}}`,
    );
  });

  test('does so under a transform that makes names out of properties', () => {
    const named = w.transform(w.record(Item), {
      read: (items) => Object.entries(items).map(([name, item]) => ({ name, ...item })),
      write: (items) => Object.fromEntries(items.map(({ name, ...item }) => [name, item])),
    });
    expect(edit(named, pair, ([x]) => Object.assign(x!, { name: 'z', n: 3 }))).toBe(`{"y":${b},"z":{"n":3,"u":"a"}}`);
  });

  test('takes nothing from an original that is still there', () => {
    const backedUp = editCopy(w.record(Item), `{"x":${a}}`, ({ x }) => ({ x: { n: 2 }, backup: { ...x! } }));
    expect(backedUp).toBe('{"x":{"n":2,"u":"a"},"backup":{"n":1}}');
    expect(editCopy(Pair, pair, () => ({ x: { n: 2 }, y: { n: 3 } }))).toBe(
      '{"x":{"n":2,"u":"a"},"y":{"n":3,"u":"b"}}',
    );
  });

  test('that is swapped cannot be told from two edits', () => {
    expect(errorOf(() => editCopy(Pair, pair, swap))).toMatchObject({ code: 'ambiguous_edit', path: ['x'] });
    const cells = errorOf(() => editCopy<any>(w.tuple([Item, Item]), `[${a},${b}]`, ([x, y]) => [{ ...y }, { ...x }]));
    expect(cells).toMatchObject({ code: 'ambiguous_edit', path: [0] });
    const twins = '{"x":{"n":1,"u":1},"y":{"n":1,"u":2}}';
    expect(errorOf(() => editCopy(w.record(Item), twins, () => ({ z: { n: 1 } }))).code).toBe('ambiguous_edit');
  });

  test('until a key says which it is, or nothing is at stake', () => {
    expect(editCopy(Pair, pair, swap, { key: 'n' })).toBe(swapped);
    expect(editCopy(w.object({ x: w.object({ n }), y: w.object({ n }) }), pair, swap, { key: 'n' })).toBe(swapped);
    expect(editCopy(Pair, pair, swap, { key: (_, path) => path })).toBe('{"x":{"n":2,"u":"a"},"y":{"n":1,"u":"b"}}');
    expect(editCopy(Pair, '{"x":{"n":1},"y":{ "n":2 }}', swap)).toBe('{"x":{"n":2},"y":{ "n":1 }}');
  });

  test('that has another key than before is refused, unless it is the root', () => {
    const error = errorOf(() => edit(Pair, pair, (v) => (v.x = { n: 3 }), { key: 'n' }));
    expect(error).toMatchObject({ code: 'ambiguous_edit', path: ['x'] });
    expect(error.hint).toContain('missing, repeated or changed');
    expect(editCopy(Item, a, () => ({ n: 3 }), { key: 'n' })).toBe('{"n":3,"u":"a"}');
  });
});

describe('a key', () => {
  const options = { key: 'n' };

  test('is followed anywhere in the document', () => {
    const model = w.object({ now: Item, queue: w.array(Item), done: w.array(w.object({ n })) });
    const next = (v: w.Infer<typeof model>) => structuredClone({ now: v.queue[0]!, queue: [], done: [v.now] });
    expect(editCopy(model, `{"now":${a},"queue":[${b}],"done":[]}`, next, options)).toBe(
      `{"now":${b},"queue":[],"done":[${a}]}`,
    );
  });

  test('is not followed into another sort of object, and does not let it pass as new', () => {
    const model = w.object({ x: w.array(Item), y: w.array(w.object({ n, m: n })) });
    const text = `{"x":[${a}],"y":[]}`;
    const error = errorOf(() => editCopy(model, text, () => ({ x: [], y: [{ n: 1, m: 0 }] }), options));
    expect(error).toMatchObject({ code: 'ambiguous_edit', path: ['y', 0] });
    expect(edit(model, text, (v) => v.y.push({ n: 1, m: 0 }), options)).toBe(`{"x":[${a}],"y":[{"n":1,"m":0}]}`);
  });

  test('is refused on a copy whose original has moved away, since either could be the one to keep its data', () => {
    const Task = w.object({ n, done: w.optional(w.boolean()) });
    const model = w.object({ items: w.array(Task), last: Task, history: w.array(Task) });
    const failureOf = (change: (v: w.Infer<typeof model>) => object) =>
      errorOf(() =>
        editCopy(model, `{"items":[${a}],"last":${b},"history":[]}`, (v) => ({ ...v, ...change(v) }), options),
      );
    const items = [{ n: 1, done: true }];
    const item = { code: 'ambiguous_edit', path: ['items', 0] };
    expect(failureOf((v) => ({ items, history: v.items }))).toMatchObject(item);
    expect(failureOf((v) => ({ items, history: [...v.items] }))).toMatchObject(item);
    expect(failureOf((v) => ({ last: { n: 2, done: true }, history: [v.last] }))).toMatchObject({
      ...item,
      path: ['last'],
    });
  });

  test('is needed for a copy of an item that turns up in another array', () => {
    const text = `{"x":[${a},${b}],"y":[]}`;
    const moved = () => ({ x: [{ n: 2 }], y: [{ n: 1 }] });
    expect(errorOf(() => editCopy(w.record(w.array(Item)), text, moved))).toMatchObject({
      code: 'ambiguous_edit',
      path: ['y', 0],
    });
    expect(editCopy(w.record(w.array(Item)), text, moved, options)).toBe(`{"x":[${b}],"y":[${a}]}`);
    const repeated = () => ({ x: [{ n: 1 }, { n: 2 }], y: [{ n: 1 }] });
    expect(editCopy(w.record(w.array(Item)), text, repeated)).toBe(`{"x":[${a},${b}],"y":[{"n":1}]}`);
  });

  test('that several arrays share holds within each, and cannot be followed out of one', () => {
    const model = w.record(w.array(Item));
    const twin = '{"n":1,"u":"c"}';
    const text = `{"x":[${a},${b}],"y":[${twin}],"z":[]}`;
    const copied = (lists: Record<string, number[]>) => () =>
      Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.map((key) => ({ n: key }))]));
    expect(editCopy(model, text, copied({ x: [2, 1], y: [1], z: [1] }), options)).toBe(
      `{"x":[${b},${a}],"y":[${twin}],"z":[{"n":1}]}`,
    );
    expect(errorOf(() => editCopy(model, text, copied({ x: [2], y: [1], z: [1] }), options))).toMatchObject({
      code: 'ambiguous_edit',
      path: ['z', 0],
    });
  });
});

describe('asNew', () => {
  test('replaces a member without its undeclared data, also with the object that was read', () => {
    const model = w.object({ x: Item, y: Item });
    expect(edit(model, pair, (v) => (v.x = asNew({ n: 3 })))).toBe(`{"x":{"n":3},"y":${b}}`);
    expect(edit(model, pair, (v) => (v.x = asNew(v.x)))).toBe(`{"x":{"n":1},"y":${b}}`);
    expect(editCopy(Item, a, asNew)).toBe('{"n":1}');
  });

  test('lets one edit remove an item and add another', () => {
    expect(edit(w.array(Item), `[${a},${b}]`, (v) => [v.shift(), v.push(asNew({ n: 1 }))])).toBe(`[${b},{"n":1}]`);
    expect(edit(w.record(Item), `{"x":${a}}`, (v) => [delete v.x, (v.y = asNew({ n: 1 }))])).toBe('{"y":{"n":1}}');
  });

  test('leaves the objects that were read inside it their own', () => {
    const model = w.object({ x: w.object({ item: Item }) });
    expect(edit(model, `{"x":{"item":${a},"u":0}}`, (v) => (v.x = asNew(v.x)))).toBe(`{"x":{"item":${a}}}`);
  });

  test('covers the other objects inside it, whatever their keys', () => {
    const model = w.object({ x: w.array(Item) });
    expect(edit(model, `{"x":[${a}]}`, (v) => (v.x = asNew([{ n: 1 }])), { key: 'n' })).toBe('{"x":[{"n":1}]}');
  });

  test('marks an instance itself', () => {
    class Box {
      n = 0;
    }
    expect(edit(w.array(w.instance(Box, Item)), `[${a},${b}]`, (v) => (v[0] = asNew(v[0]!)))).toBe(`[{"n":1},${b}]`);
  });
});

describe('comments', () => {
  test('follow an item to another array, and a member to a new name', () => {
    const text = `{"x":[\n // above\n ${a} // beside\n],"y":[\n ${b}\n]}`;
    expect(edit(w.record(w.array(Item)), text, (v) => v.y!.unshift(v.x!.pop()!), lenient)).toBe(
      `{"x":[],"y":[\n // above\n ${a}, // beside\n ${b}\n]}`,
    );
    expect(edit(w.record(Item), `{\n "x": ${a} // mine\n}`, (v) => [(v.y = v.x!), delete v.x], lenient)).toBe(
      `{\n "y": ${a} // mine\n}`,
    );
  });

  test('are not given to an item that may be another', () => {
    const text = '[\n 1, // one\n 2, // two\n 3 // three\n]';
    expect(edit(w.array(n), text, (v) => v.splice(0, 2, 9), lenient)).toBe('[\n 9,\n 3 // three\n]');
    expect(edit(w.array(n), text, (v) => (v[1] = 9), lenient)).toBe(text.replace('2', '9'));
  });
});

describe('an untracked copy', () => {
  const Task = w.object({ id: n, name: w.string(), meta: w.optional(Item) });
  const Tasks = w.array(Task);
  const task = (id: number, name: string, meta = '') => `{"id":${id},"name":"${name}",${meta}"u":"${name}"}`;
  const [first, second] = [task(1, 'a', `"meta":${a},`), task(2, 'b', `"meta":${b},`)];
  const text = `[${first},${second}]`;
  const options = { key: 'id' };

  test("that holds a vanished object's own child is that object, whatever its key", () => {
    const renumbered = editCopy(Tasks, text, (v) => v.slice(1).map((each) => ({ ...each, id: 1 })), options);
    expect(renumbered).toBe(`[${second.replace('2', '1')}]`);
  });

  test('unless the child has evidently been moved', () => {
    const result = editCopy(
      Tasks,
      text,
      ([x, y]) => [
        { ...x!, meta: y!.meta! },
        { ...y!, meta: x!.meta! },
      ],
      options,
    );
    expect(result).toBe(`[${task(1, 'a', `"meta":${b},`)},${task(2, 'b', `"meta":${a},`)}]`);
  });

  test('that holds a string which only another vanished object had is refused', () => {
    const bare = `[${task(1, 'a')},${task(2, 'b')}]`;
    for (const id of [1, 9])
      expect(errorOf(() => editCopy(Tasks, bare, (v) => [{ ...v[1]!, id }], options)).code).toBe('ambiguous_edit');
    const shared = editCopy(Tasks, bare, (v) => v.map((each) => ({ ...each, name: 'b' })), options);
    expect(shared).toBe(bare.replace('"name":"a"', '"name":"b"'));
  });

  test('that duplicates an object which is still there is refused', () => {
    expect(errorOf(() => edit(Tasks, text, (v) => v.push({ ...v[0]!, id: 9 }), options)).code).toBe('ambiguous_edit');
  });
});
