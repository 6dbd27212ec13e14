// An edit that only sets scalars needs no drafts, and a long array is abridged. Neither may change the result.
import * as w from '@wirefit/core';
import { applyPatch, open } from '@wirefit/document';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcomeOf, twinWires } from '../support/containers.js';
import { errorOf } from '../support/outcome.js';

/** Outside containers get neither short cut. */
const serializer = twinWires[0]!.serializer;
const Row = w.object({ id: w.integer(), s: w.nullable(w.string()) });
const Table = w.object({ rows: w.array(Row), numbers: w.array(w.number()), other: w.array(Row) });
const SIZE = 80;
const dialect = 'lenient';

const list = (item: (i: number) => string) =>
  `[\n${Array.from({ length: SIZE }, (_, i) => `  ${i % 7 === 0 ? `/* ${i} */ ` : ''}${item(i)}`).join(',\n')}\n]`;
const text = `{"rows": ${list((i) => `{"u": ${i}, "id": ${i}.0, s: '\\u0061${i}'}`)}, "numbers": ${list((i) => `${i}.0`)}, "other": []}`;

const ACTIONS: ((table: w.Infer<typeof Table>, at: number) => unknown)[] = [
  ({ rows }, at) => (rows[at]!.id += 1000),
  ({ rows }, at) => (rows[at]!.s += '!'),
  ({ rows }, at) => (rows[at]!.s = null),
  ({ rows }, at) => (rows[at]!.id = 0.5),
  ({ numbers }, at) => (numbers[at] = -1 - at),
  ({ numbers }, at) => ([numbers[at], numbers[0]] = [numbers[0]!, numbers[at]!]),
  ({ rows }, at) => rows.splice(at, 1),
  ({ rows }, at) => rows.splice(at, 0, rows[40]!),
  ({ rows, other }, at) => other.push(...rows.splice(at, 1)),
  ({ numbers }, at) => numbers.splice(at, 0, 0.25),
  ({ numbers }) => numbers.pop(),
  (table, at) => (table.rows = table.rows.filter((_, i) => i !== at)),
];

test.each([false, true])('the text, the changes and the errors are those of the long way (track: %s)', (track) => {
  const steps = fc.array(fc.tuple(fc.nat(ACTIONS.length - 1), fc.nat(SIZE - 4)), { minLength: 1, maxLength: 2 });
  const property = fc.property(fc.noBias(steps), (chosen) => {
    const [quick, long] = [{}, { serializer }].map((more) => {
      const doc = open(Table, text, { dialect, track, ...more });
      for (const [action, at] of chosen) ACTIONS[action]!(doc.value, at);
      return outcomeOf(() => [
        doc.text(),
        w.parse(w.json(), applyPatch(text, doc.changes(), { dialect }), { dialect }),
      ]);
    }) as any[];
    expect(quick).toEqual(long);
    if (quick.result) expect(quick.result[1]).toEqual(w.parse(w.json(), quick.result[0], { dialect }));
  });
  fc.assert(property, { numRuns: 80 });
});

test('an edit to a long array writes and reads only what is near it', () => {
  let calls = 0;
  const count = (value: number) => (calls++, value);
  const Counted = w.object({ n: w.transform(w.number(), { read: count, write: count }) });
  const source = JSON.stringify(Array.from({ length: 5000 }, (_, n) => ({ n })));
  const doc = open(w.array(Counted), source);
  calls = 0;
  doc.value[2500]!.n = -1;
  expect(doc.text()).toBe(source.replace(':2500}', ':-1}'));
  expect(calls).toBeLessThan(10);
});

test('a long array that a transform has reordered is not taken for its source', () => {
  const Reversed = w.transform(w.array(w.number()), { read: (items) => items.reverse(), write: (items) => items });
  const source = JSON.stringify(Array.from({ length: SIZE }, (_, i) => i));
  const doc = open(Reversed, source);
  doc.value.shift();
  expect(doc.text()).toBe(source.replace(`,${SIZE - 1}`, ''));
});

test('an error in a long array has its real index', () => {
  const doc = open(Table, text, { dialect });
  doc.value.rows[60] = { id: 60, s: '' };
  expect(errorOf(() => doc.text())).toMatchObject({ code: 'ambiguous_edit', path: ['rows', 60] });
});

test('an edit works at the depth limit, tracked or not', () => {
  const deep = (inner: string) => '['.repeat(511) + inner + ']'.repeat(511);
  for (const track of [false, true]) {
    const doc = open(w.json(), deep(''), { track });
    let list: any = doc.value;
    while (list.length > 0) list = list[0];
    list.push({});
    expect(doc.text()).toBe(deep('{}'));
  }
});
