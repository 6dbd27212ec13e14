import * as w from '@wirefit/core';
import { describe, expect, test } from 'vitest';
import { edit, editCopy, errorOf } from './edit.js';

const Item = w.object({ id: w.integer(), n: w.integer() });
const List = w.array(Item);
const [a, b, c] = ['{"id":1,"n":0,"u":"a"}', '{"id":2,"n":0,"u":"b"}', '{"id":3,"n":0,"u":"c"}'];
const list = (...items: string[]) => `[${items.join(',')}]`;
const text = list(a, b, c);

describe('undeclared members follow their item', () => {
  test('by identity, through insert, remove, sort and filter', () => {
    expect(edit(List, text, (v) => v.splice(1, 0, { id: 9, n: 0 }))).toBe(list(a, '{"id":9,"n":0}', b, c));
    expect(edit(List, text, (v) => v.shift())).toBe(list(b, c));
    expect(edit(List, text, (v) => v.sort((x, y) => y.id - x.id))).toBe(list(c, b, a));
    expect(editCopy(List, text, (v) => v.filter(({ id }) => id !== 2))).toBe(list(a, c));
  });

  test('by identity, where the model sees no difference', () => {
    const Blind = w.array(w.object({ n: w.integer() }));
    expect(edit(Blind, text, (v) => v.reverse())).toBe(list(c, b, a));
    expect(edit(Blind, text, (v) => v.splice(1, 1))).toBe(list(a, c));
  });

  test('by identity, into another array', () => {
    const model = w.object({ x: List, y: List });
    expect(edit(model, `{"x":${list(a, b)},"y":${list(c)}}`, (v) => (v.y[0] = v.x.splice(0, 1, v.y[0]!)[0]!))).toBe(
      `{"x":${list(c, b)},"y":${list(a)}}`,
    );
  });

  test.each(['id', ['name', 'id'], (item: { id: number }) => item.id])('by the key %s, through copies', (key) => {
    const result = editCopy(
      List,
      text,
      (v) => [
        { id: 4, n: 0 },
        ...v
          .slice(1)
          .map((item) => ({ ...item, n: 1 }))
          .reverse(),
      ],
      { key },
    );
    expect(result).toBe(list('{"id":4,"n":0}', c.replace(':0', ':1'), b.replace(':0', ':1')));
  });

  test('by equal value, through a deep copy', () => {
    expect(editCopy(List, text, (v) => structuredClone(v).reverse().slice(1))).toBe(list(b, a));
    expect(editCopy(List, text, (v) => [{ id: 0, n: 0 }, ...structuredClone(v)])).toBe(list('{"id":0,"n":0}', a, b, c));
  });
});

