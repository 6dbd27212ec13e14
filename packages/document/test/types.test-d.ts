import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { expectTypeOf, test } from 'vitest';

const Item = w.object({ n: w.number() });

test('edit gives what it was given', () => {
  expectTypeOf(edit(Item, '', () => {})).toEqualTypeOf<string>();
  expectTypeOf(edit(Item, new Uint8Array(), (item) => ({ ...item, n: 1 }))).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
});

test('a change returns the next value or nothing', () => {
  // @ts-expect-error -- the assignment gives a number
  edit(Item, '', (item) => (item.n = 2));
  // @ts-expect-error -- not what the model writes
  edit(Item, '', () => ({ n: '2' }));
});

test('edit keeps the literals and tuples of a returned copy', () => {
  const Order = w.object({ status: w.enumeration(['new', 'paid']), at: w.tuple([w.integer(), w.string()]) });
  expectTypeOf(edit(Order, '', (order) => ({ ...order, status: 'paid', at: [1, 'a'] }))).toEqualTypeOf<string>();
  // @ts-expect-error -- the model does not list it
  edit(Order, '', (order) => ({ ...order, status: 'lost' }));
});
