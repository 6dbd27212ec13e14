import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { base64, embedded, type Layer } from '@wirefit/embedded-literal';
import { tolerant } from '@wirefit/raw';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { errorOf } from '../../../tests/support/outcome.js';
import { Scanner } from '../../core/src/text/scanner.js';

/** The visits that one level of nesting may get. Quadratic work passes this at a depth of about twenty. */
const VISITS_PER_LEVEL = 10;
const DEPTH = 100;

let visits = 0;
let budget = 0;

function visit(): void {
  // A limit is fatal, so no union goes on to another variant, and a fault fails the test instead of hanging it.
  if (++visits > budget) throw new w.WireError([{ code: 'depth_limit', message: 'Too much work', hint: '', path: [] }]);
}

const Counted: w.Model<number> = {
  bind: () => ({
    shape: { type: 'number' },
    read: (reader) => (visit(), reader.readNumber()),
    write: (writer, value) => (visit(), writer.writeNumber(value)),
  }),
};

function linear<R>(depth: number, run: () => R): R {
  visits = 0;
  budget = VISITS_PER_LEVEL * (depth + 1);
  const result = run();
  expect(visits).toBeGreaterThan(depth);
  expect(visits).toBeLessThanOrEqual(budget);
  return result;
}

function nest(depth: number, innermost: string, around: (inner: string) => string): string {
  return Array.from({ length: depth }).reduce<string>(around, innermost);
}

type Union = (variants: w.Model<any>[]) => w.Model<any>;
type Last = (k: string) => w.Model<any>;
type Wrap = (model: w.Model<any>) => w.Model<any>;

/** Two variants that differ only after the recursive member, so that a wrong one is found out last. */
function chain(union: Union, last: Last, wrap: Wrap = (model) => model): w.Model<any> {
  const variant = (k: string): w.Model<any> =>
    w.object({ n: Counted, next: w.optional(wrap(w.lazy(() => model))), k: last(k) });
  const model = union(['a', 'b'].map(variant));
  return model;
}

const LAST = '{"n":1,"k":"b"}';
const link = (next: string) => `{"n":1,"next":${next},"k":"b"}`;

describe.each<[string, Union, Last]>([
  ['tagged', (variants) => tagged('k', variants), w.literal],
  // A literal would tell the writer the variant at a glance, and a pattern does not.
  ['byShape', byShape, (k) => w.pattern(w.string(), new RegExp(k))],
])('a deep %s union', (_, union, last) => {
  const model = chain(union, last);
  const text = nest(DEPTH, LAST, link);
  const broken = nest(DEPTH, '{"n":1,"next":null,"k":"b"}', link);
  const deepest = Array.from({ length: DEPTH + 1 }, () => 'next');

  it('is read and written with linear work', () => {
    const value = linear(DEPTH, () => w.parse(model, text));
    expect(linear(DEPTH, () => w.stringify(model, value))).toBe(text);
  });

  it('fails to read with linear work', () => {
    expect(linear(DEPTH, () => errorOf(() => w.parse(model, broken))).path).toEqual(deepest);
  });

  it('fails to write with linear work', () => {
    expect(linear(DEPTH, () => errorOf(() => w.stringify(model, JSON.parse(broken)))).path).toEqual(deepest);
  });

  it('is read with linear work when each tag is repeated', () => {
    const repeated = nest(DEPTH, LAST, (next) => `{"k":"a",${link(next).slice(1)}`);
    expect(linear(DEPTH, () => w.parse(model, repeated))).toEqual(JSON.parse(text));
  });

  it('is read and written with linear work when flattened', () => {
    const flat = chain((variants) => w.object({ inner: w.flatten(union(variants)) }), last);
    const value = linear(DEPTH, () => w.parse(flat, text));
    expect(linear(DEPTH, () => w.stringify(flat, value))).toBe(text);
  });

  it.each<[string, Wrap, (inner: string) => string]>([
    ['tolerant', tolerant, (inner) => inner],
    ['a wrapper key', (inner) => wrapped({ W: inner }), (inner) => `{"W":${inner}}`],
    ['a choice of lists', (inner) => byShape([w.tuple([inner, Counted]), w.array(inner)]), (inner) => `[${inner}]`],
    ['a scope', (inner) => w.scoped(inner, { unknownMembers: 'error' }), (inner) => inner],
  ])('is read and written with linear work through %s', (_, wrap, around) => {
    const wrapping = chain(union, last, wrap);
    const nested = nest(DEPTH / 2, LAST, (next) => link(around(next)));
    const value = linear(DEPTH / 2, () => w.parse(wrapping, nested));
    expect(linear(DEPTH / 2, () => w.stringify(wrapping, value))).toBe(nested);
  });

  // The text itself grows with each layer, so these are shallow. Doubling work would still be 4,096 visits.
  it.each<[string, Layer[], (inner: string) => string]>([
    ['embedded strings', [], JSON.stringify],
    ['base64', [base64], (inner) => `"${btoa(inner)}"`],
  ])('is read and written with linear work through %s', (_, layers, around) => {
    const embedding = chain(union, last, (inner) => embedded(inner, { layers: [...layers] }));
    const nested = nest(12, LAST, (next) => link(around(next)));
    const value = linear(12, () => w.parse(embedding, nested));
    expect(linear(12, () => w.stringify(embedding, value))).toBe(nested);
  });

  it('looks ahead over the same text only a few times', () => {
    // Looking ahead calls no converter, so this counts the numbers that the scanner passes over.
    const passed = vi.spyOn(Scanner.prototype, 'numberEnd');
    onTestFinished(() => passed.mockRestore());
    linear(DEPTH, () => w.parse(model, nest(DEPTH, `{"n":1,"skipped":[${'0,'.repeat(999)}0],"k":"b"}`, link)));
    expect(passed.mock.calls.length).toBeGreaterThanOrEqual(1000);
    expect(passed.mock.calls.length).toBeLessThan(5000);
  });

  it('ends in a limit error, not a stack overflow', () => {
    budget = Infinity;
    expect(errorOf(() => w.parse(model, nest(20_000, LAST, link))).code).toBe('depth_limit');
    expect(errorOf(() => w.stringify(model, JSON.parse(nest(2000, LAST, link)))).code).toBe('depth_limit');
  });
});
