import { ConformanceError, must, show, type Check } from '../conformance-error.js';
import type { Subject } from '../subject.js';

/** One value of the subject, with the texts that it was read from and is written as. */
export interface Sample {
  readonly value: unknown;
  /** Absent for a value that was given. */
  readonly source: string | undefined;
  /** As a whole document. */
  readonly alone: string;
  /** As a part of one. */
  readonly nested: string;
}

/** What the checks of one model share. */
export interface Trial {
  readonly subject: Subject;
  readonly equals: (a: unknown, b: unknown) => boolean;
  /** Whether one value may be written as different texts, so that comparing them says nothing. */
  readonly randomOutput: boolean;
}

/** Writes a value, which every other check depends on. */
export function takeSample({ subject }: Trial, value: unknown, source: string | undefined): Sample {
  const problem =
    source === undefined ? 'It cannot write one of `values`.' : 'It cannot write a value that it has read.';
  return must('valid-output', problem, source, () => {
    const alone = subject.alone.write(value);
    const nested = subject.nested.write([value]).slice(1, -1);
    // An independent judge, although the engine means to refuse whatever is malformed.
    for (const text of [alone, nested]) JSON.parse(text);
    return { value, source, alone, nested };
  });
}

/** Holds `found` to be the sample's value. Their texts are compared too, since `equals` may not see private state. */
export function checkSame(
  trial: Trial,
  check: Check,
  problem: string,
  sample: Sample,
  found: unknown,
  text: string,
): void {
  // Before the write, which a faulty converter may use to change its value.
  const equal = trial.equals(sample.value, found);
  const written = must(check, problem, text, () => trial.subject.alone.write(found));
  if (!trial.randomOutput && written !== sample.alone) {
    throw new ConformanceError(check, `${problem} It is written as ${show(written)}, not ${show(sample.alone)}.`, text);
  }
  if (!equal) {
    const texts = trial.randomOutput ? '' : ` Both are written as ${show(written)}.`;
    throw new ConformanceError(check, `${problem}${texts} If the difference is meant, pass \`equals\`.`, text);
  }
}
