import type { Converter, Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { checkKeys, optionError } from '@wirefit/core/engine';
import fc, { type Arbitrary } from 'fast-check';
import { candidates, type ArbitraryOptions } from './arbitraries/from-model.js';
import { looksSame } from './checks/equality.js';
import { OTHER_KINDS } from './checks/mutations.js';
import { checkForeignValues } from './checks/round-trip.js';
import type { Trial } from './checks/sample.js';
import { ConformanceError, must } from './conformance-error.js';
import { Subject } from './subject.js';
import { Suite } from './suite.js';

/** What `checkConformance` can be told about a model. One whose shape says enough needs none of it. */
export interface ConformanceOptions<
  T = unknown,
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends ArbitraryOptions<P, Has, Wants> {
  /** JSON that the model must read. */
  readonly texts?: readonly string[] | Arbitrary<string> | undefined;
  /** Values that must come back as they are. Only these can show that reading loses something. */
  readonly values?: readonly T[] | Arbitrary<T> | undefined;
  /** JSON that the model must refuse. */
  readonly rejects?: readonly string[] | Arbitrary<string> | undefined;
  /** For values that are meant to differ after a round trip, as by their source text. The default is deep equality, getters included. */
  readonly equals?: ((a: T, b: T) => boolean) | undefined;
  /** For a model that writes one value as different texts, as encryption does. Only values are then compared. */
  readonly randomOutput?: boolean | undefined;
  /** Checks that do not apply to this model. The others are what every check rests on. */
  readonly skip?: readonly ('shape' | 'errors' | 'members' | 'fill' | 'adapters')[] | undefined;
  /** Further checks: that an edit leaves untouched text alone, and that each service which is used is declared. */
  readonly include?: readonly ('edits' | 'services')[] | undefined;
  /** How many samples to draw from the shape, and from each arbitrary. The default is 100. */
  readonly runs?: number | undefined;
  /** The default is fast-check's global seed or else a fixed one, so that a test gives the same result every time. */
  readonly seed?: number | undefined;
}

/** How much a model was tried on. */
export interface ConformanceReport {
  /** The values that passed every check. */
  readonly passed: number;
  /** The texts of its shape that it refused, each with a proper error. */
  readonly refused: number;
}

const KEYS = [
  'serializer',
  'services',
  'formats',
  'texts',
  'values',
  'rejects',
  'equals',
  'randomOutput',
  'skip',
  'include',
  'runs',
  'seed',
];
const SKIPPABLE = ['shape', 'errors', 'members', 'fill', 'adapters'];
const INCLUDABLE = ['edits', 'services'];
const REFUSALS_PER_RUN = 10;

/**
 * Checks that a model or a converter keeps the contract, on samples derived from its shape and on any that are given.
 * It throws a `ConformanceError` for the first fault, so it is a whole test under any runner:
 *
 * ```ts
 * test('url', () => void checkConformance(url, { rejects: ['"no scheme"'] }));
 * ```
 *
 * To check a member, pass an object model that has it. To check a factory, pass a `serializer` that has it.
 */
export function checkConformance<
  T,
  Needs = never,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: (Model<T, never, Needs> | Converter<T, never>) & Supplied<Needs | Wants, Has | P>,
  options: ConformanceOptions<NoInfer<T>, P, Has, Wants> = {},
): ConformanceReport {
  checkKeys('options', options, KEYS);
  const { texts = [], values = [], rejects = [], randomOutput = false, skip = [], include = [], runs = 100 } = options;
  if (!Number.isInteger(runs) || runs < 1) throw optionError('runs', 'a whole number from 1 up');
  if (typeof randomOutput !== 'boolean') throw optionError('randomOutput', 'true or false');
  checkChoices('skip', skip, SKIPPABLE);
  checkChoices('include', include, INCLUDABLE);
  for (const [name, samples] of Object.entries<unknown>({ texts, values, rejects })) {
    if (!Array.isArray(samples) && !('generate' in Object(samples)))
      throw optionError(name, 'an array or an arbitrary');
  }

  const subject = new Subject(model, options);
  const trial: Trial = { subject, equals: (options.equals ?? looksSame) as Trial['equals'], randomOutput };
  const suite = new Suite(trial, skip, include);
  const parameters = {
    numRuns: runs,
    seed: options.seed ?? fc.readConfigureGlobal().seed ?? 1,
    maxSkipsPerRun: REFUSALS_PER_RUN,
  };

  const given =
    forEach(values, parameters, (value) => suite.checkValue(value)).passed +
    forEach(texts, parameters, (text) => {
      checkText('texts', text);
      suite.checkValue(
        must('samples', 'It refuses one of `texts`.', text, () => subject.alone.read(text)),
        text,
      );
    }).passed;
  forEach(rejects, parameters, (text) => {
    checkText('rejects', text);
    if (subject.alone.tryRead(text).ok) throw new ConformanceError('samples', 'It accepts one of `rejects`.', text);
    suite.checkOdd(text);
  });
  const { passed, refused } = forEach(candidates(subject, options), parameters, (text) =>
    fc.pre(suite.checkText(text)),
  );
  if (given === 0 && passed < runs) {
    const advice = 'Pass `texts`, `values` or `formats`, or add `checks` to the shape.';
    throw new ConformanceError(
      'samples',
      `It read only ${passed} of ${passed + refused} texts of its shape. ${advice}`,
    );
  }
  for (const text of OTHER_KINDS) suite.checkOdd(text);
  checkForeignValues(trial);
  suite.finish();
  return { passed: given + passed, refused };
}

function checkChoices(option: string, given: readonly string[], choices: readonly string[]): void {
  if (!Array.isArray(given) || !given.every((check) => choices.includes(check)))
    throw optionError(option, `any of ${choices.join(', ')}`);
}

function checkText(option: string, sample: unknown): void {
  if (typeof sample !== 'string') throw optionError(option, 'JSON texts here, and give values in `values`');
}

/** Runs `check` on each listed sample, or on drawn ones. A drawn sample that fails is shrunk before it is reported. */
function forEach<S>(
  samples: readonly S[] | Arbitrary<S>,
  parameters: fc.Parameters<[S]>,
  check: (sample: S) => void,
): ConformanceReport {
  if (!('generate' in samples)) {
    for (const sample of samples) check(sample);
    return { passed: samples.length, refused: 0 };
  }
  const outcome = fc.check(fc.property(samples, check), parameters);
  if (outcome.counterexample !== null) throw outcome.errorInstance;
  return { passed: outcome.numRuns, refused: outcome.numSkips };
}
