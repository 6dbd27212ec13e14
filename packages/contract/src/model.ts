import type { Converter } from './converter.js';
import type { Members } from './members.js';
import type { ModelSettings } from './settings.js';
import type { Token } from './token.js';

/**
 * An immutable declaration of one JSON value. Reading gives a `T`, writing takes an `Input`, and `Needs` is the union
 * of the tokens whose services a call must have.
 */
export interface Model<out T, in Input = T, out Needs = never> {
  /** Never set. It is what lets the compiler see the three type parameters. */
  readonly '~types'?: { value: T; input: (input: Input) => void; needs: Needs };
  /** The sort of model, such as `'array'`. Factories can select by it, and errors name a faulty converter by it. */
  readonly kind?: string;
  /** The model that this one extends. */
  readonly base?: AnyModel;
  bind(resolver: Resolver): Converter<T, Input>;
}

/** Any model at all. `Model<unknown>` is not that: it would have to write every value. */
export type AnyModel = Model<unknown, never, unknown>;

/** What reading gives. */
export type Infer<M extends Typed> = NonNullable<M['~types']>['value'];
/** What writing takes: as `Infer`, but members that can be filled in need not be supplied. */
export type InferInput<M extends Typed> = NonNullable<M['~types']>['input'] extends (input: infer I) => void
  ? I
  : never;
/** The tokens of the services that a model asks for. */
export type InferNeeds<M extends Typed> = NonNullable<M['~types']>['needs'];

interface Typed {
  readonly '~types'?: { value: unknown; input: (input: never) => void; needs: unknown };
}

/**
 * Overrides converters across a serializer. It answers with a converter, or with nothing to pass. `next` gives what
 * would otherwise be chosen, so a factory can wrap the default for a model and still apply to that model's children.
 */
export interface ConverterFactory<Needs extends Token = Token> {
  <T, Input>(
    model: Model<T, Input, unknown>,
    resolver: Resolver,
    next: () => Converter<T, Input>,
  ): Converter<T, Input> | undefined;
  /** The services that its converters ask for. The compiler and `verify` both check them. */
  readonly needs?: readonly Needs[];
}

/** Turns models into converters, once for each model and set of scoped settings. */
export interface Resolver {
  readonly settings: ModelSettings;
  /** The converter for a model. While that model is itself being bound, this is a stub that forwards to it later. */
  resolve<T, Input>(model: Model<T, Input, unknown>): Converter<T, Input>;
  /** The resolver for a subtree with other settings. */
  scope(settings: Partial<ModelSettings>): Resolver;
  /** A service that lives as long as the serializer. Ask the reader or writer for any other. */
  service<T>(token: Token<string, T>): T;
  /** Tells `verify` that the converter being bound will ask the reader or writer for these services. */
  need(...tokens: readonly Token[]): void;
  /** The converter for a JSON object made of these members. It owns the braces and the unknown-member check. */
  object<T, Input>(members: Members<T, Input>): Converter<T, Input>;
  /**
   * Runs `build`, which looks into other converters' shapes or members. If recursion has left one of those unfinished,
   * `build` runs again when binding is complete, and a stub stands in until then.
   */
  settle<T, Input>(build: () => Converter<T, Input>): Converter<T, Input>;
  /**
   * A faster equivalent of `read`, for a union whose variants each declare the member `tag` with a fixed set of values.
   * Objects whose tag is plainly one of those go straight to that variant, and `read` gets everything else.
   */
  dispatch<T>(tag: string, variants: readonly Converter<T, never>[], read: Converter<T>['read']): Converter<T>['read'];
}

/** Whether `model` is `base`, or was made from it with `extend`. */
export function isOrExtends(model: AnyModel, base: AnyModel): boolean {
  return model === base || (model.base !== undefined && isOrExtends(model.base, base));
}
