import { isOrExtends, type AnyModel, type Converter, type ConverterFactory, type Model } from '@wirefit/contract';
import { embed, type EmbeddedOptions } from './embedded.js';

/**
 * A factory that embeds every use of a model, and of the models that extend it. It leaves alone a use that is a whole
 * document already: the root, or the content of `embedded`.
 */
export function embedEverywhere<T>(
  model: Model<T, never, unknown>,
  options: EmbeddedOptions<NoInfer<T>> = {},
): ConverterFactory<never> {
  return function embedEverywhere<U, Input>(
    candidate: AnyModel,
    _: unknown,
    next: () => Converter<U, Input>,
  ): Converter<U, Input> | undefined {
    if (!isOrExtends(candidate, model)) return undefined;
    const bare = next();
    if (bare.shape.type === 'embedded') return bare;
    const inString = embed(bare, options as EmbeddedOptions<unknown> as EmbeddedOptions<U>);
    return {
      shape: { ...inString.shape, bareAtRoot: true },
      read: (reader) => (reader.atRoot ? bare : inString).read(reader),
      write: (writer, value) => (writer.atRoot ? bare : inString).write(writer, value),
      // Members that are lifted into another object are not a value, so there is nothing to embed.
      members: bare.members,
      match: bare.match,
      fill: (reader, target, filler) => filler.fill(reader, reader.atRoot ? bare : inString, target),
    };
  };
}
