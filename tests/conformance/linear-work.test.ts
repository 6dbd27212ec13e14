import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Scanner } from '../../packages/core/src/text/scanner.js';

// No test here is timed. Each counts work, or is of a size at which quadratic work would take billions of steps.

const n = w.number();
const THOUSAND_NUMBERS = `[${'0,'.repeat(999)}0]`;

/** A number that counts its reads and writes. It ends a call that runs away, as a limit does. */
function counted() {
  const count = { reads: 0, writes: 0 };
  const counting =
    (way: keyof typeof count) =>
    (value: number, { fail }: w.UserContext) =>
      ++count[way] > 10_000 ? fail('depth_limit', 'The work has run away') : value;
  return { count, model: w.transform(n, { read: counting('reads'), write: counting('writes') }) };
}

/** How often each of `THOUSAND_NUMBERS` is skipped. No model can see that, so this listens to the scanner. */
function passes(run: () => void): number {
  const skipped = vi.spyOn(Scanner.prototype, 'numberEnd');
  run();
  return skipped.mock.calls.length / 1000;
}

afterEach(() => vi.restoreAllMocks());

describe('work stays linear', () => {
  it('for late tags, nested around a large value', () => {
    const Node: w.Model<any> = tagged('t', [
      w.object({ t: w.literal('box'), in: w.lazy(() => Node) }),
      w.object({ t: w.literal('leaf') }),
    ]);
    const text = `${'{"in":'.repeat(200)}{"skipped":${THOUSAND_NUMBERS},"t":"leaf"}${',"t":"box"}'.repeat(200)}`;
    expect(passes(() => w.parse(Node, text))).toBeOneOf([1, 2, 3]);
  });

  it('for first tags that a later duplicate overrules at every level', () => {
    const { count, model } = counted();
    const next = w.optional(w.lazy(() => Node));
    const Node: w.Model<any> = tagged('t', [
      w.object({ t: w.literal('a'), n: model, next }),
      w.object({ t: w.literal('b'), n: model, next }),
    ]);
    const depth = 200;
    expect(
      w.parse(Node, `${'{"t":"a","n":1,"next":'.repeat(depth)}{"t":"b","n":1}${',"t":"b"}'.repeat(depth)}`).t,
    ).toBe('b');
    expect(count.reads).toBeLessThan(depth * 10);
  });

  it('for a recursive byShape, whether it fits or not, and on write', () => {
    const { count, model } = counted();
    const next = w.optional(w.lazy(() => Node));
    const Node: w.Model<any> = byShape([
      w.object({ n: model, next, end: w.string() }),
      w.object({ n: model, next, end: w.boolean() }),
    ]);
    const depth = 200;
    const around = (core: string) => `${'{"n":1,"next":'.repeat(depth)}${core}${',"end":true}'.repeat(depth)}`;
    const text = around('{"n":1,"end":true}');
    expect(w.stringify(Node, w.parse(Node, text))).toBe(text);
    expect(w.safeParse(Node, around('{"n":1,"end":0}')).ok).toBe(false);
    expect(count.reads).toBeLessThan(depth * 5);
    expect(count.writes).toBeLessThan(depth * 5);
  });

  it('for a recursive byShape that is flattened, or behind a transform that copies', () => {
    const copy = { read: (value: object) => value, write: (value: object) => ({ ...value }) };
    const depth = 60;
    const text = `${'{"n":1,"next":'.repeat(depth)}{"n":1,"end":true}${',"end":true}'.repeat(depth)}`;
    for (const wrap of [
      (union: w.Model<any>) => w.object({ f: w.flatten(union) }),
      (union: w.Model<any>) => w.transform(union, copy),
    ]) {
      const { count, model } = counted();
      const next = w.optional(w.lazy(() => Node));
      const Node: w.Model<any> = wrap(
        byShape([w.object({ n: model, next, end: w.string() }), w.object({ n: model, next, end: w.boolean() })]),
      );
      expect(w.stringify(Node, w.parse(Node, text))).toBe(text);
      expect(count.reads).toBeLessThan(depth * 10);
      expect(count.writes).toBeLessThan(depth * 10);
    }
  });

  it('for a recursive byShape through embedded strings', () => {
    const { count, model } = counted();
    const next = w.optional(embedded(w.lazy(() => Node)));
    const Node: w.Model<any> = byShape([
      w.object({ n: model, next, end: w.string() }),
      w.object({ n: model, next, end: w.boolean() }),
    ]);
    let text = '{"n":1,"end":true}';
    for (let layer = 0; layer < 10; layer++) text = JSON.stringify({ n: 1, next: text, end: true });
    expect(w.stringify(Node, w.parse(Node, text))).toBe(text);
    expect(count.reads).toBeLessThan(50);
    expect(count.writes).toBeLessThan(50);
  });

  it('for a mismatch at the bottom of deep nesting', () => {
    const Lists: w.Model<any> = w.array(w.lazy(() => Lists));
    const text = `${'['.repeat(200)}{"a":${THOUSAND_NUMBERS}}${']'.repeat(200)}`;
    const read = () => expect(w.safeParse(Lists, text)).toMatchObject({ error: { code: 'wrong_type', column: 201 } });
    expect(passes(read)).toBeOneOf([1, 2, 3]);
  });

  it('for very many members, be they kept, repeated or wrong', () => {
    const members = (value: string) => `{${Array.from({ length: 100_000 }, (_, i) => `"k${i}":${value}`).join(',')}}`;
    const Counts = w.map(w.string(), n);
    const unique = w.createSerializer({ duplicates: 'error' });
    expect(unique.stringify(Counts, unique.parse(Counts, members('1'))) === members('1')).toBe(true);
    expect(w.safeParse(Counts, members('null'))).toMatchObject({ error: { issues: { length: 100 } } });
    expect(w.parse(w.object({ a: n }), `{${'"a":null,'.repeat(100_000)}"a":1}`)).toEqual({ a: 1 });
  });

  it('for very many lenient edits, and comments that never end', () => {
    expect(w.parse(w.json(), `[${"{a:'b',/**/},".repeat(100_000)}]`, { dialect: 'lenient' })).toHaveLength(100_000);
    for (const piece of ['/* ', ',/* ', '1,/* '])
      expect(w.safeParse(w.json(), `[${piece.repeat(500_000)}`, { dialect: 'lenient' }).ok).toBe(false);
  });

  it('for a model that uses another twice at every level', () => {
    const Wide = Array.from({ length: 100 }).reduce<w.Model<any>>(
      (inner) => w.object({ a: w.optional(inner), b: w.optional(inner) }),
      n,
    );
    expect(w.stringify(Wide, w.parse(Wide, '{"a":{"b":{}}}'))).toBe('{"a":{"b":{}}}');
  });
});
