// Reads a file of orders: peak memory of one read, then what one kept id retains, then the best time of a few reads.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { loadLibrary, type LibraryName } from '../peers/index.js';
import { stopwatch } from '../timing.js';
import { order, orderDescription } from '../workloads/generated.js';

export interface LargeResult {
  readonly peakBytes: number;
  readonly retainedBytes: number;
  readonly ms: number;
}

const { contender, file, repeats } = JSON.parse(process.argv[2]!) as {
  contender: LibraryName;
  file: string;
  repeats: number;
};
const read = (await loadLibrary(contender)).reader!({ kind: 'array', inner: orderDescription() });

function readOnce(): { id: unknown; ms: number } {
  const text = readFileSync(file, 'utf8');
  const stop = stopwatch();
  const orders = read(text) as Record<string, unknown>[];
  const ms = stop();
  deepStrictEqual(orders.at(-1), order(orders.length - 1));
  return { id: orders[7]!.id, ms };
}

async function liveBytes(): Promise<number> {
  // Buffers are freed after the collection that finds them dead, and weak references hold until the turn ends.
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    gc!();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const before = await liveBytes();
const kept = readOnce();
const peakBytes = process.resourceUsage().maxRSS * 1024;
const retainedBytes = (await liveBytes()) - before;
deepStrictEqual(kept.id, order(7).id);

let { ms } = kept;
for (let repeat = 0; repeat < repeats; repeat++) {
  gc!();
  ms = Math.min(ms, readOnce().ms);
}
console.log(JSON.stringify({ peakBytes, retainedBytes, ms } satisfies LargeResult));
