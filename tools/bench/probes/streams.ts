import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Children } from '../children.js';
import { MB, megabytes, verdict, type Table } from '../report/table.js';
import { order } from '../workloads/generated.js';

const RECORDS = 50_000;
const BASELINE = '`readline`, `JSON.parse` and zod';

export function ndjson(children: Children, quick: boolean): Table {
  const file = join(children.folder, 'orders.ndjson');
  const text = Array.from({ length: RECORDS }, (_, n) => `${JSON.stringify(order(n))}\n`).join('');
  writeFileSync(file, text);
  const request = { file, records: RECORDS, rounds: quick ? 5 : 15, baseline: BASELINE };
  const times = children.run<Record<string, number>>('probes/ndjson.child', request);
  return {
    title: `NDJSON from a file of ${megabytes(text.length)}`,
    head: ['', 'Speed', 'Times as fast', 'At least', 'Result'],
    rows: Object.entries(times).map(([name, ms]) => {
      const factor = times[BASELINE]! / ms;
      const target = name === '`readLines`' ? ['1.50', verdict(factor >= 1.5)] : ['', ''];
      return [name, `${megabytes((text.length / ms) * 1000)}/s`, factor.toFixed(2), ...target];
    }),
  };
}

export function streamMemory(children: Children, quick: boolean): Table {
  const bytes = (quick ? 200 : 2000) * MB;
  return {
    title: `Streaming ${bytes / MB} MB`,
    head: ['', 'Speed', 'Peak resident memory', 'Under', 'Result'],
    rows: ['readLines', 'readArray', 'writeLines', 'writeArray'].map((name) => {
      const { ms, peakBytes } = children.run<{ ms: number; peakBytes: number }>('probes/endless.child', {
        name,
        bytes,
      });
      const speed = `${megabytes((bytes / ms) * 1000)}/s`;
      return [`\`${name}\``, speed, megabytes(peakBytes), '150 MB', verdict(peakBytes < 150 * MB)];
    }),
  };
}
