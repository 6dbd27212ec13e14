import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { tolerant } from '@wirefit/raw';
import { expect, it } from 'vitest';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc') as () => void;

function liveBytes() {
  gc();
  return process.memoryUsage().heapUsed;
}

const throwing = w.transform(w.string(), {
  read(): string {
    throw new Error('No');
  },
  write: (text) => text,
});
const holding = (model: w.Model<any>) => w.object({ 'a long enough name': model });

it.each<[string, (text: string) => unknown]>([
  ['a bad value', (text) => w.parse(holding(tolerant(w.integer())), text)],
  [
    'a bad value that was read leniently',
    (text) => w.parse(holding(tolerant(w.integer())), text, { dialect: 'lenient' }),
  ],
  ['a bad value with a cause', (text) => w.parse(holding(tolerant(embedded(throwing))), text)],
  ['an error', (text) => w.safeParse(w.record(w.integer()), text)],
  ['an error with a cause', (text) => w.safeParse(holding(throwing), text)],
])('%s does not keep its document alive', (_, read) => {
  const documentOf = (n: number) =>
    JSON.stringify({ 'a long enough name': `"${n} is long enough to be a slice"`, u: 'x'.repeat(500_000) });
  read(documentOf(0));
  const before = liveBytes();
  const kept = Array.from({ length: 40 }, (_, n) => read(documentOf(n)));
  // The documents come to 20 MB.
  expect(liveBytes() - before).toBeLessThan(5_000_000);
  expect(kept).toHaveLength(40);
});
