// A child process: times one job on its workloads, and prints the times as JSON.
import { jobs, type Contender } from './jobs.js';
import { tasks, type Entry } from './tasks.js';
import { timeInterleaved, type Effort } from './timing.js';
import { loadWorkload } from './workloads/index.js';

export interface JobRequest {
  readonly job: string;
  readonly workloads: readonly string[];
  readonly contenders: readonly Contender[];
  readonly effort: Effort;
  readonly corpus: string | undefined;
}

/** Milliseconds a call, by workload and contender. */
export type Times = Record<string, Record<string, number>>;

const { job, workloads, contenders, effort, corpus } = JSON.parse(process.argv[2]!) as JobRequest;
const times: Times = {};
for (const name of workloads) {
  const workload = loadWorkload(name, corpus);
  if (!workload) continue;
  const entries: Entry[] = [];
  for (const contender of contenders) entries.push(await tasks[jobs[job]!.task](contender, workload));
  const check = (when: string): void => {
    const wrong = contenders.filter((_, index) => !entries[index]!.isRight(entries[index]!.run()));
    if (wrong.length > 0) throw new Error(`${job} on ${name}: wrong result ${when} from ${wrong.join(', ')}.`);
  };
  check('when cold');
  const ms = timeInterleaved(
    entries.map(({ run }) => run),
    effort,
  );
  // Again, since hot code is other code.
  check('when hot');
  times[name] = Object.fromEntries(contenders.map((contender, index) => [contender, ms[index]!]));
}
console.log(JSON.stringify(times));
