import { dispatch, tiered } from '#codegen';
import { WireError, type Converter, type Model, type ModelSettings, type Token } from '@wirefit/contract';
import { Call } from '../call/call.js';
import {
  CALL_KEYS,
  DEFAULT_TEXT_OPTIONS,
  mergeTextOptions,
  type CallOptions,
  type Settings,
  type TextOptions,
} from '../call/options.js';
import type { SpeedUps } from '../converters/speed-ups.js';
import { checkChoice, checkKeys, optionError } from '../errors/bad-options.js';
import { Bindings } from '../resolve/bindings.js';
import { Scope } from '../resolve/resolver.js';
import { DEFAULT_MODEL_SETTINGS, mergeModelSettings, MODEL_KEYS } from '../resolve/settings.js';
import type { Provider } from '../services/providers.js';
import { checkProviders, Services } from '../services/services.js';
import { defaultCodegen, defaultNative } from './default-codegen.js';
import type { Serializer } from './serializer.js';

/** The options of a function that takes a model: those of a call, and the serializer to use. */
export interface Options<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends CallOptions<P> {
  readonly serializer?: Serializer<Has, Wants> | undefined;
}

const SETTING_KEYS = /* @__PURE__ */ CALL_KEYS.concat(MODEL_KEYS, 'codegen');
export const OPTION_KEYS = /* @__PURE__ */ CALL_KEYS.concat('serializer');

/** A serializer's settings, services and bound converters. Reading and writing are functions, so each is bundled alone. */
export class Engine {
  readonly text: TextOptions;
  readonly settings: ModelSettings;
  /** Whether a repeated name is an error. */
  readonly unique: boolean;
  readonly speedUps: SpeedUps;
  private readonly services: Services;
  private readonly scope: Scope;

  constructor(settings: Settings, parent?: Engine) {
    checkKeys('settings', settings, SETTING_KEYS);
    checkChoice('codegen', settings.codegen, ['auto', 'never', 'always']);
    this.text = mergeTextOptions(parent?.text ?? DEFAULT_TEXT_OPTIONS, settings);
    this.settings = mergeModelSettings(parent?.settings ?? DEFAULT_MODEL_SETTINGS, settings);
    this.unique = this.settings.duplicates === 'error';
    this.services = parent?.services.derive(settings.services) ?? new Services(settings.services ?? []);
    this.speedUps = {
      mode: settings.codegen ?? parent?.speedUps.mode ?? defaultCodegen,
      native: defaultNative,
      tiered,
      dispatch,
    };
    this.scope = this.newScope();
  }

  newScope(services: Services = this.services): Scope {
    return new Scope(this.settings, new Bindings(services, this.speedUps));
  }

  call(options: CallOptions | undefined): Call {
    if (options === undefined) return new Call(this.text, this.services, undefined);
    checkKeys('options', options, OPTION_KEYS);
    const { serializer } = options as Options;
    if (serializer !== undefined && engineOf({ serializer }) !== this)
      throw optionError('serializer', "that serializer's own method");
    if (options.services !== undefined) checkProviders(options.services);
    return new Call(mergeTextOptions(this.text, options), this.services, options.services);
  }

  /** The model's converter. It is bound anew only if a call replaces a service that a converter took when bound. */
  converter<T, Input>(model: Model<T, Input, unknown>, options: CallOptions | undefined): Converter<T, Input> {
    if (options?.services === undefined) return this.scope.resolve(model);
    try {
      const converter = this.scope.resolve(model);
      const { taken } = this.scope.bindings;
      if (taken.size === 0) return converter;
      const services = this.services.derive(options.services);
      if ([...taken].every((key) => services.origin(key).home !== services)) return converter;
    } catch (error) {
      if (!(error instanceof WireError && error.code === 'missing_service')) throw error;
    }
    return this.newScope(this.services.derive(options.services)).resolve(model);
  }
}

/** It has the default settings and nothing can change them, so it is a cache and no registry. */
let defaultEngine: Engine | undefined;

export function engineOf(options: Pick<Options, 'serializer'> | undefined): Engine {
  const serializer = options?.serializer as { '~engine'?: Engine } | undefined;
  if (serializer === undefined) return (defaultEngine ??= new Engine({}));
  if (serializer?.['~engine'] === undefined) throw optionError('serializer', 'what createSerializer() returned');
  return serializer['~engine'];
}
