import type { Model, Reader, Token } from '@wirefit/contract';
import { engineOf, type Options } from './binding.js';
import { commit, type Change } from './objects/commit.js';
import { Patch } from './objects/patch.js';
import { readSource } from './read/run.js';
import type { Provider, Supplied } from './resolve/providers.js';
import { decodeInput } from './text/decode.js';
import { Source } from './text/source.js';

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
  const patch = new Patch();
  const read = (reader: Reader): readonly Change[] => {
    const at = reader.position;
    const { inPlace, changes } = patch.outcomeOf(reader, converter, target);
    if (inPlace) return changes!;
    const hint =
      'populate() needs an object model, and input of the variant that the target has. Otherwise use parse().';
    return reader.fail('wrong_type', 'The input would replace the target instead of filling it', { at, hint });
  };
  commit(
    readSource({ read }, new Source(decodeInput(input, call.options).text, call.options.grammar), call, engine.unique),
  );
  return target;
}
