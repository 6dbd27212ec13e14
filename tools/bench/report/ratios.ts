import { NOT_VALIDATING, subjectOf, type Job } from '../jobs.js';
import type { Times } from '../run-job.js';
import type { Table } from './table.js';

export interface JobResult {
  readonly job: Job;
  readonly times: Times;
}

export function contendersOf({ times }: JobResult): string[] {
  return Object.keys(Object.values(times)[0] ?? {});
}

function ratio({ job, times }: JobResult, workload: string, contender: string): number {
  return times[workload]![contender]! / times[workload]![job.baseline]!;
}

export function geometricMean(result: JobResult, contender: string): number {
  const logs = Object.keys(result.times).map((workload) => Math.log(ratio(result, workload, contender)));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

const figure = (value: number): string => value.toFixed(2);
const duration = (ms: number): string => (ms < 1 ? `${(ms * 1000).toPrecision(3)} µs` : `${ms.toPrecision(3)} ms`);

export function jobTable(result: JobResult): Table {
  const { job, times } = result;
  const workloads = Object.keys(times);
  return {
    title: `${job.title}, against ${job.against}`,
    head: ['', ...workloads, 'Geometric mean'],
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

/** For each job: our mean, our slowest workload, and the mean of the fastest peer that validates. */
export function summaryTable(results: readonly JobResult[]): Table {
  const rows = results.map((result) => {
    const { job, times } = result;
    const subject = subjectOf(job);
    const workloads = Object.keys(times);
    const [slowest] = workloads.toSorted((a, b) => ratio(result, b, subject) - ratio(result, a, subject));
    const [peer] = contendersOf(result)
      .filter((name) => name !== subject && !NOT_VALIDATING.includes(name))
      .sort((a, b) => geometricMean(result, a) - geometricMean(result, b));
    const scope = workloads.length < job.workloads.length ? ` on ${workloads.join(', ')} only` : '';
    return [
      job.title,
      job.against,
      figure(geometricMean(result, subject)) + scope,
      `${slowest} ${figure(ratio(result, slowest!, subject))}`,
      peer === undefined ? '' : `${peer} ${figure(geometricMean(result, peer))}`,
    ];
  });
  return {
    title: 'Geometric means',
    head: ['Job', 'Against', 'wirefit', 'Its slowest', 'Fastest validating peer'],
    rows,
  };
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
