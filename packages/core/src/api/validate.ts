import type { Model, Token } from '@wirefit/contract';
import type { Provider, Supplied } from '../services/providers.js';
import { engineOf, type Options } from './engine.js';
import { safely, type ParseResult } from './parse.js';
import { writeWith } from './stringify.js';

/**
 * Checks a value in memory as `stringify` would, and makes no text of it. The result has the very value that was given,
 * now typed, or an error with every issue.
 */
export function validate<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: unknown,
  options?: Options<P, Has, Wants>,
): ParseResult<Input> {
  return safely(() => writeWith(engineOf(options), model, value as Input, options, () => value as Input));
}
