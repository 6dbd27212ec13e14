import type { Converter } from './converter.js';
import type { AnyModel, ConverterFactory, Model, Resolver } from './model.js';
import type { Token } from './token.js';

/**
 * A factory that replaces the converter of one model wherever that model is used. `next` gives the converter that it
 * replaces, and `needs` lists the services that the new one asks for.
 */
export function override<T, Input, Needs extends Token = never>(
  model: Model<T, Input, unknown>,
  bind: (next: () => Converter<T, Input>, resolver: Resolver) => Converter<NoInfer<T>, NoInfer<Input>>,
  options: { readonly needs?: readonly Needs[] } = {},
): ConverterFactory<Needs> {
  const factory = (candidate: AnyModel, resolver: Resolver, next: () => Converter<T, Input>): unknown =>
    candidate === model ? bind(next, resolver) : undefined;
  // The identity test is what makes the factory's T this T, which the compiler cannot see.
  const named = Object.defineProperty(factory, 'name', { value: bind.name || `override(${model.kind ?? 'model'})` });
  return Object.assign(named as ConverterFactory<never>, { needs: options.needs ?? [] });
}
