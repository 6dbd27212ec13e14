// The main job, as a user would write it. It uses nothing of any one runtime.
import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';

const Order = w.object({ kind: w.literal('order'), id: w.int64(), status: w.string() });
const Refund = w.object({ kind: w.literal('refund'), amount: w.decimal() });
export const Envelope = w.object({ body: embedded(w.object({ message: embedded(tagged('kind', [Order, Refund])) })) });

// @ts-expect-error: this compiles only if the types did not resolve, and everything is `any`.
export const wrong: w.Infer<typeof Envelope>['body']['message'] = { kind: 'order', id: 1, status: 'new' };

const wrap = (message: string): string => JSON.stringify({ v: 1, body: JSON.stringify({ message }) });
const INPUT = wrap('{"id": 9007199254740993, "kind": "order", "status": "new", "fee": 2.50}');
const ROUNDS = 2000;

function round(serializer: w.Serializer): string {
  const doc = open(Envelope, new TextEncoder().encode(INPUT), { serializer });
  const { message } = doc.value.body;
  if (message.kind !== 'order') throw new Error('The wrong variant was read.');
  const id: bigint = message.id;
  message.status = 'paid';
  const bad = serializer.safeParse(Envelope, wrap('{"kind":"order","id":true,"status":"new"}'));
  return JSON.stringify({
    id: `${typeof id} ${id}`,
    edited: doc.text(),
    rewritten: serializer.stringify(Envelope, serializer.parse(Envelope, INPUT)),
    error: !bad.ok && bad.error instanceof w.WireError && [bad.error.code, ...bad.error.path],
  });
}

/** Runs the job until its converters are hot. Reports each distinct result, and what became of code generation. */
export function runJob(settings: Pick<w.Settings, 'codegen'> = {}): object {
  const original = Function;
  let generated = false;
  let refusals = 0;
  const watched = (args: string[]): object => {
    try {
      const made = Reflect.construct(original, args);
      generated = true;
      return made;
    } catch (error) {
      refusals++;
      throw error;
    }
  };
  // Some minifiers, Bun's among them, drop the `new` from `new Function`.
  globalThis.Function = new Proxy(original, {
    construct: (_, args) => watched(args),
    apply: (_, _this, args) => watched(args),
  });
  try {
    const serializer = w.createSerializer(settings);
    const results = new Set(Array.from({ length: ROUNDS }, () => round(serializer)));
    return { results: [...results].map((result): unknown => JSON.parse(result)), generated, refusals };
  } finally {
    globalThis.Function = original;
  }
}
