import type { Converter, Model } from '@wirefit/contract';
import { Failure, raise } from '../errors/failure.js';
import { builtIn } from './built-in.js';
import { planOf } from './plan.js';

/**
 * One of the engine's scalar models with other hints, by code, for a bridge whose users declare with another library's
 * functions. It keeps the model's speed, which a wrapper from outside would not.
 */
export function withHints(model: Model<unknown>, hintFor: (code: string) => string): Model<unknown> {
  function rehinted(error: unknown): never {
    if (!(error instanceof Failure) || error.fatal) throw error;
    return raise(
      error.problems.map((problem) => ({ ...problem, hint: hintFor(problem.code) })),
      false,
    );
  }
  return {
    kind: 'hints',
    bind(resolver) {
      const inner = resolver.resolve(model);
      const plan = planOf(inner);
      // A factory has put a converter of its own there.
      if (plan === undefined || plan.kind === 'call') return inner;
      const read: Converter<unknown>['read'] = (reader) => {
        try {
          return inner.read(reader);
        } catch (error) {
          return rehinted(error);
        }
      };
      const write: Converter<unknown>['write'] = (writer, value) => {
        try {
          inner.write(writer, value);
        } catch (error) {
          rehinted(error);
        }
      };
      return builtIn({ shape: inner.shape, match: inner.match, read, write }, plan);
    },
  };
}
