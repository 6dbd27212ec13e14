import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { RUNTIME_PROGRAMS } from '../toolkit/runtimes.js';
import { repositoryRoot } from '../workspace/layout.mjs';
import { jobs } from './jobs.js';
import { probes } from './probes/index.js';
import type { Effort } from './timing.js';
import { workloadNames } from './workloads/index.js';

const programs: Record<string, string | undefined> = RUNTIME_PROGRAMS;
const jobNames = [...Object.keys(jobs), ...Object.keys(probes)];

export const usage = `Usage: npm run bench -- [option...]

  -j, --jobs A,B         ${jobNames.join(', ')}
  -w, --workloads A,B    ${workloadNames.join(', ')}
  -q, --quick            wirefit against the baseline only, in fewer rounds
      --rounds N         rounds for each workload
      --runtime NAME     ${Object.keys(RUNTIME_PROGRAMS).join(', ')}, which are installed on first use, or a path
      --node-option=OPT  pass an option to it, such as --cpu-prof or --trace-deopt
      --markdown FILE    also write the tables to a file
      --chart FILE       draw the chart, such as docs/performance.svg

twitter, citm, canada and webhooks are read from the folder that WIREFIT_CORPUS names.`;

export interface BenchOptions {
  readonly help: boolean;
  readonly jobs: readonly string[];
  readonly workloads: readonly string[];
  readonly quick: boolean;
  readonly effort: Effort;
  /** The program that runs the measurements. */
  readonly runtime: string;
  readonly nodeOptions: readonly string[];
  readonly markdown: string | undefined;
  readonly chart: string | undefined;
  readonly corpus: string | undefined;
}

function chosen(list: string | undefined, known: readonly string[], what: string): readonly string[] {
  const names = list?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${what} named "${unknown}".`);
  return names;
}

export function readOptions(args: string[]): BenchOptions {
  const { values } = parseArgs({
    args,
    options: {
      help: { type: 'boolean', short: 'h', default: false },
      jobs: { type: 'string', short: 'j' },
      workloads: { type: 'string', short: 'w' },
      quick: { type: 'boolean', short: 'q', default: false },
      rounds: { type: 'string' },
      runtime: { type: 'string', default: process.execPath },
      'node-option': { type: 'string', multiple: true, default: [] },
      markdown: { type: 'string' },
      chart: { type: 'string' },
    },
  });
  const rounds = Number(values.rounds ?? (values.quick ? 11 : 21));
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
  const corpus = process.env.WIREFIT_CORPUS ? resolve(repositoryRoot, process.env.WIREFIT_CORPUS) : undefined;
  if (corpus && !statSync(corpus, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`WIREFIT_CORPUS names ${corpus}, which is not a folder.`);
  }
  return {
    help: values.help,
    jobs: chosen(values.jobs, jobNames, 'job'),
    workloads: chosen(values.workloads, workloadNames, 'workload'),
    quick: values.quick,
    effort: { rounds, warmUpMs: 500, batchMs: values.quick ? 15 : 25 },
    runtime: programs[values.runtime] ?? values.runtime,
    nodeOptions: values['node-option'],
    markdown: values.markdown,
    chart: values.chart,
    corpus,
  };
}
