import { modelError, quote, type Model, type Token } from '@wirefit/contract';
import { parse, stringify, type Options, type Provider, type Supplied } from '@wirefit/core';
import type { SuperJSON } from 'superjson';

/** A SuperJSON instance, or the class itself for its static registry. */
export type Registry = Pick<SuperJSON, 'registerCustom'>;

/** The class that has each name. superjson lets a later registration replace an earlier one without a word. */
const owners = /* @__PURE__ */ new WeakMap<Registry, Map<string, string>>();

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
  if (typeof instance?.registerCustom !== 'function' || typeof name !== 'string' || typeof type !== 'function') {
    const hint = 'Call registerModel(instance, name, Class, model), or registerWireValues(instance).';
    throw modelError('Expected a SuperJSON instance, a name and a class', hint);
  }
  const names = owners.get(instance) ?? new Map<string, string>();
  // By the class's name, so that a module which is reloaded may register its new copy.
  if ((names.get(name) ?? type.name) !== type.name) {
    throw modelError(`Another class is registered as ${quote(name)}`, 'Give each class a name of its own.');
  }
  owners.set(instance, names.set(name, type.name));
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
