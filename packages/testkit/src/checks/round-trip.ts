import { WireError } from '@wirefit/contract';
import { checkOneValue, ConformanceError, must, show } from '../conformance-error.js';
import { checkSame, type Sample, type Trial } from './sample.js';

/** What is written reads back as the same value, and neither direction depends on what ran before. */
export function checkRoundTrip(trial: Trial, sample: Sample): void {
  const { alone } = trial.subject;
  const { source, value } = sample;
  const text = source ?? sample.alone;
  const rewritten = must('round-trip', 'It cannot write the same value twice.', text, () => alone.write(value));
  if (!trial.randomOutput && rewritten !== sample.alone) {
    const problem = `One value is written as ${show(sample.alone)}, and then as ${show(rewritten)}.`;
    throw new ConformanceError('round-trip', problem, text);
  }
  if (source !== undefined) {
    const again = must('round-trip', 'It cannot read the same text twice.', text, () => alone.read(source));
    checkSame(
      trial,
      'round-trip',
      'A second read gives another value, or writing has changed the first.',
      sample,
      again,
      text,
    );
  }
  for (const written of new Set([sample.alone, rewritten])) {
    const back = must('round-trip', `It cannot read ${show(written)}, which it wrote.`, text, () =>
      alone.read(written),
    );
    checkSame(trial, 'round-trip', 'The value comes back changed.', sample, back, text);
  }
}

const FOREIGN_VALUES: readonly (readonly [string, unknown])[] = [
  ['undefined', undefined],
  ['null', null],
  ['true', true],
  ['NaN', NaN],
  ['0.5', 0.5],
  ['1n', 1n],
  ["'text'", 'text'],
  ['[]', []],
  ['{}', {}],
];

/** Types do not stop JavaScript, or a union that tries each variant, from handing a converter the wrong value. */
export function checkForeignValues({ subject }: Trial): void {
  for (const [spelling, value] of FOREIGN_VALUES) {
    let text: string;
    try {
      text = subject.alone.write(value);
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      checkOneValue(error, undefined);
      continue;
    }
    const problem = `Given ${spelling}, it writes text that it cannot read. Refuse such a value with wrongType().`;
    must('valid-output', problem, text, () => subject.alone.read(text));
  }
}
