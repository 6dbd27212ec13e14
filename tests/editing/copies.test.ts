import { isDeepStrictEqual } from 'node:util';
import * as w from '@wirefit/core';
import { edit, open } from '@wirefit/document';
import { fromStandard } from '@wirefit/standard-schema';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { plainParse, STYLES, trials, type Task, type Trial } from '../support/edit-trials.js';

function taskModel(wrap: (model: w.Model<any>) => w.Model<any>): w.Model<any> {
  const kids = w.array(w.lazy(() => model));
  const meta = wrap(w.object({ note: w.string() }));
  const model: w.Model<any> = wrap(w.object({ id: w.integer(), name: w.string(), n: w.integer(), meta, kids }));
  return model;
}

const copy = (value: object) => Object.fromEntries(Object.entries(value));
const ZodTask: z.ZodType<Task, Task> = z.object({
  id: z.number(),
  name: z.string(),
  n: z.number(),
  meta: z.object({ note: z.string() }),
  kids: z.array(z.lazy(() => ZodTask)),
});

const MODELS: Record<string, w.Model<any>> = {
  'plain models': taskModel((model) => model),
  transforms: taskModel((model) => w.transform(model, { read: copy, write: copy })),
  zod: fromStandard(ZodTask),
};

const TRIALS = trials(200, 13);
const dialect = 'lenient';

/** The share of trials that came out right and wrong. The rest were refused as ambiguous. */
function score(style: string, run: (text: string, change: (task: Task) => Task) => string) {
  const verdictOf = ({ text, choices }: Trial) => {
    const change = (task: Task) => STYLES[style]!(task, choices);
    try {
      return isDeepStrictEqual(plainParse(run(text, change)), change(plainParse(text))) ? 'right' : 'wrong';
    } catch (error) {
      if (error instanceof w.WireError && error.code === 'ambiguous_edit') return 'refused';
      throw error;
    }
  };
  const verdicts = TRIALS.map(verdictOf);
  const share = (wanted: string) => verdicts.filter((verdict) => verdict === wanted).length / verdicts.length;
  return { right: share('right'), wrong: share('wrong') };
}

describe.each(Object.keys(MODELS))('a tracked edit under %s', (name) => {
  const model = MODELS[name]!;

  test.each(['mutation', 'spread', 'immer', 'cloneDeep'])('by %s is never wrong, and seldom refused', (style) => {
    const { right, wrong } = score(style, (text, change) => edit(model, text, change, { dialect }));
    expect(wrong).toBe(0);
    expect(right).toBeGreaterThanOrEqual(0.88);
  });

  test('is always right once a key says which objects are new', () => {
    expect(score('spread', (text, change) => edit(model, text, change, { dialect, key: 'id' })).right).toBe(1);
  });

  test('by structuredClone, which loses the marks, is refused', () => {
    const scored = score('structuredClone', (text, change) => edit(model, text, change, { dialect }));
    expect(scored).toEqual({ right: 0, wrong: 0 });
  });
});

test.each(['spread', 'immer'])(
  'an untracked edit by %s with a key is more often right than refused, and seldom wrong',
  (style) => {
    const { right, wrong } = score(style, (text, change) => {
      const doc = open(MODELS['plain models']!, text, { dialect, key: 'id' });
      return doc.text(change(doc.value));
    });
    expect(wrong).toBeLessThanOrEqual(0.05);
    expect(right).toBeGreaterThan(1 - right - wrong);
  },
);
