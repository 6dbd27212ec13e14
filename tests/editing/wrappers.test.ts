import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { sourced } from '@wirefit/raw';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { set, tuple, twinWires } from '../support/containers.js';

interface Item {
  id: number;
  n: number;
}

const Item = w.object({ id: w.integer(), n: w.integer() });
const same = (value: any) => value;
const copy = (value: any) => ({ ...value });

/** Ways to hold one item: the model, its text around the item's, and the way from its value to the item and back. */
const plain = { model: Item as w.Model<any>, wire: same, get: same, put: same };
const HOLDERS = [
  plain,
  { ...plain, model: w.nullable(Item) },
  { ...plain, model: w.transform(Item, { read: copy, write: copy }) },
  { ...plain, model: embedded(Item), wire: (text: string) => JSON.stringify(text) },
  { ...plain, model: sourced(Item), get: (box: any) => box.value, put: (value: Item) => ({ value }) },
  {
    ...plain,
    model: tuple([Item]),
    wire: (text: string) => `[${text}]`,
    get: (cells: any) => cells[0],
    put: (item: Item) => [item],
  },
  {
    ...plain,
    model: w.transform(w.object({ node: Item }), { read: ({ node }) => node, write: (node) => ({ node }) }),
    wire: (text: string) => `{"node":${text},"cursor":0}`,
  },
] as (typeof plain)[];

/** Ways to hold several. The value of each can be seen as a list of holders. */
const asArray = { wire: (texts: string[]) => `[${texts.join()}]`, list: same, from: same };
const GROUPS = [
  { ...asArray, model: (holder: w.Model<any>): w.Model<any> => w.array(holder) },
  {
    ...asArray,
    model: (holder: w.Model<any>) => w.transform(w.array(holder), { read: (all) => [...all], write: same }),
  },
  {
    ...asArray,
    model: (holder: w.Model<any>) => set(holder),
    list: (all: any) => [...all],
    from: (all: any) => new Set(all),
  },
  {
    model: (holder: w.Model<any>) => w.record(holder),
    wire: (texts: string[]) => `{${texts.map((text, i) => `"k${i}":${text}`).join()}}`,
    list: Object.values,
    from: (all: unknown[]) => Object.fromEntries(all.map((each, i) => [`k${i}`, each])),
  },
] as (typeof asArray & { model: (holder: w.Model<any>) => w.Model<any> })[];

/** Every object with an id or an owner in a text, at any depth and inside strings. */
function objectsIn(value: unknown): Record<string, unknown>[] {
  if (typeof value === 'string') return objectsIn(JSON.parse(value));
  if (typeof value !== 'object' || value === null) return [];
  const inside = Object.values(value).flatMap(objectsIn);
  return 'id' in value || 'owner' in value ? [value, ...inside] : inside;
}

test.each<readonly [string, (item: any) => any, object, number]>([
  ['the object that was read', same, {}, 2000],
  ['a copy with a key', copy, { key: 'id' }, 2000],
  ...twinWires.flatMap(({ name, serializer }) => [
    [`under the ${name} twins, the object that was read`, same, { serializer }, 500] as const,
    [`under the ${name} twins, a copy with a key`, copy, { serializer, key: 'id' }, 500] as const,
  ]),
])('%s keeps its undeclared members between any wrappers, and gives them to no other', (_, take, options, numRuns) => {
  const side = fc.record({
    holder: fc.nat(HOLDERS.length - 1),
    group: fc.nat(GROUPS.length - 1),
    size: fc.integer({ min: 0, max: 3 }),
  });
  const step = fc.tuple(fc.constantFrom('move', 'swap', 'set', 'remove'), fc.nat(1), fc.nat(9), fc.nat(1), fc.nat(9));
  const property = fc.property(side, side, fc.array(step, { minLength: 1, maxLength: 4 }), (left, right, steps) => {
    const sides = [left, right].map(({ holder, group, size }) => ({
      holder: HOLDERS[holder]!,
      group: GROUPS[group]!,
      size,
    }));
    let count = 0;
    const itemText = () => `{"id":${++count},"owner":${count},"n":0}`;
    const texts = sides.map(({ holder, group, size }) =>
      group.wire(Array.from({ length: size }, () => holder.wire(itemText()))),
    );
    const doc = open(tuple(sides.map(({ holder, group }) => group.model(holder.model))), `[${texts.join()}]`, options);

    const lists: Item[][] = sides.map(({ holder, group }, i) => group.list(doc.value[i]).map(holder.get).map(take));
    for (const [action, from, i, to, j] of steps) {
      const [source, target] = [lists[from]!, lists[to]!];
      const [at, other] = [i % source.length, j % target.length];
      if (source.length === 0) continue;
      if (action === 'set') source[at]!.n++;
      else if (action === 'remove') source.splice(at, 1);
      else if (action === 'move') target.splice(j, 0, ...source.splice(at, 1));
      else if (target.length > 0) [source[at], target[other]] = [target[other]!, source[at]!];
    }
    sides.forEach(({ holder, group }, i) => (doc.value[i] = group.from(lists[i]!.map(holder.put))));

    expect(objectsIn(JSON.parse(doc.text()))).toEqual(lists.flat().map((item) => ({ ...item, owner: item.id })));
  });
  fc.assert(property, { numRuns });
});
