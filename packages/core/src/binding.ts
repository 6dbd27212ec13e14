import { WireError, type Converter, type Model, type ModelSettings, type Token } from '@wirefit/contract';
import { Call } from './call.js';
import { defaultCodegen } from './compile/default-mode.js';
import {
  CALL_KEYS,
  checkChoice,
  checkKeys,
  DEFAULT_TEXT_OPTIONS,
  mergeTextOptions,
  optionError,
  type CallOptions,
  type Settings,
  type TextOptions,
} from './options.js';
import { readSource } from './read/run.js';
import type { Provider } from './resolve/providers.js';
import { Scope } from './resolve/resolver.js';
import { checkProviders, Services } from './resolve/services.js';
import { Session } from './resolve/session.js';
import { DEFAULT_MODEL_SETTINGS, mergeModelSettings, MODEL_KEYS } from './resolve/settings.js';
import type { Serializer } from './serializer.js';
import { decodeInput } from './text/decode.js';
import { Source } from './text/source.js';
import { writeDocument } from './write/run.js';
import type { TextWriter } from './write/writer.js';

/** The options of a function that takes a model: those of a call, and the serializer to use. */
export interface Options<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends CallOptions<P> {
  readonly serializer?: Serializer<Has, Wants> | undefined;
}

const SETTING_KEYS = /* @__PURE__ */ CALL_KEYS.concat(MODEL_KEYS, 'codegen');
const OPTION_KEYS = /* @__PURE__ */ CALL_KEYS.concat('serializer');

const asText = (writer: TextWriter): string => writer.decode(0);
const asBytes = (writer: TextWriter): Uint8Array<ArrayBuffer> => writer.bytes.slice(0, writer.length);

/** A serializer's insides, with the services left unchecked by the compiler. */
export class Engine {
  readonly text: TextOptions;
  readonly settings: ModelSettings;
  /** Whether a repeated name is an error. */
  readonly unique: boolean;
  private readonly services: Services;
  private readonly scope: Scope;

  constructor(settings: Settings, parent?: Engine) {
    checkKeys('settings', settings, SETTING_KEYS);
    checkChoice('codegen', settings.codegen, ['auto', 'never', 'always']);
    this.text = mergeTextOptions(parent?.text ?? DEFAULT_TEXT_OPTIONS, settings);
    this.settings = mergeModelSettings(parent?.settings ?? DEFAULT_MODEL_SETTINGS, settings);
    this.unique = this.settings.duplicates === 'error';
    this.services = parent?.services.derive(settings.services) ?? new Services(settings.services ?? []);
    const codegen = settings.codegen ?? parent?.scope.session.codegen ?? defaultCodegen;
    this.scope = new Scope(this.settings, new Session(this.services, codegen));
  }

  newScope(services: Services = this.services): Scope {
    return new Scope(this.settings, new Session(services, this.scope.session.codegen));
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
      const { taken } = this.scope.session;
      if (taken.size === 0) return converter;
      const services = this.services.derive(options.services);
      if ([...taken].every((key) => services.origin(key).home !== services)) return converter;
    } catch (error) {
      if (!(error instanceof WireError && error.code === 'missing_service')) throw error;
    }
    return this.newScope(this.services.derive(options.services)).resolve(model);
  }

  parse<T>(model: Model<T, never, unknown>, input: string | Uint8Array, options: CallOptions | undefined): T {
    const call = this.call(options);
    const converter = this.converter(model, options);
    const source = new Source(decodeInput(input, call.options).text, call.options.grammar);
    return readSource(converter, source, call, this.unique);
  }

  stringify<Input>(model: Model<unknown, Input, unknown>, value: Input, options: CallOptions | undefined): string {
    const call = this.call(options);
    return writeDocument(this.converter(model, options), value, call, asText);
  }

  toBytes<Input>(
    model: Model<unknown, Input, unknown>,
    value: Input,
    options: CallOptions | undefined,
  ): Uint8Array<ArrayBuffer> {
    const call = this.call(options);
    return writeDocument(this.converter(model, options), value, call, asBytes);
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
