import * as w from '@wirefit/core';
import { readArray, readLines } from '@wirefit/stream';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc') as () => void;

function liveBytes() {
  gc();
  return process.memoryUsage().heapUsed;
}

it.each([
  ['readLines', readLines, '', '\n'],
  ['readArray', readArray, '[', ','],
] as const)('a value kept from %s does not keep its chunk alive', async (_, read, opening, separator) => {
  function* chunks() {
    yield opening;
    for (let n = 0; ; n++)
      yield Buffer.from(`"${n} is long enough to be a slice"${separator}"${'x'.repeat(60_000)}"${separator}`);
  }
  const before = liveBytes();
  const kept: string[] = [];
  for await (const value of read(w.string(), chunks())) if (value.length < 100 && kept.push(value) === 500) break;
  // The chunks come to 30 MB.
  expect(liveBytes() - before).toBeLessThan(5_000_000);
  expect(kept[499]).toBe('499 is long enough to be a slice');
});
