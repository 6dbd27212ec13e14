// Edits a long array: the peak memory of one edit, then the median time of several.
import { edit } from '@wirefit/document';
import { array, integer, object, type Model } from '@wirefit/core';
import { median, stopwatch } from '../timing.js';
import { flat } from '../workloads/index.js';

export interface LargeEditResult {
  readonly peakBytes: number;
  readonly ms: number;
}

interface Item {
  id: number;
  n: number;
}

/** Gives the functions that make one edit natively and with wirefit. */
function contenders<T>(model: Model<T[], readonly T[]>, items: T[], change: (items: T[]) => unknown): (() => string)[] {
  const text = flat(JSON.stringify(items));
  const mutate = (value: T[]): void => void change(value);
  const native = (): string => {
    const value = JSON.parse(text) as T[];
    mutate(value);
    return JSON.stringify(value);
  };
  return [native, () => edit(model, text, mutate)];
}

const numbers = (change: (items: number[]) => unknown): (() => string)[] =>
  contenders(
    array(integer()),
    Array.from({ length: 300_000 }, (_, i) => i),
    change,
  );
const objects = (change: (items: Item[]) => unknown): (() => string)[] =>
  contenders(
    array(object({ id: integer(), n: integer() })),
    Array.from({ length: 100_000 }, (_, id) => ({ id, n: 0, undeclared: id })),
    change,
  );

const EDITS = {
  'Set one of 300,000 numbers': () => numbers((items) => (items[5] = -1)),
  'Remove one of them': () => numbers((items) => items.splice(150_000, 1)),
  'Set a member in one of 100,000 objects': () => objects((items) => items[5]!.n++),
  'Remove one of those': () => objects((items) => items.splice(50_000, 1)),
  'Set a member in all of them': () => objects((items) => items.forEach((item) => item.n++)),
};

export type LargeEdit = keyof typeof EDITS;

const { name, contender, repeats } = JSON.parse(process.argv[2]!) as {
  name: LargeEdit;
  contender: 0 | 1;
  repeats: number;
};
const runs = EDITS[name]();
const run = runs[contender]!;
const first = flat(run());
const peakBytes = process.resourceUsage().maxRSS * 1024;
if (first !== runs[0]!()) throw new Error(`"${name}" gave the wrong text.`);
const times = Array.from({ length: repeats }, () => {
  const stop = stopwatch();
  flat(run());
  return stop();
});
console.log(JSON.stringify({ peakBytes, ms: median(times) } satisfies LargeEditResult));
