import type { Model, Token } from '@wirefit/contract';
import { parse, stringify, type Options, type Provider, type Supplied } from '@wirefit/core';
import type { SuperJSON } from 'superjson';

/** A SuperJSON instance, or the class itself for its static registry. */
export type Registry = Pick<SuperJSON, 'registerCustom'>;

/**
 * Sends the instances of a class, and of its subclasses, through superjson as the text that their model writes. The
 * other side makes the same call, with the same `name`, and gets them checked and constructed by that model.
 */
export function registerModel<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  instance: Registry,
  name: string,
  type: abstract new (...args: never[]) => T,
  model: Model<NoInfer<T>, NoInfer<T>, Needs> & Supplied<Needs | Wants, Has | P>,
  options?: Options<P, Has, Wants>,
): void {
  // Text, since superjson's own JSON.parse would round numbers. In an object, since it splits a bare string into
  // characters when the class extends Error, Map, Set or Array.
  instance.registerCustom<T, { text: string }>(
    {
      isApplicable: (value): value is T => value instanceof type,
      serialize: (value) => ({ text: stringify<T, Needs, P, Has, Wants>(model, value, options) }),
      deserialize: ({ text }) => parse<T, Needs, P, Has, Wants>(model, text, options),
    },
    name,
  );
}
