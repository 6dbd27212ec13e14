import { describe, expect, it } from 'vitest';
import { jobs, subjectOf } from './jobs.js';
import { readOptions } from './options.js';
import { renderChart } from './report/chart.js';
import { lossTable, summaryTable } from './report/ratios.js';
import { tasks } from './tasks.js';
import { describe as describeSamples, expected, thinned } from './workloads/description.js';
import { loadWorkload } from './workloads/index.js';

describe('the check of results', () => {
  it.each(Object.entries(jobs))('passes every contender in %s, and fails a result for other input', async (_, job) => {
    const workloads = job.workloads.flatMap((name) => loadWorkload(name, undefined) ?? []);
    expect(workloads).not.toEqual([]);
    for (const workload of workloads) {
      const other = { ...workload, text: workload.text.replace(/"(id|messageId)":("?)/, '"$1":$21') };
      for (const contender of [job.baseline, subjectOf(job), ...job.peers]) {
        const { run, isRight } = await tasks[job.task](contender, workload);
        expect(isRight(run()), contender).toBe(true);
        expect(isRight((await tasks[job.task](contender, other)).run()), contender).toBe(false);
      }
    }
  });
});

describe('descriptions', () => {
  it('keep the order of the wire for members that only some samples have', () => {
    expect(
      describeSamples([
        { a: 1, c: null },
        { a: 1.5, b: { 7: true }, c: 'x' },
      ]),
    ).toEqual({
      kind: 'object',
      members: [
        { name: 'a', optional: false, value: { kind: 'number' } },
        { name: 'b', optional: true, value: { kind: 'record', inner: { kind: 'boolean' } } },
        { name: 'c', optional: false, value: { kind: 'nullable', inner: { kind: 'string' } } },
      ],
    });
  });

  it('are thinned by leaves, across all levels', () => {
    const value = { a: 1, b: { c: 2, d: 3 }, e: [{ f: 4, g: 5 }] };
    expect(expected(thinned(describeSamples([value]), 3), value)).toEqual({ a: 1, e: [{ f: 4 }] });
  });
});

describe('the report', () => {
  const row = (wirefit: number) => ({ native: 2, wirefit, 'zod compiled': 3, sury: 2.5, superjson: 2.1 });
  const times = { small: row(4), twitter: row(1), citm: row(1), canada: row(1), webhooks: row(2.2) };
  const results = [{ job: jobs.read!, times }];

  it('gives the geometric mean of all workloads, the slowest of them, and the fastest peer that validates', () => {
    expect(summaryTable(results).rows.map((cells) => cells.slice(2))).toEqual([['0.77', 'small 2.00', 'sury 1.25']]);
    expect(renderChart(results, 'a < b')).toMatch(/a &lt; b.*>wirefit<.*>0\.77</s);
  });

  it('says when workloads were left out, and where a peer wins', () => {
    expect(summaryTable([{ job: jobs.read!, times: { small: row(1) } }]).rows[0]![2]).toBe('0.50 on small only');
    expect(lossTable(results).rows.map(([, workload]) => workload)).toEqual(['small', 'webhooks']);
  });
});

it('refuses a job or a workload that does not exist', () => {
  expect(() => readOptions(['--jobs', 'read,reed'])).toThrow('no job named "reed"');
  expect(() => readOptions(['-w', 'large'])).toThrow('no workload named "large"');
});
