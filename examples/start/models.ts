import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';

const Order = w.object({ kind: w.literal('order'), id: w.int64(), status: w.string() });
const Refund = w.object({ kind: w.literal('refund'), orderId: w.int64(), amount: w.decimal() });

/** A file of the user's may carry any JSON in a message, or plain text. */
const Anything = byShape([embedded(w.json(), { requireString: true }), w.string()]);

const Notification = w.object({
  Type: w.literal('Notification'),
  Message: byShape([embedded(tagged('kind', [Order, Refund])), Anything]),
});

/** An SQS event whose bodies may be SNS notifications. It declares only what this program uses. */
export const SqsEvent = w.object({
  Records: w.array(w.object({ body: byShape([embedded(Notification), Anything]) })),
});
