import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { fromStandard } from '@wirefit/standard-schema';
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorOf } from './support.js';

const Line = z.object({ sku: z.string(), qty: z.number() });
const schemas: [string, any][] = [
  ['zod', z.object({ status: z.string(), lines: z.array(Line) })],
  ['valibot', v.object({ status: v.string(), lines: v.array(v.object({ sku: v.string(), qty: v.number() })) })],
  ['arktype', type({ status: 'string', lines: type({ sku: 'string', qty: 'number' }).array() })],
  [
    'arktype, stripping',
    type({ status: 'string', lines: type({ sku: 'string', qty: 'number' }).array() }).onDeepUndeclaredKey('delete'),
  ],
];
const modelOf = (schema: any) => fromStandard<any, any>(schema);
const line = (id: number, sku: string, qty: number) =>
  `{"id":900719925474099${id},"sku":"${sku}","qty":${qty},"fee":2.50}`;
const order = (lines: string[], status = 'new') =>
  `{"id": 1234567890123456800, "status": "${status}", "lines": [${lines.join(',')}]}`;

describe.each(schemas)('an edit under a schema of %s', (_, schema) => {
  it('keeps what the schema does not declare', () => {
    const doc = open(modelOf(schema), order([line(3, 'a', 1)]));
    doc.value.status = 'paid';
    expect(doc.text()).toBe(order([line(3, 'a', 1)], 'paid'));
  });

  it('keeps it with its own item, also among items that look alike', () => {
    const items = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.nat(1)), { minLength: 1, maxLength: 6 });
    const cases = items.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray([...all.keys()]), fc.nat(all.length - 1)),
    );
    fc.assert(
      fc.property(cases, ([all, kept, changed]) => {
        const doc = open(modelOf(schema), order(all.map(([sku, qty], i) => line(i, sku, qty))));
        doc.value.lines[changed].qty = 5;
        doc.value.lines = kept.map((i) => doc.value.lines[i]);
        expect(doc.text()).toBe(order(kept.map((i) => line(i, all[i]![0], i === changed ? 5 : all[i]![1]))));
      }),
    );
  });

  it('reaches into an embedded string', () => {
    const wrap = (qty: number) => JSON.stringify({ body: order([line(3, 'a', 1), line(5, 'a', qty)]) });
    const doc = open(w.object({ body: embedded(modelOf(schema)) }), wrap(1));
    doc.value.body.lines[1].qty = 2;
    expect(doc.text()).toBe(wrap(2));
  });

  it('is validated', () => {
    const doc = open(modelOf(schema), order([line(3, 'a', 1)]));
    doc.value.lines[0].qty = 'many';
    expect(errorOf(() => doc.text()).path).toEqual(['lines', 0, 'qty']);
  });
});

