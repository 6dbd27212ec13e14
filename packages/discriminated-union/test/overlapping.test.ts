import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { expect, it } from 'vitest';
import { readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const overlapping = { overlapping: true };
const Count = w.object({ n: w.integer() });
const Amount = w.object({ n: w.decimal() });
const Named = w.object({ n: w.integer(), name: w.string() });

it('gives a tie to the first variant, flattened too', () => {
  expect(readError(byShape([Count, Count]), '{"n":1}').code).toBe('ambiguous_variant');
  expect(w.parse(byShape([Count, Amount], overlapping), '{"n":1}')).toEqual({ n: 1 });
  expect(rewrite(byShape([Count, Count], overlapping), '{"n":1}')).toBe('{"n":1}');
  expect(rewrite(w.object({ inner: w.flatten(byShape([Count, Count], overlapping)) }), '{"n":1}')).toBe('{"n":1}');
});

it('reads the richest variant that fits, and never drops a property on write', () => {
  const model = byShape([Count, Named], overlapping);
  expect(w.parse(model, '{"n":1,"name":"a"}')).toEqual({ n: 1, name: 'a' });
  expect(w.parse(model, '{"n":1,"name":2}')).toEqual({ n: 1 });
  expect(writeError(model, { n: 1, name: 2 }).issues).toMatchObject([{ path: ['name'] }]);
});

it('binds a union that has itself as the items of an array', () => {
  type Nested = string | Nested[];
  const Nested: w.Model<Nested> = byShape([w.string(), w.array(w.lazy(() => Nested))]);
  expect(rewrite(Nested, '["a",["b"]]')).toBe('["a",["b"]]');
});
