import * as w from '@wirefit/core';
import { asZod, fromZod } from '@wirefit/zod';
import { z } from 'zod';

export const Order = fromZod(z.object({ id: z.bigint().positive(), total: asZod(w.decimal()) }));

const order = w.parse(Order, '{"id":9007199254740993,"total":2.50}');
console.log(w.stringify(Order, { ...order, id: order.id + 2n }));
