// Reads one NDJSON file in several ways, in turns, and prints the median time of each.
import { readLines } from '@wirefit/stream';
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface, type Interface } from 'node:readline';
import type { Read } from '../peers/library.js';
import { coreModel } from '../peers/wirefit.js';
import { compiled, plain } from '../peers/zod.js';
import { median, stopwatch } from '../timing.js';
import { order, orderDescription } from '../workloads/generated.js';

type Way = (use: (value: unknown) => void) => Promise<unknown>;

const { file, records, rounds, baseline } = JSON.parse(process.argv[2]!) as {
  file: string;
  records: number;
  rounds: number;
  baseline: string;
};
const description = orderDescription();
const model = coreModel(description);
const readCompiled = compiled.reader!(description);
const lines = (): Interface => createInterface({ input: createReadStream(file), crlfDelay: Infinity });

function looping(read: Read): Way {
  return async (use) => {
    for await (const line of lines()) use(read(line));
  };
}

const ways = Object.entries<Way>({
  [baseline]: looping(plain.reader!(description)),
  async '`readLines`'(use) {
    for await (const value of readLines(model, createReadStream(file))) use(value);
  },
  '`readline`, `JSON.parse` and compiled zod': looping(readCompiled),
  'The same by `line` events, without back-pressure': (use) =>
    once(
      lines().on('line', (line) => use(readCompiled(line))),
      'close',
    ),
});

for (const [, way] of ways) {
  let n = 0;
  await way((value) => deepStrictEqual(value, order(n++)));
  deepStrictEqual(n, records);
}

const samples = ways.map((): number[] => []);
for (let round = 0; round < rounds; round++) {
  for (let turn = 0; turn < ways.length; turn++) {
    const index = (round + turn) % ways.length;
    let count = 0;
    const stop = stopwatch();
    await ways[index]![1](() => count++);
    samples[index]!.push(stop());
    deepStrictEqual(count, records);
  }
}
console.log(JSON.stringify(Object.fromEntries(ways.map(([name], index) => [name, median(samples[index]!)]))));
