import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { keepUnknown } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf } from './expectations.js';

const Slice = w.object({ colour: w.string(), share: w.number() });

describe('row', () => {
  it('goes by declared order, not by the order of the value', () => {
    expectWire(w.row(Slice), '["green",40.5]', { share: 40.5, colour: 'green' });
  });

  it('leaves the object model as it was', () => {
    const slice = { colour: 'red', share: 1 };
    const Both = w.object({ a: w.row(Slice), b: Slice });
    expectWire(Both, '{"a":["red",1],"b":{"colour":"red","share":1}}', { a: slice, b: slice });
  });

  it('lets members at the end be missing', () => {
    const Point = w.row(w.object({ x: w.number(), y: w.withDefault(w.number(), 0), label: w.optional(w.string()) }));
    expect(w.parse(Point, '[1]')).toStrictEqual({ x: 1, y: 0 });
    expect(w.stringify(Point, { x: 1 })).toBe('[1,0]');
    expectWire(Point, '[1,2,"p"]', { x: 1, y: 2, label: 'p' });
  });

  it('refuses to write a gap between optional members', () => {
    const Pair = w.row(w.object({ a: w.optional(w.number()), b: w.optional(w.number()) }));
    expect(issuesOf(() => w.stringify(Pair, { b: 1 }))).toEqual(['missing_member at [0]']);
  });

  it('keeps every position whatever `omit` says', () => {
    const Row = w.row(w.object({ a: w.nullable(w.number()), b: w.withDefault(w.number(), 0), c: w.array(w.number()) }));
    const serializer = w.createSerializer({ omit: ['nulls', 'defaults', 'empty'] });
    expectWire(Row, '[null,0,[]]', { a: null, b: 0, c: [] }, serializer);
  });

  it('gives an ignored member no position, and a computed one its own', () => {
    const Row = w.row(
      w.object({
        a: w.number(),
        note: w.ignored(w.string()),
        twice: w.computed(w.number(), (row: { a: number }) => row.a * 2),
        b: w.number(),
      }),
    );
    expectWire(Row, '[1,2,3]', { a: 1, b: 3 });
  });

  it('spreads a flattened object over several positions', () => {
    const Row = w.row(w.object({ id: w.integer(), slice: w.flatten(Slice), last: w.boolean() }));
    expectWire(Row, '[7,"red",1,true]', { id: 7, slice: { colour: 'red', share: 1 }, last: true });
  });

  it('builds instances', () => {
    class Point {
      x = 0;
      y = 0;
    }
    const Xy = w.object({ x: w.number(), y: w.number() });
    const point = Object.assign(new Point(), { x: 1, y: 2 });
    expectWire(w.row(w.instance(Point, Xy)), '[1,2]', point);
    expectWire(w.instance(Point, w.row(Xy)), '[1,2]', point);
  });

  it('recurses', () => {
    type Tree = { id: number; kids: Tree[] };
    const Tree: w.Model<Tree> = w.row(w.object({ id: w.integer(), kids: w.array(w.lazy(() => Tree)) }));
    expectWire(Tree, '[1,[[2,[]]]]', { id: 1, kids: [{ id: 2, kids: [] }] });
    const loop: Tree = { id: 1, kids: [] };
    loop.kids.push(loop);
    expect(issuesOf(() => w.stringify(Tree, loop))).toEqual(['cycle at [1][0]']);
  });

  it('works inside a string, a variant and a serializer that keeps unknown members', () => {
    const Chart = tagged('k', [w.object({ k: w.literal('pie'), top: embedded(w.row(Slice)) })]);
    const serializer = w.createSerializer({ unknownMembers: keepUnknown });
    expectWire(Chart, '{"k":"pie","top":"[\\"red\\",1]"}', { k: 'pie', top: { colour: 'red', share: 1 } }, serializer);
  });

  it('locates errors by position', () => {
    const Rows = w.array(w.row(Slice));
    expect(issuesOf(() => w.parse(Rows, '[["a",1],[2,"b"]]'))).toEqual([
      'wrong_type at [1][0]',
      'wrong_type at [1][1]',
    ]);
    expect(issuesOf(() => w.stringify(Rows, [{ colour: 'a', share: NaN }]))).toEqual(['wrong_type at [0][1]']);
    expect(issuesOf(() => w.stringify(Rows, [['a', 1] as never]))).toEqual(['wrong_type at [0]']);
  });

  it.each(['["a"]', '["a",1,2]', '{"colour":"a","share":1}'])('refuses %s', (text) => {
    expect(errorOf(() => w.parse(w.row(Slice), text))).toMatchObject({ line: 1 });
  });
});
