import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { isBadValue, raw, tolerant } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const n = w.integer();
const A = w.object({ a: n });
const AB = w.object({ a: n, b: n });
const AC = w.object({ a: n, c: n });
const bothOrders = (...models: w.Model<any>[]) => [byShape(models), byShape(models.toReversed())];

describe('a tree of leaves and groups', () => {
  type Tree = { id: number; text: string } | { id: number; items: Tree[] };
  const Tree: w.Model<Tree> = byShape([
    w.object({ id: n, text: w.string() }),
    w.object({ id: n, items: w.array(w.lazy(() => Tree)) }),
  ]);

  it('is read and written', () => {
    const text = '{"id":1,"items":[{"id":2,"text":"x"},{"id":3,"items":[]}]}';
    expect(w.parse(Tree, text)).toEqual(JSON.parse(text));
    expect(w.stringify(Tree, JSON.parse(text))).toBe(text);
  });

  it('leads with the nearest variant at the deepest miss, once', () => {
    const text = '{"id":1,"items":[{"id":2,"items":[{"id":3,"text":404}]}]}';
    expect(readError(Tree, text).issues).toMatchObject([
      {
        code: 'no_matching_variant',
        message: 'No variant fits, and the nearest is variant 0 {id, text}: Expected a string, found a number',
        path: ['items', 0, 'items', 0, 'text'],
        ...placeOf(text, '404'),
      },
    ]);
    expect(writeError(Tree, JSON.parse(text)).path).toEqual(['items', 0, 'items', 0, 'text']);
  });
});

describe('among objects', () => {
  it('the one that accounts for most members wins, whatever the order', () => {
    const text = '[{"a":1},{"a":1,"b":2},{"a":1,"c":3}]';
    for (const union of bothOrders(A, AB, AC)) expect(rewrite(w.array(union), text)).toBe(text);
  });

  it('the types of the members decide between the same names', () => {
    const text = '[{"a":1},{"a":"x"}]';
    for (const union of bothOrders(A, w.object({ a: w.string() }))) expect(rewrite(w.array(union), text)).toBe(text);
  });

  it('a tie is an error that names both, in either direction', () => {
    const union = byShape([AB, AC]);
    const both = 'fits variant 0 {a, b} and variant 1 {a, c} equally well';
    const hint = 'Give one of them a member of its own, or a tag.';
    expect(readError(union, '{"a":1,"b":2,"c":3}').message).toBe(`The object ${both} (line 1, column 1). ${hint}`);
    expect(writeError(union, { a: 1, b: 2, c: 3 }).message).toBe(`The value ${both}. ${hint}`);
  });

  it('an optional member that is absent counts for nothing', () => {
    for (const union of bothOrders(A, w.object({ a: n, b: w.optional(n) })))
      expect(readError(union, '{"a":1}').code).toBe('ambiguous_variant');
  });

  it('a variant that keeps the other members beats one that drops them', () => {
    for (const union of bothOrders(A, w.extend(A, { rest: extensionData() })))
      expect(rewrite(union, '{"a":1,"x":2.0}')).toBe('{"a":1,"x":2.0}');
  });

  it('names are those on the wire', () => {
    const settings = { naming: w.pascalCase, ignoreCase: true };
    const Aliased = w.object({ a: n, d: w.aliased(['old'], n) });
    for (const union of bothOrders(A, AB, Aliased))
      expect(rewrite(w.array(union), '[{"A":1,"b":2},{"A":1,"old":2}]', settings)).toBe(
        '[{"A":1,"B":2},{"A":1,"D":2}]',
      );
  });

  it('a record accounts for every member', () => {
    for (const union of bothOrders(A, w.record(n))) expect(rewrite(union, '{"a":1,"b":2}')).toBe('{"a":1,"b":2}');
  });

  it('a miss lists the issues of the nearest alone', () => {
    for (const union of bothOrders(w.object({ x: n }), AB, AC)) {
      const { issues } = readError(union, '{"a":null,"c":null}');
      expect(issues.map(({ path }) => path)).toEqual([['a'], ['c']]);
      expect(issues[0]!.message).toMatch(/^No variant fits, and the nearest is variant \d \{a, c\}: /);
    }
  });

  it('a variant that takes anything gets what no object does', () => {
    for (const union of bothOrders(A, raw())) {
      expect(w.parse(w.array(union), '[{"a":1},{"a": null}]')).toEqual([{ a: 1 }, new w.RawJson('{"a": null}')]);
    }
    expect(isBadValue(w.parse(byShape([AB, tolerant(w.object({ x: n }))]), '{"a":1}'))).toBe(true);
  });

  it('flattened, the choice is made on the whole object', () => {
    const model = w.array(w.object({ id: n, shape: w.flatten(byShape([A, AB])) }));
    expect(w.parse(model, '[{"b":2,"id":0,"a":1}]')).toEqual([{ id: 0, shape: { a: 1, b: 2 } }]);
    expect(rewrite(model, '[{"b":2,"id":0,"a":1},{"a":1,"id":0}]')).toBe('[{"id":0,"a":1,"b":2},{"id":0,"a":1}]');
  });
});

