// Streams far more than it may hold, made up on the fly, and prints the time and the peak memory.
import { readArray, readLines, writeArray, writeLines } from '@wirefit/stream';
import { deepStrictEqual } from 'node:assert';
import { Readable } from 'node:stream';
import { coreModel } from '../peers/wirefit.js';
import { stopwatch } from '../timing.js';
import { order, orderDescription } from '../workloads/generated.js';

const { name, bytes } = JSON.parse(process.argv[2]!) as { name: string; bytes: number };
const model = coreModel(orderDescription());
const orders = Array.from({ length: 1000 }, (_, n) => order(n));
const isArray = name.endsWith('Array');
const block = Buffer.from(orders.map((value) => JSON.stringify(value) + (isArray ? ',' : '\n')).join(''));
const blocks = Math.ceil(bytes / block.length);

/** Fresh buffers of the size that a file stream gives, cut with no regard for records. */
function* chunks(): Generator<Uint8Array> {
  if (isArray) yield Buffer.from('{"orders":[');
  for (let n = 0; n < blocks; n++) {
    for (let at = 0; at < block.length; at += 65_536) yield Buffer.from(block.subarray(at, at + 65_536));
  }
  yield Buffer.from(JSON.stringify(order(0)) + (isArray ? ']}' : '\n'));
}

async function* values(): AsyncGenerator {
  for (let n = 0; n < blocks; n++) yield* orders;
}

const stop = stopwatch();
let total = 0;
if (name.startsWith('read')) {
  const source = Readable.from(chunks(), { objectMode: false });
  let last: unknown;
  for await (last of isArray ? readArray(model, source, { path: ['orders'] }) : readLines(model, source)) total++;
  deepStrictEqual([total, last], [blocks * orders.length + 1, order(0)]);
} else {
  for await (const chunk of (isArray ? writeArray : writeLines)(model, values())) total += chunk.length;
  deepStrictEqual(total, blocks * block.length + (isArray ? 1 : 0));
}
console.log(JSON.stringify({ ms: stop(), peakBytes: process.resourceUsage().maxRSS * 1024 }));
