import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Children } from '../children.js';
import { MB, megabytes, verdict, type Table } from '../report/table.js';
import { median } from '../timing.js';
import { order } from '../workloads/generated.js';
import { loadWorkload } from '../workloads/index.js';
import type { LargeResult } from './large.child.js';
import { largeEdits } from './large-edits.js';
import { ndjson, streamMemory } from './streams.js';

function cold(children: Children, quick: boolean): Table {
  const contenders = quick ? ['wirefit'] : ['wirefit', 'zod', 'zod compiled', 'io-ts', 'valibot', 'arktype'];
  const workload = loadWorkload('small', undefined);
  const rounds = Array.from({ length: 7 }, () =>
    contenders.map((contender) =>
      children.run<{ imported: number; total: number }>('probes/cold.child', { contender, workload }),
    ),
  );
  return {
    title: 'First read of the small message in a new process',
    head: ['', 'Import', 'Schema and first read', 'Total'],
    rows: contenders.map((contender, index) => {
      const imported = median(rounds.map((round) => round[index]!.imported));
      const first = median(rounds.map((round) => round[index]!.total - round[index]!.imported));
      return [contender, ...[imported, first, imported + first].map((ms) => `${ms.toFixed(1)} ms`)];
    }),
  };
}

function writeOrders(file: string, bytes: number): void {
  for (let n = 0, size = 0; size < bytes; n += 1000) {
    const orders = Array.from({ length: 1000 }, (_, index) => JSON.stringify(order(n + index)));
    const text = (n === 0 ? '[' : ',') + orders.join(',');
    appendFileSync(file, text);
    size += text.length;
  }
  appendFileSync(file, ']');
}

function large(children: Children, quick: boolean): Table {
  const [ten, hundred] = [10, 100].map((size) => {
    const file = join(children.folder, `${size}.json`);
    writeOrders(file, size * MB);
    return ['wirefit', 'native'].map((contender) =>
      children.run<LargeResult>('probes/large.child', { contender, file, repeats: quick ? 1 : 3 }, ['--expose-gc']),
    );
  }) as [LargeResult[], LargeResult[]];
  const peak = hundred[0]!.peakBytes / hundred[1]!.peakBytes;
  const growth = hundred.map(({ ms }, index) => ms / ten[index]!.ms);
  const times = (results: LargeResult[]): string[] => results.map(({ ms }) => `${ms.toFixed(0)} ms`);
  return {
    title: 'Large documents',
    head: ['', 'wirefit', '`JSON.parse`', 'Target', 'Result'],
    rows: [
      ['Time to read 10 MB', ...times(ten), '', ''],
      ['Time to read 100 MB', ...times(hundred), '', ''],
      // Linear is 10. The collector's share grows with the heap, for the native call too.
      ['Growth', ...growth.map((factor) => `${factor.toFixed(1)} times`), '15 times', verdict(growth[0]! <= 15)],
      [
        'Peak resident memory, 100 MB',
        ...hundred.map(({ peakBytes }) => megabytes(peakBytes)),
        '1.5 times native',
        `${verdict(peak <= 1.5)} (${peak.toFixed(2)})`,
      ],
      [
        'Still held with one id kept from 100 MB',
        ...hundred.map(({ retainedBytes }) => megabytes(retainedBytes)),
        '5 MB',
        verdict(hundred[0]!.retainedBytes <= 5 * MB),
      ],
    ],
  };
}

/** The measurements that need processes of their own rather than interleaved rounds. */
export const probes: Record<string, (children: Children, quick: boolean) => Table> = {
  cold,
  large,
  'large-edits': largeEdits,
  ndjson,
  'stream-memory': streamMemory,
};
