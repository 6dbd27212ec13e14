import type { AnyModel, Converter, ConverterFactory, Dialect, Model, ModelSettings } from '@wirefit/contract';
import {
  createSerializer,
  populate,
  shapeOf,
  tuple,
  type CallOptions,
  type Options,
  type ParseResult,
  type Serializer,
} from '@wirefit/core';
import { open, type Document } from '@wirefit/document';
import { checkOneValue } from './conformance-error.js';

/** A model with its types erased: the kit only hands a model's values back to it. */
export type Erased = Model<unknown, unknown>;

/** A bound model, ready to be called. */
export interface Runner {
  read(text: string): unknown;
  /** A refusal is a result, unless it is the converter that is at fault. */
  tryRead(text: string): ParseResult<unknown>;
  write(value: unknown): string;
  populate(target: object, text: string): void;
  open(text: string): Document<unknown>;
}

/** The model under test, bound on its own serializer. */
export class Subject {
  readonly model: Erased;
  /** What it is bound with. */
  readonly options: Pick<Options, 'serializer' | 'services'>;
  readonly converter: Converter<unknown, unknown>;
  readonly settings: ModelSettings;
  /** The model as a whole document. */
  readonly alone: Runner;
  /** The model as the one item of an array. A converter may treat the root differently. */
  readonly nested: Runner;
  private readonly serializer: Serializer;
  private readonly call: CallOptions;
  private readonly bound = new WeakMap<AnyModel, Converter<unknown, unknown>>();

  constructor(given: AnyModel | Converter<unknown, never>, options: Pick<Options, 'serializer' | 'services'>) {
    const { serializer = createSerializer(), services } = options;
    const isConverter = typeof given === 'object' && given !== null && 'read' in given && !('bind' in given);
    const model = (isConverter ? { bind: () => given } : given) as Erased;
    this.model = model;
    this.options = options;
    ({ converter: this.converter, settings: this.settings } = bind(model, { serializer, services }));

    const host = (candidate: AnyModel): unknown => this.bound.get(candidate);
    this.serializer = serializer.with({ converters: [host as ConverterFactory] });
    // The checks compare texts.
    this.call = { services, indent: 0, escape: {} };
    this.alone = this.inside((self) => self);
    this.nested = this.inside((self) => tuple([self]));
  }

  /**
   * Puts the subject inside another model. That one is bound on default settings, so that its wire form is known
   * whatever the subject's serializer renames, omits or adds. The call, with its services, is still that serializer's.
   * The dialect is not, since the checks tell malformed texts by RFC 8259.
   */
  inside(surround: (self: Erased) => AnyModel, dialect: Dialect = 'strict'): Runner {
    const model = surround({ bind: () => this.converter }) as Erased;
    this.bound.set(model, bind(model, {}).converter);
    const { serializer } = this;
    const call = { ...this.call, dialect };
    return {
      read: (text) => serializer.parse(model, text, call),
      tryRead(text) {
        const result = serializer.safeParse(model, text, call);
        if (!result.ok) checkOneValue(result.error, text);
        return result;
      },
      write: (value) => serializer.stringify(model, value, call),
      populate: (target, text) => void populate(model as Model<object>, target, text, { ...call, serializer }),
      open: (text) => open(model, text, { ...call, serializer }),
    };
  }
}

function bind(
  model: Erased,
  options: Pick<Options, 'serializer' | 'services'>,
): Pick<Subject, 'converter' | 'settings'> {
  let found: Pick<Subject, 'converter' | 'settings'> | undefined;
  const probe: Erased = {
    bind: (resolver) => (found = { converter: resolver.resolve(model), settings: resolver.settings }).converter,
  };
  shapeOf(probe, options);
  return found!;
}
