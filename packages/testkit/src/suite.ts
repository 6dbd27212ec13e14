import { throughFill, throughMembers } from './checks/abilities.js';
import { checkErrors, isWellFormed } from './checks/errors.js';
import { betweenOthers, insideAdapters } from './checks/hosts.js';
import { mutationsOf } from './checks/mutations.js';
import { checkRoundTrip } from './checks/round-trip.js';
import { takeSample, type Sample, type Trial } from './checks/sample.js';
import { ServiceCheck } from './checks/services.js';
import { checkShape } from './checks/shape.js';
import type { Check } from './conformance-error.js';
import { EditCheck } from './edits/check-edits.js';

type Step = (sample: Sample) => void;

/** The checks of one model, in the order in which a fault is best explained: alone first, and inside others last. */
export class Suite {
  private readonly trial: Trial;
  private readonly basic: readonly Step[];
  private readonly further: readonly Step[];
  private readonly checksErrors: boolean;
  private readonly edits: EditCheck | undefined;
  private readonly services: ServiceCheck | undefined;

  constructor(trial: Trial, skipped: readonly Check[], included: readonly Check[]) {
    const unless = (check: Check, steps: () => Step[]): Step[] => (skipped.includes(check) ? [] : steps());
    this.trial = trial;
    this.checksErrors = !skipped.includes('errors');
    this.edits = included.includes('edits') ? new EditCheck(trial) : undefined;
    this.services = included.includes('services') ? new ServiceCheck(trial.subject) : undefined;
    this.basic = [
      (sample) => checkRoundTrip(trial, sample),
      ...unless('shape', () => [(sample) => checkShape(trial, sample)]),
      (sample) => this.services?.checkSample(sample),
    ];
    this.further = [
      betweenOthers(trial),
      ...unless('members', () => throughMembers(trial)),
      ...unless('fill', () => throughFill(trial)),
      ...unless('adapters', () => insideAdapters(trial)),
      (sample) => this.edits?.check(sample),
    ];
  }

  /** Runs every check on a value, and on the mutations of its text. */
  checkValue(value: unknown, source?: string): void {
    const sample = takeSample(this.trial, value, source);
    for (const step of [...this.basic, ...this.further]) step(sample);
    for (const text of mutationsOf(sample.alone)) this.checkOdd(text);
  }

  /** Runs every check on the value of a text, if the model reads it. Says whether it does. */
  checkText(text: string): boolean {
    const result = this.trial.subject.alone.tryRead(text);
    if (result.ok) this.checkValue(result.value, text);
    else this.checkOdd(text);
    return result.ok;
  }

  /** For text that may well be wrong. It is either refused properly, or read as a value that is as good as any other. */
  checkOdd(text: string): void {
    if (this.checksErrors) checkErrors(this.trial, text);
    const result = isWellFormed(text) ? this.trial.subject.alone.tryRead(text) : undefined;
    if (!result?.ok) return this.services?.checkText(text);
    const sample = takeSample(this.trial, result.value, text);
    for (const step of this.basic) step(sample);
  }

  /** For what can only be judged once every sample has been seen. */
  finish(): void {
    this.edits?.finish();
  }
}
