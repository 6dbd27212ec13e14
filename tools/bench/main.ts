import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { RUNTIME_PROGRAMS } from '../toolkit/runtimes.js';
import { ensureToolkit } from '../toolkit/toolkit.js';
import { Children } from './children.js';
import { jobs, subjectOf } from './jobs.js';
import { readOptions, usage, type BenchOptions } from './options.js';
import { probes } from './probes/index.js';
import { renderChart } from './report/chart.js';
import { jobTable, lossTable, summaryTable, type JobResult } from './report/ratios.js';
import { renderTable, type Table } from './report/table.js';
import type { JobRequest, Times } from './run-job.js';

function runJob(children: Children, name: string, { quick, effort, corpus, workloads }: BenchOptions): JobResult {
  const job = jobs[name]!;
  const request: JobRequest = {
    job: name,
    workloads: job.workloads.filter((workload) => workloads.includes(workload)),
    contenders: [job.baseline, subjectOf(job), ...(quick ? [] : job.peers)],
    effort,
    corpus,
  };
  return { job, times: children.run<Times>('run-job', request, job.nodeOptions) };
}

function benchmark(children: Children, options: BenchOptions): void {
  const runtime = children.runtimeName();
  const machine = `${runtime}, ${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores.`;
  const sections: string[] = [];
  const say = (text: string): void => {
    sections.push(text);
    console.log(text);
  };
  const show = (table: Table): void => {
    if (table.rows.length > 0) say(renderTable(table));
  };
  say(`${machine} Ratios are times, so lower is faster.\n`);
  if (!options.corpus) say('WIREFIT_CORPUS is not set, so only the generated workloads run.\n');

  const results: JobResult[] = [];
  for (const name of options.jobs) {
    try {
      if (probes[name]) {
        show(probes[name](children, options.quick));
        continue;
      }
      if (jobs[name]!.nodeOptions && !runtime.startsWith('Node')) {
        say(`The job ${name} needs an option that only Node has.\n`);
        continue;
      }
      const result = runJob(children, name, options);
      if (Object.keys(result.times).length > 0) results.push(result);
      show(jobTable(result));
    } catch (error) {
      // A child that failed has said why. The other jobs are still worth their figures.
      if (!(error instanceof Error && 'status' in error)) throw error;
      say(`The job ${name} failed.\n`);
      process.exitCode = 1;
    }
  }
  if (!options.quick) show(lossTable(results));
  show(summaryTable(results));
  if (options.markdown) writeFileSync(options.markdown, sections.join('\n'));
  if (options.chart) writeFileSync(options.chart, renderChart(results, machine));
}

// A reader that leaves early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

let options: BenchOptions;
try {
  options = readOptions(process.argv.slice(2));
} catch (error) {
  console.error(`${(error as Error).message}\n\n${usage}`);
  process.exit(2);
}
if (options.help) {
  console.log(usage);
} else {
  if (Object.values(RUNTIME_PROGRAMS).includes(options.runtime)) ensureToolkit();
  const children = new Children(options.runtime, options.nodeOptions);
  try {
    benchmark(children, options);
  } finally {
    children.close();
  }
}
