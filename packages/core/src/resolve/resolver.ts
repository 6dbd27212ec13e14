import {
  describeValue,
  modelError,
  quote,
  type AnyModel,
  type Converter,
  type Members,
  type Model,
  type ModelSettings,
  type Resolver,
  type Token,
} from '@wirefit/contract';
import { guard } from '../converters/guard.js';
import { stub } from '../converters/stub.js';
import { checkKeys } from '../errors/bad-options.js';
import { objectConverter } from '../objects/owner.js';
import { unfinished, type Bindings } from './bindings.js';
import { mergeModelSettings, MODEL_KEYS, sameSettings } from './settings.js';

const MOST_SCOPES = 256;

/** The resolver for one set of settings. */
export class Scope implements Resolver {
  readonly settings: ModelSettings;
  readonly bindings: Bindings;
  /** Every scope of this serializer. Equal settings share one, which is what ends recursion through `scoped`. */
  private readonly scopes: Scope[];
  private readonly converters = new WeakMap<AnyModel, Converter<unknown, never>>();

  constructor(settings: ModelSettings, bindings: Bindings, scopes: Scope[] = []) {
    this.settings = settings;
    this.bindings = bindings;
    this.scopes = scopes;
    scopes.push(this);
  }

  resolve<T, Input>(model: Model<T, Input, unknown>): Converter<T, Input> {
    return (
      (this.converters.get(model) as Converter<T, Input> | undefined) ?? this.bindings.transact(() => this.bind(model))
    );
  }

  private bind<T, Input>(model: Model<T, Input, unknown>): Converter<T, Input> {
    checkModel(model);
    // oxlint-disable-next-line prefer-const -- the stub reads it before it is set
    let converter: Converter<T, Input> | undefined;
    this.converters.set(
      model,
      stub(() => converter ?? unfinished()),
    );
    this.bindings.onFailure(() => this.converters.delete(model));
    converter = this.choose(model, 0);
    this.converters.set(model, converter);
    return converter;
  }

  private choose<T, Input>(model: Model<T, Input, unknown>, index: number): Converter<T, Input> {
    const factory = this.settings.converters[index];
    if (factory === undefined)
      return guard(
        model.bind(this),
        `The converter of ${model.kind === undefined ? 'a custom model' : quote(model.kind)}`,
      );
    let following: Converter<T, Input> | undefined;
    const next = (): Converter<T, Input> => (following ??= this.choose(model, index + 1));
    const chosen = factory(model, this, next);
    if (chosen === undefined) return next();
    this.need(...(factory.needs ?? []));
    return guard(chosen, `The converter from the factory ${factory.name ? quote(factory.name) : `at index ${index}`}`);
  }

  scope(changes: Partial<ModelSettings>): Scope {
    checkKeys('settings', changes, MODEL_KEYS);
    // Models made per call, with new functions in their settings, would pile scopes up. Recursion only needs the recent ones.
    if (this.scopes.length > MOST_SCOPES) this.scopes.splice(1, MOST_SCOPES / 2);
    const settings = mergeModelSettings(this.settings, changes);
    return (
      this.scopes.find((scope) => sameSettings(scope.settings, settings)) ??
      new Scope(settings, this.bindings, this.scopes)
    );
  }

  service<T>(token: Token<string, T>): T {
    const service = this.bindings.services.get(token.key, undefined) as T;
    this.bindings.taken.add(token.key);
    return service;
  }

  need(...tokens: readonly Token[]): void {
    for (const { key } of tokens) this.bindings.needed.add(key);
  }

  object<T, Input>(members: Members<T, Input>): Converter<T, Input> {
    return this.settle(() => objectConverter(members, this.settings, this.bindings.speedUps) as Converter<T, Input>);
  }

  settle<T, Input>(build: () => Converter<T, Input>): Converter<T, Input> {
    return this.bindings.transact(() => this.bindings.settle(build));
  }

  dispatch<T>(tag: string, variants: readonly Converter<T, never>[], read: Converter<T>['read']): Converter<T>['read'] {
    return this.bindings.speedUps.dispatch?.(tag, variants, read) ?? read;
  }
}

function checkModel(model: unknown): void {
  const given = model as { bind?: unknown; bindMember?: unknown; '~standard'?: unknown } | undefined;
  // Every function has a `bind` of its own.
  if (typeof model === 'object' && typeof given?.bind === 'function') return;
  if (given?.bindMember)
    throw modelError('Expected a model, found a member', 'A member can only be a property of object().');
  if (given?.['~standard'])
    throw modelError(
      'Expected a model, found a Standard Schema',
      'Wrap it in fromStandard(), from the standard-schema package.',
    );
  const hint =
    typeof model === 'function'
      ? 'Call it: write string(), not string.'
      : 'If the model is declared further down, or imported in a circle, wrap it in lazy().';
  throw modelError(`Expected a model, found ${describeValue(model)}`, hint);
}
