import type { Model, Reader, Token } from '@wirefit/contract';
import { commit, type Change } from '../objects/commit.js';
import { PendingChanges } from '../objects/filler.js';
import type { Provider, Supplied } from '../services/providers.js';
import { engineOf, type Options } from './engine.js';
import { readInput } from './parse.js';

/**
 * Reads into an existing object, and returns it. Members that are present are set and the others left alone. Nested
 * objects are filled in turn, while collections, transformed values, instances with their own `create` or `fill`, and a
 * union that changes variant are replaced.
 * On any error the target is as it was.
 */
export function populate<
  T extends object,
  Target extends T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  target: Target,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): Target {
  const engine = engineOf(options);
  const call = engine.call(options);
  const converter = engine.converter(model, options);
  const pending = new PendingChanges();
  const read = (reader: Reader): readonly Change[] => {
    const at = reader.position;
    const { inPlace, changes } = pending.outcomeOf(reader, converter, target);
    if (inPlace) return changes!;
    const hint =
      'populate() needs an object model, and input of the variant that the target has. Otherwise use parse().';
    return reader.fail('wrong_type', 'The input would replace the target instead of filling it', { at, hint });
  };
  commit(readInput(engine, { read }, input, call));
  return target;
}
