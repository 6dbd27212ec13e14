import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { describe, expect, it } from 'vitest';

const n = w.number();

const UNIONS: [string, (self: w.Model<any>) => w.Model<any>, string, string][] = [
  ['tagged', (self) => tagged('t', [w.object({ a: w.optional(self), t: w.literal(1) })]), '{"t":1}', ',"t":1}'],
  ['wrapped', (self) => wrapped({ a: self, b: n }), '{"b":1}', '}'],
  ['byShape', (self) => byShape([w.object({ a: self }), w.object({ b: n })]), '{"b":1}', '}'],
];

describe.each(UNIONS)('a recursive %s', (_, declare, core, close) => {
  const Node: w.Model<any> = declare(w.lazy(() => Node));
  const nested = (depth: number) => '{"a":'.repeat(depth - 1) + core + close.repeat(depth - 1);

  it('has stack enough for the default depth limit', () => {
    expect(w.stringify(Node, w.parse(Node, nested(512)))).toBe(nested(512));
    expect(w.safeParse(Node, nested(513))).toMatchObject({
      error: { message: expect.stringContaining('limit of 512') },
    });
  });

  it('ends in no RangeError when the limit is lifted', () => {
    expect(w.safeParse(Node, nested(20_000), { limits: { depth: Infinity } })).toMatchObject({
      error: { code: 'depth_limit' },
    });
  });
});
