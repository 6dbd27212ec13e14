// Compares the readers and editors with JSON.parse and other libraries, and the engine's routes with each other, on random input, until time is up.
import { parseArgs } from 'node:util';
import { fuzz, TARGET_COUNT } from './fuzz.js';

const { values } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
});
const [seconds, first] = [Number(values.seconds), Number(values.seed)];
if (!(seconds >= 0) || !Number.isSafeInteger(first)) {
  console.error('Usage: npm run fuzz -- [--seconds 60] [--seed 1]');
  process.exit(2);
}

const end = Date.now() + seconds * 1000;
let seed = first;
do {
  const finding = await fuzz(seed++);
  if (finding !== undefined) {
    console.error(
      `The target ${finding.target} fails. To repeat it: npm run fuzz -- --seed ${finding.seed} --seconds 0`,
    );
    console.error(finding.error);
    process.exit(1);
  }
} while (Date.now() < end);
console.log(`No difference in ${(seed - first) * TARGET_COUNT} inputs, from the seeds ${first} to ${seed - 1}.`);
