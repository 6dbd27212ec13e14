import * as w from '@wirefit/core';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import fc from 'fast-check';
import { it } from 'vitest';

const Item = w.object({ itemId: w.int64(), note: w.optional(w.nullable(w.string())), tags: w.array(w.string()) });

interface Tree {
  kids: Tree[];
}
const Tree: w.Model<Tree> = w.object({ kids: w.array(w.lazy(() => Tree)) });

class Point {
  x = 0;
  y = 0;
}

const Offset = w.token('offset').of<number>();
const on = (settings: w.Settings) => ({ serializer: w.createSerializer(settings) });
/** For models that are meant to write less, or other, than they read. The texts are still compared. */
const lossy = { equals: () => true };

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['string', w.string(), { values: fc.string({ unit: 'binary' }), rejects: ['1'] }],
  [
    'number',
    w.number(),
    { values: fc.double({ noNaN: true, noDefaultInfinity: true }), rejects: ['9007199254740993'] },
  ],
  ['rounded number', w.number({ round: true })],
  ['integer', w.integer(), { values: fc.maxSafeInteger(), rejects: ['0.5'] }],
  ['int64', w.int64(), { values: [-(2n ** 63n), 2n ** 63n - 1n], rejects: ['9223372036854775808'] }],
  ['quoted unsigned int64', w.int64({ quoted: true, unsigned: true }), { rejects: ['"-1"'] }],
  ['decimal', w.decimal(), { values: [new w.Decimal('2.50')] }],
  ['boolean', w.boolean()],
  ['literal', w.literal('a')],
  ['enumeration', w.enumeration(['a', 1, null], { aliases: { old: 'a' } })],
  ['open enumeration', w.enumeration(['a', 'b'], { open: true })],
  ['isoDate', w.isoDate(), { texts: ['"2031-03-04T05:06:07+01:00"'], rejects: ['"2031-02-30T00:00:00Z"'] }],
  ['isoDate of a day', w.isoDate({ dateOnly: true })],
  ['bytes', w.bytes(), { values: fc.uint8Array() }],
  ['bytes in base64url', w.bytes({ alphabet: 'base64url' })],
  ['json', w.json()],
  ['array', w.array(Item)],
  ['tuple', w.tuple([w.string(), w.decimal()])],
  ['record', w.record(w.integer())],
  ['map', w.map(w.string(), Item)],
  ['map with integer keys', w.map(w.int64(), w.boolean())],
  ['set', w.set(w.integer()), { rejects: ['[1,1]'] }],
  ['oneOrMany', w.oneOrMany(w.string(), { writeLone: true })],
  ['orEmptyArray', w.orEmptyArray(w.record(w.string()))],
  ['quoted', w.quoted(w.number())],
  ['row', w.row(w.object({ a: w.string(), b: w.withDefault(w.integer(), 1) }))],
  ['object', Item],
  ['extend', w.extend(Item, { at: w.isoDate() })],
  ['partial', w.partial(Item)],
  ['dictionary', w.dictionary({ Ground: Item, Health: w.number() })],
  ['instance', w.instance(Point, w.object({ x: w.number(), y: w.number() }))],
  ['lazy', Tree],
  ['range', w.range(w.number(), { min: 0.5, max: 2 })],
  ['length', w.length(w.array(w.length(w.string(), { min: 2, max: 3 })), { min: 1, max: 2 })],
  ['pattern', w.pattern(w.string(), /^[A-Z]{2}-\d{4}$/)],
  ['refine', w.refine(w.integer(), (n) => n % 2 === 0, 'Expected an even number')],
  [
    'transform with a service',
    w.transform(w.range(w.integer(), { min: 0, max: 23 }), {
      needs: [Offset],
      read: (hour, { service }) => hour + service(Offset),
      write: (hour, { service }) => hour - service(Offset),
    }),
    { services: [w.provide(Offset, 9)] },
  ],
  ['masked', w.masked(w.string(), () => '***'), lossy],
  ['sortedKeys', w.sortedKeys(w.record(w.decimal()))],
  ['canonical', w.canonical(w.object({ b: w.integer(), a: w.array(w.boolean()) }))],
  ['scoped', w.scoped(Item, { naming: w.kebabCase, duplicates: 'error' })],
  ['names', w.object({ a: w.named('A', w.string()), b: w.aliased(['old'], w.integer()), c: w.constant(1) })],
  ['flatten', w.object({ item: w.flatten(Item), others: w.flatten(w.record(w.number())) })],
  ['optional flatten', w.object({ n: w.integer(), item: w.optional(w.flatten(Item)) })],
  ['members that go one way', w.object({ a: w.readOnly(w.string()), b: w.computed(w.integer(), () => 1) }), lossy],
  ['a strict serializer', Item, on({ naming: w.snakeCase, unknownMembers: 'error', duplicates: 'error' })],
  ['a relaxed serializer', Item, on({ ignoreCase: true, dialect: 'lenient', indent: 2, escape: { slash: true } })],
  [
    'omitted members',
    w.object({ a: w.nullable(w.string()), b: w.withDefault(w.integer(), 0), c: w.array(w.boolean()) }),
    on({ omit: ['nulls', 'defaults', 'empty'] }),
  ],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
