import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown, unknownMembersOf } from '@wirefit/extension-data';
import { isBadValue, RawJson, tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, rewritten } from './expectations.js';

const Item = w.object({ n: w.integer() });

describe('tolerant', () => {
  const List = w.object({ items: w.array(tolerant(Item)) });
  const text = '{"items":[{"n":1},{ "n": "x", "k": 1.0 },null,{"n":2}]}';

  it('keeps a bad item raw, with an error that is located in the whole text', () => {
    const { items } = w.parse(List, text);
    expect(items.filter((item) => !isBadValue(item))).toEqual([{ n: 1 }, { n: 2 }]);
    expect(items.filter(isBadValue)).toMatchObject([
      { raw: { text: '{ "n": "x", "k": 1.0 }' }, error: { path: ['items', 1, 'n'], column: text.indexOf('"x"') + 1 } },
      { raw: { text: 'null' }, error: { code: 'wrong_type', path: ['items', 2] } },
    ]);
  });

  it('writes it back as it came', () => {
    expect(rewritten(List, text)).toBe(text);
  });

  it('keeps a string that holds broken JSON, and an item whose transform throws', () => {
    expect(rewritten(w.array(tolerant(embedded(Item))), '["{",{"n":1}]')).toBe('["{","{\\"n\\":1}"]');
    const url = w.transform(w.string(), { read: (href) => new URL(href), write: ({ href }) => href });
    expect(w.parse(w.array(tolerant(url)), '["?","a:b"]').map(isBadValue)).toEqual([true, false]);
  });

  it('is not held to the limit on issues', () => {
    const many = JSON.stringify({ items: Array.from({ length: 1000 }, () => ({ n: '' })) });
    const bad = w.parse(List, many).items.filter(isBadValue);
    expect(bad).toHaveLength(1000);
    expect(bad.at(-1)!.error.path).toEqual(['items', 999, 'n']);
  });

  it('excuses neither malformed JSON, a limit, a missing service, nor a bad value on write', () => {
    expect(errorOf(() => w.parse(List, '{"items":[{"n":}]}')).code).toBe('invalid_json');
    expect(errorOf(() => w.parse(List, '{"items":[[[1]]]}', { limits: { depth: 3 } })).code).toBe('depth_limit');
    const Unit = w.token('unit').of<string>();
    const needy = w.transform(w.string(), { needs: [Unit], read: (_, { service }) => service(Unit), write: String });
    expect(errorOf(() => w.parse(tolerant(needy) as w.Model<any>, '""')).code).toBe('missing_service');
    expect(issuesOf(() => w.stringify(List, { items: [{ n: 0.5 }] }))).toEqual(['wrong_value at items[0].n']);
  });
});

describe('keepUnknown', () => {
  const keeping = w.createSerializer({ unknownMembers: keepUnknown });

  it.each<[string, w.Model<any>, string]>([
    ['an object', w.object({ a: Item }), '{"a":{"n":1,"30":2.0,"4":[ ]},"y":9223372036854775807}'],
    ['an array', w.array(Item), '[{"n":1,"x":1.0},{"n":2}]'],
    ['a record', w.record(Item), '{"a":{"n":1,"x":1.0}}'],
    ['a string', embedded(Item), '"{\\"n\\":1,\\"x\\":1.0}"'],
    ['a flattened object', w.object({ a: w.flatten(Item) }), '{"n":1,"x":1.0}'],
    ['a tagged variant', tagged('k', [w.extend(Item, { k: w.literal(1) })]), '{"n":1,"k":1,"x":1.0}'],
    ['an untagged variant', byShape([Item, w.object({ m: w.number() })]), '{"n":1,"x":1.0}'],
    ['a wrapper', wrapped({ I: Item }), '{"I":{"n":1,"x":1.0},"y":2.0}'],
    [
      'a transform',
      w.transform(Item, { read: ({ n }) => ({ m: n }), write: ({ m }) => ({ n: m }) }),
      '{"n":1,"x":1.0}',
    ],
  ])('keeps what is in %s', (_, model, text) => {
    expect(rewritten(model, text, keeping)).toBe(text);
  });

  it('holds for a scope only', () => {
    const model = w.object({ a: w.scoped(w.object({ b: Item }), { unknownMembers: keepUnknown }), c: Item });
    expect(rewritten(model, '{"a":{"b":{"n":1,"x":1}},"c":{"n":1,"x":1},"x":1}')).toBe(
      '{"a":{"b":{"n":1,"x":1}},"c":{"n":1}}',
    );
  });

  it('survives a spread, and is hidden from Object.keys', () => {
    const item = keeping.parse(Item, '{"x":1.0,"n":1}');
    expect(Object.keys(item)).toEqual(['n']);
    expect(keeping.stringify(Item, { ...item, n: 2 })).toBe('{"n":2,"x":1.0}');
    expect(w.stringify(Item, item)).toBe('{"n":1}');
  });

  it('lets the kept members be changed, but not into a declared one', () => {
    const item = keeping.parse(Item, '{"n":1,"x":1}');
    unknownMembersOf(item)!.set('x', new RawJson('2.0'));
    expect(keeping.stringify(Item, item)).toBe('{"n":1,"x":2.0}');
    unknownMembersOf(item)!.set('n', new RawJson('2'));
    expect(issuesOf(() => keeping.stringify(Item, item))).toEqual(['duplicate_member at n']);
  });

  it('gives way to a catch-all that is declared', () => {
    const value = keeping.parse(w.extend(Item, { extra: extensionData(w.number()) }), '{"n":1,"x":2}');
    expect(value.extra).toEqual(new Map([['x', 2]]));
    expect(unknownMembersOf(value)).toBeUndefined();
  });

  it("does not pass one message's members to another through an object that a transform shares", () => {
    const shared = { n: 1 };
    const model = w.transform(Item, { read: () => shared, write: (item) => item });
    keeping.parse(model, '{"n":1,"secret":true}');
    expect(rewritten(model, '{"n":1}', keeping)).toBe('{"n":1}');
  });
});
