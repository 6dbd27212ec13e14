import { WireError, type AnyModel, type Model, type Token } from '@wirefit/contract';
import { parse, stringify, type Options, type Provider, type Supplied } from '@wirefit/core';
// `fp-ts/Either` is a directory, which Node refuses to import.
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Erased } from './codecs.js';

/** As `parse`, with the `WireError` on the left. Given only a model, it returns a function of the input, for `pipe`. */
export function parseEither<T, Needs>(
  model: Model<T, never, Needs> & Supplied<Needs, never>,
): (input: string | Uint8Array) => Either<WireError, T>;
export function parseEither<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): Either<WireError, T>;
export function parseEither(model: AnyModel, ...rest: unknown[]): unknown {
  return curried(rest, (input, options) => parse(model as Erased, input as string, options));
}

/** As `stringify`, with the `WireError` on the left. Given only a model, it returns a function of the value. */
export function stringifyEither<Input, Needs>(
  model: Model<unknown, Input, Needs> & Supplied<Needs, never>,
): (value: Input) => Either<WireError, string>;
export function stringifyEither<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  options?: Options<P, Has, Wants>,
): Either<WireError, string>;
export function stringifyEither(model: AnyModel, ...rest: unknown[]): unknown {
  return curried(rest, (value, options) => stringify(model as Erased, value, options));
}

/** The overloads have checked the services. */
type Unchecked = Options<never, never, never> | undefined;

/** Goes by the number of arguments, since `undefined` can be a value. */
function curried(rest: readonly unknown[], run: (argument: unknown, options: Unchecked) => unknown): unknown {
  const call = (argument: unknown): Either<WireError, unknown> => {
    try {
      return right(run(argument, rest[1] as Unchecked));
    } catch (error) {
      if (error instanceof WireError) return left(error);
      throw error;
    }
  };
  return rest.length === 0 ? call : call(rest[0]);
}