describe('an edit under zod', () => {
  const source = `[${line(3, 'b', 1)},${line(5, 'a', 2)}]`;

  it('fails where it adds a member that the schema would strip', () => {
    const doc = open(modelOf(z.array(Line)), source);
    doc.value[1].note = 'x';
    expect(errorOf(() => doc.text())).toMatchObject({ code: 'unknown_member', path: [1, 'note'] });
  });

  it('writes a default only once it has changed', () => {
    const doc = open(fromStandard(z.array(z.object({ n: z.number().default(1) }))), '[{"x":1},{"x":2}]');
    doc.value[1]!.n = 4;
    expect(doc.text()).toBe('[{"x":1},{"x":2,"n":4}]');
  });

  it('changes a declared id, small or large', () => {
    const doc = open(
      fromStandard(z.array(z.object({ id: z.bigint() }))),
      '[{"id":7,"x":1},{"id":9007199254740993,"x":2}]',
    );
    for (const item of doc.value.reverse()) item.id += 2n;
    expect(doc.text()).toBe('[{"id":9007199254740995,"x":2},{"id":9,"x":1}]');
  });

  it('follows copies by the `key` option, and fails without it', () => {
    const bump = (lines: any[]) => lines.map((item) => ({ ...item, qty: item.qty + 1 }));
    const keyed = open(modelOf(z.array(Line)), source, { key: 'sku' });
    expect(keyed.text(bump(keyed.value))).toBe(`[${line(3, 'b', 2)},${line(5, 'a', 3)}]`);
    const bare = open(modelOf(z.array(Line)), source);
    expect(errorOf(() => bare.text(bump(bare.value))).code).toBe('ambiguous_edit');
  });

  it('finds the item that a schema has sorted elsewhere', () => {
    const doc = open(
      modelOf(z.array(Line).transform((lines) => lines.toSorted((a, b) => a.sku.localeCompare(b.sku)))),
      source,
    );
    doc.value[0].qty = 9;
    expect(doc.text()).toBe(`[${line(3, 'b', 1)},${line(5, 'a', 9)}]`);
  });

  it('leaves the items that a schema has filtered out', () => {
    const doc = open(modelOf(z.array(Line).transform((lines) => lines.filter(({ qty }) => qty > 1))), source);
    doc.value[0].qty = 9;
    expect(doc.text()).toBe(`[${line(3, 'b', 1)},${line(5, 'a', 9)}]`);
  });

  it('fails where a schema may have swapped items that look alike', () => {
    const Reversed = z.array(Line).transform((lines) => lines.toReversed());
    const model = fromStandard(Reversed, { encode: (lines) => lines.toReversed() });
    const doc = open(model, `[${line(3, 'a', 1)},${line(5, 'a', 1)}]`);
    doc.value[0]!.qty = 9;
    expect(errorOf(() => doc.text()).code).toMatch(/^(untraceable_items|ambiguous_edit)$/);
  });

  it('fails where a schema has both sorted and changed the items', () => {
    const Tidy = z.array(z.object({ sku: z.string().trim(), qty: z.number() }));
    const Sorted = Tidy.transform((lines) => lines.toSorted((a, b) => a.sku.localeCompare(b.sku)));
    const doc = open(fromStandard(Sorted), `[${line(3, ' b', 1)},${line(5, ' a', 1)}]`);
    doc.value[0]!.qty = 9;
    expect(errorOf(() => doc.text()).code).toBe('untraceable_items');
  });

  it('keeps the spelling of a value that the schema has tidied', () => {
    const Tidy = z.array(z.object({ sku: z.string().trim(), qty: z.number() }));
    const doc = open(fromStandard(Tidy), `[${line(3, ' b', 1)},${line(5, 'a ', 2)}]`);
    doc.value.shift();
    expect(doc.text()).toBe(`[${line(5, 'a ', 2)}]`);
  });

  it('follows items through `encode`', () => {
    const Stamp = z.codec(z.iso.datetime(), z.date(), {
      decode: (text) => new Date(text),
      encode: (at) => at.toISOString(),
    });
    const Log = z.array(z.object({ name: z.string(), at: Stamp }));
    const entry = (name: string, at: string) => `{"seq":9007199254740993,"name":"${name}","at":"${at}","of":"${name}"}`;
    const [a, b, c] = ['a', 'b', 'c'].map((name) => entry(name, '2030-01-01T00:00:00Z'));
    const doc = open(fromStandard(Log, { encode: (log) => z.encode(Log, log) }), `[${a},${b},${c}]`);
    doc.value[2]!.at = new Date(0);
    doc.value.shift();
    expect(doc.text()).toBe(`[${b},${entry('c', '1970-01-01T00:00:00.000Z')}]`);
  });
});

it('does not follow a key from one sort of object to another, though the schema is one model', () => {
  const named = { name: z.string() };
  const Pod = z.object({
    containers: z.array(z.object({ ...named, image: z.string() })),
    ports: z.array(z.object(named)),
  });
  const doc = open(fromStandard(Pod), '{"containers":[{"name":"web","image":"a","limits":{}}],"ports":[]}', {
    key: 'name',
  });
  expect(() => doc.text({ containers: [], ports: [{ name: 'web' }] })).toThrow(
    expect.objectContaining({ code: 'ambiguous_edit' }),
  );
});
