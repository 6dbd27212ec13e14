import type { LibraryName } from './peers/index.js';

export type Contender = LibraryName | 'jsonc-parser';
export type Task = 'read' | 'read-tenth' | 'write' | 'write-bytes' | 'exact' | 'edit';

/** One row of the target table. */
export interface Job {
  readonly title: string;
  readonly task: Task;
  /** Our own contender, if it is not plain `wirefit`. */
  readonly subject?: Contender;
  /** Every time is given as a multiple of this contender's. */
  readonly baseline: Contender;
  readonly against: string;
  /** The most that wirefit's geometric mean may be. */
  readonly target: number;
  /** A peer that wirefit must not trail on any workload. */
  readonly rival?: Contender;
  readonly peers: readonly Contender[];
  readonly workloads: readonly string[];
  readonly nodeOptions?: readonly string[];
}

export function subjectOf(job: Job): Contender {
  return job.subject ?? 'wirefit';
}

/** Measured and shown, but in no target or mean: a check that tuning helps more than the usual files. */
export const GUARD = 'webhooks';

const usual = ['small', 'twitter', 'citm', 'canada', GUARD];
const validators = ['zod', 'zod compiled', 'io-ts', 'valibot', 'arktype'] as const;
const reading = { task: 'read', baseline: 'native', against: '`JSON.parse`', workloads: usual } as const;
const codecs = {
  baseline: 'zod compiled',
  against: 'zod codecs, compiled',
  target: 1 / 2,
  workloads: ['queue', 'tag-first', 'tag-last'],
} as const;

export const jobs: Record<string, Job> = {
  read: {
    ...reading,
    title: 'Typed, validated read',
    target: 0.8,
    rival: 'zod compiled',
    peers: [...validators, 'lossless-json', 'superjson'],
  },
  'read-zod': {
    ...reading,
    title: 'Read with a zod schema',
    subject: 'fromZod',
    baseline: 'zod compiled',
    against: '`JSON.parse` and the same schema, compiled',
    target: 0.85,
    peers: ['zod'],
  },
  'read-no-codegen': {
    ...reading,
    title: 'Read where `new Function` is forbidden',
    target: 1.25,
    peers: ['zod', 'io-ts', 'valibot', 'arktype'],
    nodeOptions: ['--disallow-code-generation-from-strings'],
  },
  'read-tenth': {
    ...reading,
    title: 'Read a tenth of the members',
    task: 'read-tenth',
    target: 0.5,
    peers: validators,
  },
  write: {
    title: 'Typed, validated write',
    task: 'write',
    baseline: 'native',
    against: '`JSON.stringify`',
    target: 1,
    peers: ['zod', 'zod one-way', 'io-ts', 'valibot', 'arktype', 'fast-json-stringify', 'lossless-json', 'superjson'],
    workloads: usual,
  },
  'write-bytes': {
    title: 'Write to bytes',
    task: 'write-bytes',
    baseline: 'native',
    against: '`JSON.stringify` and `Buffer.from`',
    target: 0.6,
    peers: ['zod one-way', 'fast-json-stringify'],
    workloads: usual,
  },
  'codecs-read': { ...codecs, title: 'Read embedded and tagged JSON', task: 'read', peers: ['zod'] },
  'codecs-write': { ...codecs, title: 'Write embedded and tagged JSON', task: 'write', peers: ['zod', 'zod one-way'] },
  exact: {
    title: 'Exact round trip',
    task: 'exact',
    baseline: 'lossless-json',
    against: 'lossless-json',
    target: 1 / 3,
    peers: [],
    workloads: usual,
  },
  edit: {
    title: 'Open, one edit, `text()`',
    task: 'edit',
    baseline: 'native',
    against: '`JSON.parse` and `JSON.stringify`',
    target: 2,
    peers: ['jsonc-parser'],
    workloads: usual,
  },
};
