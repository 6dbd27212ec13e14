import { GUARD, subjectOf, type Job } from '../jobs.js';
import type { Times } from '../run-job.js';
import { verdict, type Table } from './table.js';

export interface JobResult {
  readonly job: Job;
  readonly times: Times;
}

export function contendersOf({ times }: JobResult): string[] {
  return Object.keys(Object.values(times)[0] ?? {});
}

const counted = ({ times }: JobResult): string[] => Object.keys(times).filter((name) => name !== GUARD);

function ratio({ job, times }: JobResult, workload: string, contender: string): number {
  return times[workload]![contender]! / times[workload]![job.baseline]!;
}

/** Over the workloads that count towards the target, and `NaN` if none of them ran. */
export function geometricMean(result: JobResult, contender: string): number {
  const logs = counted(result).map((workload) => Math.log(ratio(result, workload, contender)));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

const figure = (value: number): string => (Number.isNaN(value) ? '' : value.toFixed(2));
const duration = (ms: number): string => (ms < 1 ? `${(ms * 1000).toPrecision(3)} µs` : `${ms.toPrecision(3)} ms`);

export function jobTable(result: JobResult): Table {
  const { job, times } = result;
  const workloads = Object.keys(times);
  return {
    title: `${job.title}, against ${job.against}`,
    head: ['', ...workloads.map((name) => (name === GUARD ? `${name} (not in the mean)` : name)), 'Geometric mean'],
    rows: contendersOf(result).map((contender) =>
      contender === job.baseline
        ? [contender, ...workloads.map((name) => duration(times[name]![contender]!)), figure(1)]
        : [
            contender,
            ...workloads.map((name) => figure(ratio(result, name, contender))),
            figure(geometricMean(result, contender)),
          ],
    ),
  };
}

export function targetTable(results: readonly JobResult[]): Table {
  const rows = results.flatMap((result) => {
    const { job, times } = result;
    const workloads = counted(result);
    if (workloads.length === 0) return [];
    const partial = job.workloads.some((name) => name !== GUARD && !(name in times));
    const row = (title: string, against: string, value: number, target: number): string[] => [
      title,
      against,
      figure(value),
      figure(target),
      verdict(value <= target) + (partial ? ` on ${workloads.join(', ')} only` : ''),
    ];
    const mean = row(job.title, job.against, geometricMean(result, subjectOf(job)), job.target);
    const { rival } = job;
    if (!rival || !contendersOf(result).includes(rival)) return [mean];
    const worst = Math.max(...workloads.map((name) => times[name]![subjectOf(job)]! / times[name]![rival]!));
    return [mean, row('The same, on its worst workload', rival, worst, 1)];
  });
  return { title: 'Targets', head: ['Job', 'Against', 'wirefit', 'At most', 'Result'], rows };
}

/** Every job and workload on which another library took less time. */
export function lossTable(results: readonly JobResult[]): Table {
  const rows = results.flatMap(({ job, times }) =>
    Object.entries(times).flatMap(([workload, ms]) => {
      const faster = Object.entries(ms)
        .filter(([contender, time]) => contender !== 'native' && time < ms[subjectOf(job)]!)
        .sort(([, a], [, b]) => a - b)
        .map(([contender, time]) => `${contender} ${figure(time / ms[subjectOf(job)]!)}`);
      return faster.length > 0 ? [[job.title, workload, faster.join(', ')]] : [];
    }),
  );
  return { title: 'Where a peer wins', head: ['Job', 'Workload', "Time, against wirefit's"], rows };
}
