import type { Children } from '../children.js';
import { verdict, type Table } from '../report/table.js';
import type { LargeEdit, LargeEditResult } from './large-edit.child.js';

/** The most that each may take, as a multiple of native's time and, where there is a second, of its peak memory. */
const TARGETS: Record<LargeEdit, readonly [time: number, memory?: number]> = {
  'Set one of 300,000 numbers': [3, 2],
  'Remove one of them': [3, 2],
  'Set a member in one of 100,000 objects': [3, 2],
  'Remove one of those': [3, 2],
  'Set a member in all of them': [6],
};

export function largeEdits(children: Children, quick: boolean): Table {
  const rows = Object.entries(TARGETS).map(([name, [mostTime, mostMemory]]) => {
    const [native, wirefit] = [0, 1].map((contender) =>
      children.run<LargeEditResult>('probes/large-edit.child', { name, contender, repeats: quick ? 3 : 11 }),
    ) as [LargeEditResult, LargeEditResult];
    const time = wirefit.ms / native.ms;
    const memory = wirefit.peakBytes / native.peakBytes;
    const target = mostMemory === undefined ? `${mostTime}` : `${mostTime} and ${mostMemory}`;
    const met = time <= mostTime && memory <= (mostMemory ?? Infinity);
    return [name, `${native.ms.toFixed(0)} ms`, time.toFixed(2), memory.toFixed(2), target, verdict(met)];
  });
  return {
    title: '`edit` on a long array, against `JSON.parse` and `JSON.stringify`',
    head: ['', 'native', 'Time', 'Peak resident memory', 'At most', 'Result'],
    rows,
  };
}
