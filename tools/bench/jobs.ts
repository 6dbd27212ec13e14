import type { LibraryName } from './peers/index.js';

export type Contender = LibraryName | 'jsonc-parser';
export type Task = 'read' | 'read-tenth' | 'write' | 'write-bytes' | 'read-write' | 'exact' | 'edit';

/** One thing that is timed, on several workloads and for several contenders. */
export interface Job {
  readonly title: string;
  readonly task: Task;
  /** Our own contender, if it is not plain `wirefit`. */
  readonly subject?: Contender;
  /** Every time is given as a multiple of this contender's. */
  readonly baseline: Contender;
  readonly against: string;
  readonly peers: readonly Contender[];
  readonly workloads: readonly string[];
  readonly nodeOptions?: readonly string[];
}

export function subjectOf(job: Job): Contender {
  return job.subject ?? 'wirefit';
}

/** These read or write whatever they are given. fast-json-stringify has a schema, but coerces where it does not fit. */
export const NOT_VALIDATING: readonly string[] = [
  'native',
  'lossless-json',
  'superjson',
  'jsonc-parser',
  'fast-json-stringify',
];

const usual = ['small', 'twitter', 'citm', 'canada', 'webhooks'];
const validators = ['sury', 'zod', 'zod compiled', 'io-ts', 'valibot', 'arktype'] as const;
const reading = { task: 'read', baseline: 'native', against: '`JSON.parse`', workloads: usual } as const;
const codecs = {
  baseline: 'zod compiled',
  against: 'zod codecs, compiled',
  workloads: ['queue', 'tag-first', 'tag-last'],
} as const;

export const jobs: Record<string, Job> = {
  read: {
    ...reading,
    title: 'Typed, validated read',
    peers: [...validators, 'lossless-json', 'superjson'],
  },
  'read-zod': {
    ...reading,
    title: 'Read with a zod schema',
    subject: 'fromZod',
    baseline: 'zod compiled',
    against: '`JSON.parse` and the same schema, compiled',
    peers: ['zod'],
  },
  'read-no-codegen': {
    ...reading,
    title: 'Read where `new Function` is forbidden',
    peers: ['zod', 'io-ts', 'valibot', 'arktype'],
    nodeOptions: ['--disallow-code-generation-from-strings'],
  },
  'read-tenth': {
    ...reading,
    title: 'Read a tenth of the members',
    task: 'read-tenth',
    peers: validators,
  },
  write: {
    title: 'Typed, validated write',
    task: 'write',
    baseline: 'native',
    against: '`JSON.stringify`',
    peers: [
      'sury',
      'zod',
      'zod one-way',
      'io-ts',
      'valibot',
      'arktype',
      'fast-json-stringify',
      'lossless-json',
      'superjson',
    ],
    workloads: usual,
  },
  'read-write': {
    title: 'Read, then write',
    task: 'read-write',
    baseline: 'native',
    against: '`JSON.parse` and `JSON.stringify`',
    peers: ['sury', 'zod one-way', 'io-ts', 'valibot', 'arktype'],
    workloads: usual,
  },
  'write-bytes': {
    title: 'Write to bytes',
    task: 'write-bytes',
    baseline: 'native',
    against: '`JSON.stringify` and `Buffer.from`',
    peers: ['sury', 'zod one-way', 'arktype', 'fast-json-stringify'],
    workloads: usual,
  },
  'codecs-read': { ...codecs, title: 'Read embedded and tagged JSON', task: 'read', peers: ['zod'] },
  'codecs-write': { ...codecs, title: 'Write embedded and tagged JSON', task: 'write', peers: ['zod', 'zod one-way'] },
  exact: {
    title: 'Exact round trip',
    task: 'exact',
    baseline: 'lossless-json',
    against: 'lossless-json',
    peers: [],
    workloads: usual,
  },
  edit: {
    title: '`edit`, one change',
    task: 'edit',
    baseline: 'native',
    against: '`JSON.parse` and `JSON.stringify`',
    peers: ['jsonc-parser'],
    workloads: usual,
  },
};
