import { WireError, type AnyModel, type Model, type Token } from '@wirefit/contract';
import type { CallOptions, Settings } from '../call/options.js';
import type { Provider, Supplied } from '../services/providers.js';
import { Engine } from './engine.js';
import { parseWith, safely, type ParseResult } from './parse.js';
import { asBytes, stringifyWith, writeWith } from './stringify.js';

/**
 * One wire: a set of settings, and the converters bound for them. Make it once and share it. `Has` is its providers,
 * and `Wants` the tokens that its factories ask for.
 */
export interface Serializer<out Has extends Provider = Provider, out Wants extends Token = Token> {
  /** Never set, as on `Model`. */
  readonly '~services'?: { readonly has: Has; readonly wants: Wants };
  readonly parse: <T, Needs, P extends Provider = never>(
    model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
    input: string | Uint8Array,
    options?: CallOptions<P>,
  ) => T;
  readonly safeParse: <T, Needs, P extends Provider = never>(
    model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
    input: string | Uint8Array,
    options?: CallOptions<P>,
  ) => ParseResult<T>;
  readonly stringify: <Input, Needs, P extends Provider = never>(
    model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
    value: NoInfer<Input>,
    options?: CallOptions<P>,
  ) => string;
  readonly toBytes: <Input, Needs, P extends Provider = never>(
    model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
    value: NoInfer<Input>,
    options?: CallOptions<P>,
  ) => Uint8Array<ArrayBuffer>;
  /**
   * Binds the models now, and throws one `WireError` that lists every contradiction in them, every missing service,
   * provider cycle, and long-lived service that would keep a per-call one.
   */
  readonly verify: (...models: readonly AnyModel[]) => void;
  /** A serializer with these settings on top. It rebuilds the services that need a replaced one, and shares the rest. */
  readonly with: <P extends Provider = never, W extends Token = never>(
    settings: Settings<P, W>,
  ) => Serializer<Has | P, Wants | W>;
}

/** Makes a serializer. A model is bound to it on first use, or by `verify`. */
export function createSerializer<P extends Provider = never, W extends Token = never>(
  settings: Settings<P, W> = {},
): Serializer<NoInfer<P>, NoInfer<W>> {
  return facade(new Engine(settings)) as Serializer<P, W>;
}

function facade(engine: Engine): Serializer {
  const serializer: Serializer = {
    parse: (model, input, options) => parseWith(engine, model, input, options),
    safeParse: (model, input, options) => safely(() => parseWith(engine, model, input, options)),
    stringify: (model, value, options) => stringifyWith(engine, model, value, options),
    toBytes: (model, value, options) => writeWith(engine, model, value, options, asBytes),
    verify: (...models) => verify(engine, models),
    with: (settings) => facade(new Engine(settings, engine)),
  };
  return Object.defineProperty(serializer, '~engine', { value: engine });
}

function verify(engine: Engine, models: readonly AnyModel[]): void {
  // A resolver of its own, since a cached converter would not say again what it needs.
  const scope = engine.newScope();
  const issues = new Map<string, WireError['issues'][number]>();
  const check = (step: () => unknown): void => {
    const result = safely(step);
    if (!result.ok)
      for (const issue of result.error.issues) issues.set(issue.message, issues.get(issue.message) ?? issue);
  };
  for (const model of models) check(() => scope.resolve(model));
  const { services, needed } = scope.bindings;
  for (const key of [...needed, ...services.keys()]) check(() => services.origin(key));
  if (issues.size > 0) throw new WireError([...issues.values()]);
}
