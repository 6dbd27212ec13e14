import { boolean, object } from '@wirefit/core';
import { ConformanceError, must } from '../conformance-error.js';
import type { Erased, Subject } from '../subject.js';
import { checkSame, type Sample, type Trial } from './sample.js';

/** An object made of the subject's `members`, if it has them. */
export function ownerOfMembers({ converter, settings }: Subject): Erased | undefined {
  const { members } = converter;
  if (members === undefined) return undefined;
  const { unknownMembers, ignoreCase, cycles } = settings;
  return { bind: (resolver) => resolver.scope({ unknownMembers, ignoreCase, cycles }).object(members) };
}

/** `flatten` and unions go by a converter's `members` and bypass its `read` and `write`, so the two must agree. */
export function throughMembers(trial: Trial): ((sample: Sample) => void)[] {
  const owner = ownerOfMembers(trial.subject);
  if (owner === undefined) return [];
  const runner = trial.subject.inside(() => owner);

  const check = (sample: Sample): void => {
    // A value that is not an object, such as null, has no members to lift.
    if (!sample.alone.startsWith('{')) return;
    const problem = 'Through its `members`, as under flatten(), it does not keep the same value.';
    // The text may differ, since the order of members and any metadata are the business of whoever owns the braces.
    const text = must('members', problem, sample.alone, () => runner.write(sample.value));
    for (const reader of [runner, trial.subject.alone]) {
      checkSame(
        trial,
        'members',
        problem,
        sample,
        must('members', problem, text, () => reader.read(text)),
        text,
      );
    }
  };
  return [check];
}

/** `fill` arrives at what `read` would, and changes nothing if the input turns out to be bad further on. */
export function throughFill(trial: Trial): ((sample: Sample) => void)[] {
  const { subject } = trial;
  if (subject.converter.fill === undefined) return [];
  const runner = subject.inside((self) => object({ v: self, z: boolean() }));
  const holding = ({ nested }: Sample): { v: unknown } => runner.read(`{"v":${nested},"z":true}`) as { v: unknown };
  let first: Sample | undefined;

  const check = (sample: Sample): void => {
    const good = `{"v":${sample.nested},"z":true}`;
    const filled = holding(sample);
    must('fill', 'populate() cannot read a value into its equal.', good, () => runner.populate(filled, good));
    checkSame(trial, 'fill', 'populate() changes a value that it reads its own text into.', sample, filled.v, good);

    const bad = `{"v":${sample.nested},"z":0}`;
    const untouched = holding((first ??= sample));
    try {
      runner.populate(untouched, bad);
    } catch {
      const problem = 'A populate() that fails changes its target. Leave changes to `filler.assign`.';
      return checkSame(trial, 'fill', problem, first, untouched.v, bad);
    }
    throw new ConformanceError('fill', 'populate() passes over a mismatch that follows the value.', bad);
  };
  return [check];
}
