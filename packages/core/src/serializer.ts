import { WireError, type AnyModel, type Model, type Token } from '@wirefit/contract';
import { Engine, engineOf, type Options } from './binding.js';
import type { CallOptions, Settings } from './options.js';
import type { Provider, Supplied } from './resolve/providers.js';

/** The outcome of `safeParse`. */
export type ParseResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: WireError };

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
    parse: (model, input, options) => engine.parse(model, input, options),
    safeParse: (model, input, options) => safely(() => engine.parse(model, input, options)),
    stringify: (model, value, options) => engine.stringify(model, value, options),
    toBytes: (model, value, options) => engine.toBytes(model, value, options),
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
  const { services, needed } = scope.session;
  for (const key of [...needed, ...services.keys()]) check(() => services.origin(key));
  if (issues.size > 0) throw new WireError([...issues.values()]);
}

function safely<T>(read: () => T): ParseResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof WireError) return { ok: false, error };
    throw error;
  }
}

/** Reads JSON text or bytes as a model's value, or throws a `WireError` that lists what does not fit. */
export function parse<T, Needs, P extends Provider = never, Has extends Provider = never, Wants extends Token = never>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): T {
  return engineOf(options).parse(model, input, options);
}

/** As `parse`, with the error as a result instead of an exception. */
export function safeParse<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: Options<P, Has, Wants>,
): ParseResult<T> {
  return safely(() => engineOf(options).parse(model, input, options));
}

/** Checks a value against its model and writes it as JSON text, or throws a `WireError`. */
export function stringify<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  options?: Options<P, Has, Wants>,
): string {
  return engineOf(options).stringify(model, value, options);
}

/** As `stringify`, straight to UTF-8, which is faster than encoding the string. */
export function toBytes<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  value: NoInfer<Input>,
  options?: Options<P, Has, Wants>,
): Uint8Array<ArrayBuffer> {
  return engineOf(options).toBytes(model, value, options);
}
