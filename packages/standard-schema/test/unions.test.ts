import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { fromStandard } from '@wirefit/standard-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { readError, rewrite, writeError } from '../../../tests/support/outcome.js';

describe.each<[string, any, any, any, (item: any) => any]>([
  [
    'zod',
    z.object({ a: z.number() }),
    z.object({ a: z.number(), b: z.number(), c: z.optional(z.number()) }).readonly(),
    z.object({ a: z.number(), b: z.literal('x') }),
    z.array,
  ],
  [
    'zod/mini',
    mini.object({ a: mini.number() }),
    mini.object({ a: mini.number(), b: mini.number() }),
    mini.object({ a: mini.number(), b: mini.literal('x') }),
    mini.array,
  ],
  [
    'zod 3',
    z3.object({ a: z3.number() }),
    z3.object({ a: z3.number(), b: z3.number(), c: z3.number().optional() }),
    z3.object({ a: z3.number(), b: z3.literal('x') }),
    z3.array,
  ],
  [
    'valibot',
    v.object({ a: v.number() }),
    v.object({ a: v.number(), b: v.number(), c: v.optional(v.number()) }),
    v.object({ a: v.number(), b: v.literal('x') }),
    v.array,
  ],
  [
    'arktype',
    type({ a: 'number' }),
    type({ a: 'number', b: 'number', 'c?': 'number' }),
    type({ a: 'number', b: "'x'" }),
    (item) => item.array(),
  ],
])('byShape looks into %s', (_, poor, rich, literal, arrayOf) => {
  const union = (...schemas: any[]): w.AnyModel => byShape(schemas.map((schema) => fromStandard(schema)));

  it('takes the schema that declares most', () => {
    expect(rewrite(w.array(union(poor, rich)), '[{"a":1},{"a":1,"b":2}]')).toBe('[{"a":1},{"a":1,"b":2}]');
    expect(rewrite(union(arrayOf(poor), arrayOf(rich)), '[{"a":1,"b":2}]')).toBe('[{"a":1,"b":2}]');
    expect(rewrite(byShape([w.object({ a: w.number() }), fromStandard(rich)]), '{"a":1,"b":2}')).toBe('{"a":1,"b":2}');
  });

  it('reports a mistake in it', () => {
    expect(readError(union(poor, rich), '{"a":1,"b":"y"}').path).toEqual(['b']);
    expect(readError(union(arrayOf(poor), arrayOf(rich)), '[{"a":1,"b":"y"}]').path).toEqual([0, 'b']);
    expect(writeError(union(poor, rich), { a: 1, b: 'y' }).path).toEqual(['b']);
  });

  it('passes over one with another literal', () => {
    expect(w.parse(union(poor, literal) as w.Model<any>, '{"a":1,"b":"y"}')).toMatchObject({ a: 1 });
  });
});

it.each<[string, any, any]>([
  ['zod', z.object({ a: z.number() }), z.object({ a: z.number() }).and(z.object({ b: z.number() }))],
  ['zod 3', z3.object({ a: z3.number() }), z3.object({ a: z3.number() }).and(z3.object({ b: z3.number() }))],
  ['valibot', v.object({ a: v.number() }), v.intersect([v.object({ a: v.number() }), v.object({ b: v.number() })])],
])('an intersection of %s declares the members of both sides', (_, poor, rich) => {
  const union = byShape([fromStandard(poor), fromStandard(rich)]);
  expect(rewrite(union, '{"a":1,"b":2}')).toBe('{"a":1,"b":2}');
  expect(readError(union, '{"a":1,"b":"y"}').path).toEqual(['b']);
});