describe('position', () => {
  test('decides where nothing undeclared is at stake, and keeps the spelling', () => {
    const result = editCopy(List, '[{"n": 0, "id": 1.0}, {"n": 0, "id": 2.0}]', (v) =>
      v.map((item) => ({ ...item, n: 5 })),
    );
    expect(result).toBe('[{"n": 5, "id": 1.0}, {"n": 5, "id": 2.0}]');
    expect(edit(w.array(w.number()), '[1.0, 2.0, 1e0, 3.0]', (v) => (v[0] = 3))).toBe('[3, 2.0, 1e0, 3.0]');
    expect(edit(w.array(w.number()), '[1.0, 2.0, 1e0]', (v) => v.shift())).toBe('[2.0, 1e0]');
  });

  test('decides in a tuple', () => {
    expect(editCopy<any>(w.tuple([Item, Item]), list(a, b), (v) => [v[0], { id: 7, n: 0 }])).toBe(
      list(a, b.replace('2', '7')),
    );
  });

  test('cannot tell an edited copy from a replacement, and the error names the fix', () => {
    const error = errorOf(() =>
      edit(w.object({ list: List }), `{\n"list":${text}}`, (v) => (v.list[1] = { id: 2, n: 1 })),
    );
    expect(error).toMatchObject({ code: 'ambiguous_edit', path: ['list', 1], line: 2, column: 8 });
    expect(error.hint).toContain('`key`');
  });

  test('is not needed for an array that holds the objects which were read', () => {
    const nested = list(list(a, b), list(c));
    expect(edit(w.array(List), nested, (v) => (v[0] = v[0]!.slice(1)))).toBe(list(list(b), list(c)));
    expect(editCopy(w.array(List), nested, (v) => v.map((row) => row.filter(({ id }) => id === 2)))).toBe(
      list(list(b), list()),
    );
    expect(edit(w.array(w.nullable(Item)), text, (v) => (v[0] = null))).toBe(list('null', b, c));
  });

  test('decides wherever the key says so', () => {
    const result = editCopy(List, text, (v) => v.map((item) => ({ ...item, n: 1 })), { key: (_, path) => path });
    expect(result).toBe(text.replaceAll(':0', ':1'));
  });

  test('comes after what copies have in common with their originals, so that digits stay with their item', () => {
    const source = '[{"x":0.10000000000000000001,"k":1},{"x":0.20000000000000000001,"k":2}]';
    expect(editCopy(w.json(), source, (v: any) => v.map((item: any) => ({ ...item, k: item.k + 2 })).reverse())).toBe(
      '[{"x":0.20000000000000000001,"k":4},{"x":0.10000000000000000001,"k":3}]',
    );
  });

  test('does not decide between items that a mask makes alike', () => {
    const secrets = w.array(w.masked(w.string(), () => '*'));
    expect(edit(secrets, '["a","b","c"]', (v) => v.shift())).toBe('["b","c"]');
    expect(edit(secrets, '["a","b","c"]', (v) => v.reverse())).toBe('["c","b","a"]');
  });

  test('cannot tell which of two equal copies was removed', () => {
    const Blind = w.array(w.object({ n: w.integer() }));
    expect(errorOf(() => editCopy(Blind, text, (v) => structuredClone(v).slice(1))).code).toBe('ambiguous_edit');
  });

  test('cannot tell a reordering of copies from a change to their flags', () => {
    const Flags = w.array(w.object({ on: w.boolean() }));
    const source = '[{"on":true,"u":"a"},{"on":false,"u":"b"}]';
    const second = (v: w.Infer<typeof Flags>) => v.map((_, i) => ({ on: i === 1 }));
    expect(errorOf(() => editCopy(Flags, source, second)).code).toBe('ambiguous_edit');
    expect(editCopy(Flags, source, second, { key: (_, path) => path })).toBe(
      '[{"on":false,"u":"a"},{"on":true,"u":"b"}]',
    );
  });

  test('cannot tell whether equal copies have passed each other', () => {
    const source = list(a, a.replace('"a"', '"z"'), b);
    expect(errorOf(() => editCopy(List, source, (v) => structuredClone(v).reverse())).code).toBe('ambiguous_edit');
  });

  test('is not misled by an edit that makes one copy equal to the next original', () => {
    const shifted = (v: w.Infer<typeof List>) => v.map((item) => ({ ...item, id: item.id + 1 }));
    expect(errorOf(() => editCopy(List, text, shifted)).code).toBe('ambiguous_edit');
  });
});

