import type { Converter, Model, Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import type { Arbitrary } from 'fast-check';
import { ConformanceError } from '../conformance-error.js';
import { Subject } from '../subject.js';
import { textsOf } from './from-shape.js';

/** How a model is bound, and what its shape cannot say about its strings. */
export interface ArbitraryOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends Pick<Options<P, Has, Wants>, 'serializer' | 'services'> {
  /**
   * Strings for the formats that shapes name in `checks.format`. The kit knows `date-time`, `date`, `base64`,
   * `base64url`, `uuid`, `guid` and `uri`.
   */
  readonly formats?: Readonly<Record<string, Arbitrary<string>>> | undefined;
}

/** Refusals in a row after which a shape is taken to say too little. */
const PATIENCE = 1000;

/**
 * JSON texts that a model reads, derived from its shape. They lean on the awkward cases: escapes, `__proto__`, `2.50`,
 * bounds, aliases, and members out of order. Drawing one throws if the model refuses a thousand in a row.
 */
export function arbitraryText<
  Needs = never,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: (Model<unknown, never, Needs> | Converter<unknown, never>) & Supplied<Needs | Wants, Has | P>,
  options: ArbitraryOptions<P, Has, Wants> = {},
): Arbitrary<string> {
  return readable(new Subject(model, options), options);
}

/** Values of a model, for property tests of your own: what it reads from the texts of `arbitraryText`. */
export function arbitraryValue<
  T,
  Needs = never,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: (Model<T, never, Needs> | Converter<T, never>) & Supplied<Needs | Wants, Has | P>,
  options: ArbitraryOptions<P, Has, Wants> = {},
): Arbitrary<T> {
  const subject = new Subject(model, options);
  return readable(subject, options).map((text) => subject.alone.read(text) as T);
}

/** Texts of the subject's shape, which it may yet refuse. */
export function candidates({ converter }: Subject, { formats }: ArbitraryOptions): Arbitrary<string> {
  const texts = textsOf(converter.shape, formats);
  if (texts !== undefined) return texts;
  throw new ConformanceError('samples', 'No finite JSON text has the shape of the model.');
}

function readable(subject: Subject, options: ArbitraryOptions): Arbitrary<string> {
  let refusals = 0;
  return candidates(subject, options).filter((text) => {
    const result = subject.alone.tryRead(text);
    refusals = result.ok ? 0 : refusals + 1;
    if (result.ok || refusals < PATIENCE) return result.ok;
    const problem = `The model refused ${PATIENCE} texts of its shape in a row. Add \`checks\` to the shape, or pass \`formats\`.`;
    throw new ConformanceError('samples', problem, text, result.error);
  });
}