describe('among other kinds', () => {
  it('the first that fits wins', () => {
    const model = w.array(byShape([n, w.int64(), w.decimal()]));
    const text = '[1,9007199254740993,2.50]';
    expect(w.parse(model, text)).toEqual([1, 9007199254740993n, new w.Decimal('2.50')]);
    expect(rewrite(model, text)).toBe(text);
    expect(w.parse(byShape([w.string(), w.isoDate()]), '"2031-03-04T05:06:07Z"')).toBe('2031-03-04T05:06:07Z');
  });

  it('one member can hold JSON or plain text', () => {
    const model = w.array(w.object({ body: byShape([embedded(A), w.string()]) }));
    const text = String.raw`[{"body":"ping"},{"body":"{\"a\":1}"},{"body":"{"},{"body":""},{"body":"1"}]`;
    expect(w.parse(model, text).map(({ body }) => body)).toEqual(['ping', { a: 1 }, '{', '', '1']);
    expect(rewrite(model, text)).toBe(text);
  });

  it('a kind that no variant has is named, and the value is not', () => {
    const union = w.array(byShape([A, w.nullable(n)]));
    expect(readError(union, '["secret"]').issues).toMatchObject([
      { code: 'no_matching_variant', message: 'Expected one of the kinds object, number, null, found the kind string' },
    ]);
    expect(writeError(union, ['secret'])).toMatchObject({ code: 'no_matching_variant', path: [0] });
  });

  it('a row with the wrong literal is no variant at all on write', () => {
    const union = byShape([w.row(w.object({ v: w.literal('a') })), w.string()]);
    expect(rewrite(union, '["a"]')).toBe('["a"]');
    expect(readError(union, '["b"]').path).toEqual([0]);
    expect(writeError(union, { v: 'b' })).toMatchObject({ code: 'no_matching_variant', path: [] });
  });

  it('malformed JSON and limits are not a reason to try the next', () => {
    const union = byShape([w.array(w.array(n)), raw()]);
    expect(readError(union, '[[1,]]').code).toBe('invalid_json');
    expect(readError(union, '[[1]]', { limits: { depth: 1 } }).code).toBe('depth_limit');
  });

  const Keeping = tagged('k', [w.object({ k: w.literal('known') })], { unknown: 'keep' });
  it.each([
    ['raw text', raw(), '[1]'],
    ['a decimal', w.decimal(), '2.50'],
    ['a date', w.isoDate({ dateOnly: true }), '"2031-03-04"'],
    ['a bad value', tolerant(n), 'true'],
  ])('%s is not written as the object that holds it in memory', (_, model, text) => {
    const alikes = [w.object({ text: w.string() }), w.partial(A), w.record(w.string()), w.object({ raw: raw() })];
    for (const alike of alikes) for (const union of bothOrders(alike, model)) expect(rewrite(union, text)).toBe(text);
  });

  it('an unknown variant is not written as the object that holds it in memory', () => {
    for (const union of bothOrders(w.object({ raw: raw() }), Keeping))
      expect(rewrite(union, '{"k":"new"}')).toBe('{"k":"new"}');
  });
});

describe('a cycle through variants that only their last member tells apart', () => {
  const link = (last: w.Model<any>) => w.object({ next: w.optional(w.lazy(() => Ring)), last });
  const Ring: w.Model<any> = byShape([link(n), link(w.string())]);
  const ring = { last: 'a', next: { last: 'b', next: { last: 'c', next: {} } } };
  ring.next.next.next = ring;

  it('is reported as a cycle', () => {
    expect(writeError(Ring, ring)).toMatchObject({ code: 'cycle', path: ['next', 'next', 'next'] });
  });

  it('can be left out', () => {
    expect(w.stringify(w.scoped(Ring, { cycles: 'omit' }), ring)).toBe(
      '{"next":{"next":{"last":"c"},"last":"b"},"last":"a"}',
    );
  });
});