describe('under a transform', () => {
  const same = <T>(value: T) => value;

  test('that sorts, an edit lands on its item and the order stays', () => {
    const model = w.transform(List, { read: (items) => items.sort((x, y) => y.id - x.id), write: same });
    expect(edit(model, text, (v) => v[0]!.n++)).toBe(list(a, b, c.replace(':0', ':1')));
  });

  test('that filters, the hidden items stay', () => {
    const model = w.transform(List, { read: (items) => items.filter(({ id }) => id !== 2), write: same });
    expect(edit(model, text, (v) => v.shift())).toBe(list(b, c));
    expect(edit(model, text, (v) => v.reverse().push({ id: 4, n: 0 }))).toBe(list(c, b, a, '{"id":4,"n":0}'));
  });

  test('into a Map or a Set, identity is carried through', () => {
    const byId = w.transform(List, {
      read: (items) => new Map(items.map((item) => [item.id, item])),
      write: (map) => [...map.values()],
    });
    expect(edit(byId, text, (v) => v.delete(1))).toBe(list(b, c));
    expect(edit(w.set(w.number()), '[1.0, 2.0]', (v) => v.add(3).delete(1))).toBe('[2.0, 3]');
  });

  test('of each item into a scalar, the item is still known', () => {
    const ids = w.array(w.transform(w.object({ id: w.integer() }), { read: ({ id }) => id, write: (id) => ({ id }) }));
    expect(edit(ids, text, (v) => v.reverse())).toBe(list(c, b, a));
  });

  test('that drops repeats, a removed scalar goes with all of them', () => {
    const tags = w.transform(w.array(w.string()), { read: (items) => new Set(items), write: (set) => [...set] });
    expect(edit(tags, '["a","b","a","b"]', (v) => v.delete('a'))).toBe('["b","b"]');
    expect(edit(tags, '["a","b","a"]', (v) => v.add('c'))).toBe('["a","b","a","c"]');
  });

  test('that writes copies, one item that was set in place is still known', () => {
    const copying = w.transform(List, { read: (items) => items, write: (items) => items.map((item) => ({ ...item })) });
    expect(edit(copying, text, (v) => v[1]!.n++)).toBe(list(a, b.replace(':0', ':1'), c));
    const counts = w.transform(List, {
      read: (items) => Object.fromEntries(items.map(({ id, n }) => [id, n])),
      write: (byId) => Object.entries(byId).map(([id, n]) => ({ id: Number(id), n })),
    });
    expect(edit(counts, text, (v) => v[2]!++)).toBe(list(a, b.replace(':0', ':1'), c));
    expect(errorOf(() => edit(counts, text, (v) => [delete v[3], (v[4] = 0)])).code).toBe('ambiguous_edit');
  });

  test('into a string, setting it is no edit of an item', () => {
    const joined = w.transform(w.array(w.object({ id: w.integer() })), {
      read: (items) => items.map(({ id }) => id).join(),
      write: (ids) => ids.split(',').map((id) => ({ id: Number(id) })),
    });
    const error = errorOf(() => edit(w.object({ joined }), `{"joined":${text}}`, (v) => (v.joined = '1,2,4')));
    expect(error.code).toBe('ambiguous_edit');
  });

  test('that rebuilds the items, they are told by their content or the edit fails', () => {
    const rebuilt = <T extends object>(items: T[]) => items.map((item) => ({ ...item })).reverse();
    expect(edit(w.transform(List, { read: rebuilt, write: same }), text, (v) => v[0]!.n++)).toBe(
      list(a, b, c.replace(':0', ':1')),
    );
    const blind = w.transform(w.array(w.object({ n: w.integer() })), { read: (items) => rebuilt(items), write: same });
    expect(errorOf(() => edit(blind, text, (v) => v[0]!.n++))).toMatchObject({
      code: 'untraceable_items',
      path: [],
      line: 1,
    });
    expect(edit(w.object({ blind, x: w.integer() }), `{"blind":${text},"x":1}`, (v) => v.x++)).toBe(
      `{"blind":${text},"x":2}`,
    );
  });
});

describe('with 100,000 items, at which quadratic work would not end', () => {
  const items = Array.from({ length: 100_000 }, (_, id) => `{"id":${id},"n":0,"u":${id}}`);
  const reversed = `[${[...items].reverse().join(',')}]`;
  const source = `[${items.join(',')}]`;

  test('reversing works, in place and through copies', () => {
    expect(edit(List, source, (v) => v.reverse()) === reversed).toBe(true);
    expect(editCopy(List, source, (v) => structuredClone(v).reverse()) === reversed).toBe(true);
  }, 120_000);

  test('editing each one works', () => {
    expect(edit(List, source, (v) => v.forEach((item) => item.n++)) === source.replaceAll('"n":0', '"n":1')).toBe(true);
  }, 120_000);
});
