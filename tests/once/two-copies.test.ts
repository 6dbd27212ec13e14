// A program gets two copies when its dependencies ask for different versions, or when one of them is bundled.
import { runInThisContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

const PACKAGES = {
  w: 'core',
  contract: 'contract',
  literal: 'embedded-literal',
  raw: 'raw',
  extension: 'extension-data',
  union: 'discriminated-union',
  document: 'document',
};

const { outputFiles } = buildSync({
  stdin: {
    contents: Object.entries(PACKAGES)
      .map(([name, folder]) => `export * as ${name} from '@wirefit/${folder}';`)
      .join(''),
    resolveDir: repositoryRoot,
  },
  conditions: ['@wirefit/source'],
  bundle: true,
  format: 'cjs',
  write: false,
});

function loadCopy(): any {
  const module = { exports: {} };
  runInThisContext(`(module) => {${outputFiles[0]!.text}}`)(module);
  return module.exports;
}

const a = loadCopy();
const b = loadCopy();

test('the copies are distinct', () => {
  expect(a.w.WireError).not.toBe(b.w.WireError);
  expect(a.w.Decimal).not.toBe(b.w.Decimal);
});

test("each recognises the other's errors, and no others", () => {
  const { error } = a.w.safeParse(a.w.string(), '1');
  expect(error instanceof b.contract.WireError).toBe(true);
  expect(b.w.formatError(error, '1')).toBe(a.w.formatError(error, '1'));
  expect(Object.assign(new Error(), { name: 'WireError' }) instanceof b.contract.WireError).toBe(false);
});

test("each writes the other's values", () => {
  expect(b.w.stringify(b.raw.raw(), a.w.parse(a.raw.raw(), '[1.0, 2]'))).toBe('[1.0, 2]');
  const decimal = new a.w.Decimal('2.50');
  expect(b.w.stringify(b.w.decimal(), decimal)).toBe('2.50');
  expect(b.w.stringify(b.w.json(), [decimal])).toBe('[2.50]');

  const open = ({ w, union }: any) => union.tagged('kind', [w.object({ kind: w.literal('a') })], { unknown: 'keep' });
  const unknown = a.w.parse(open(a), '{"kind":"z","n":1.0}');
  expect(b.union.isUnknownVariant(unknown)).toBe(true);
  expect(b.w.stringify(open(b), unknown)).toBe('{"kind":"z","n":1.0}');
});

/** Objects and members from `outer`, with scalars, adapters and nested objects from `inner`. */
function message(outer: any, inner: any) {
  const { w } = inner;
  const Order = w.object({
    kind: outer.w.literal('order'),
    id: w.int64(),
    status: outer.w.named('state', w.string()),
    note: outer.w.optional(w.string()),
    count: w.withDefault(outer.w.integer(), 1),
  });
  const Refund = outer.w.extend(w.object({ amount: w.decimal() }), { kind: w.literal('refund') });
  return outer.w.object({
    head: w.flatten(outer.w.object({ tags: w.array(outer.w.nullable(w.string())) })),
    body: inner.literal.embedded(outer.w.array(outer.union.tagged('kind', [Order, Refund]))),
    either: inner.union.byShape([outer.w.object({ x: w.number() }), w.object({ y: outer.w.number() })]),
    rest: inner.extension.extensionData(),
  });
}

const text = (items: string) => `{"tags":["a",null],"body":${JSON.stringify(items)},"either":{"y":1},"more":1.0}`;
const GOOD = text('[{"kind":"order","id":9007199254740993,"state":"new","count":2},{"amount":2.50,"kind":"refund"}]');
const BAD = text('[{"kind":"order","id":true},{"kind":"refund","amount":[]}]');

describe.each([
  ['all of the model', () => message(b, b)],
  ['the outer parts', () => message(b, a)],
  ['the inner parts', () => message(a, b)],
])('with %s from the other copy', (_, mixed) => {
  describe.each(['never', 'always'])('and codegen %s', (codegen) => {
    const serializer = a.w.createSerializer({ codegen });
    const own = message(a, a);

    test('reading and writing are as with one copy', () => {
      const value = serializer.parse(mixed(), GOOD);
      expect(value.body[0]).toEqual({ kind: 'order', id: 9007199254740993n, status: 'new', count: 2 });
      expect(serializer.stringify(mixed(), value)).toBe(serializer.stringify(own, serializer.parse(own, GOOD)));
    });

    test('errors are as with one copy', () => {
      const { issues } = serializer.safeParse(mixed(), BAD).error;
      expect(issues).toHaveLength(3);
      expect(issues).toEqual(serializer.safeParse(own, BAD).error.issues);
    });

    test('an edit changes only what was edited', () => {
      const doc = a.document.open(mixed(), GOOD, { serializer });
      doc.value.body[0].status = 'paid';
      expect(doc.text()).toBe(GOOD.replace('new', 'paid'));
    });
  });
});

test("a token of one copy finds the other's provider", () => {
  const zone = b.contract.token('zone').of();
  const Zoned = {
    bind: (resolver: any) => {
      const name = resolver.service(zone);
      return { shape: { type: 'string' }, read: (reader: any) => reader.readString() + name, write() {} };
    },
  };
  expect(a.w.createSerializer({ services: [b.w.provide(zone, 'Z')] }).parse(Zoned, '"1"')).toBe('1Z');
});

test("each takes the other's serializer", () => {
  const serializer = b.w.createSerializer({ naming: b.w.snakeCase });
  const Model = a.w.object({ orderId: a.w.int64() });
  expect(a.w.parse(Model, '{"order_id":1}', { serializer })).toEqual({ orderId: 1n });
  const doc = a.document.open(Model, '{ "order_id": 1 }', { serializer });
  doc.value.orderId = 2n;
  expect(doc.text()).toBe('{ "order_id": 2 }');
});
