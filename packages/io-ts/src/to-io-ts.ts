import { describeValue, WireError, type Model, type Token } from '@wirefit/contract';
import { safeParse, stringify, type Options, type Provider, type Supplied } from '@wirefit/core';
import * as t from 'io-ts';
import type { EmbeddedError } from './opaque.js';

/** The options of `parse` and `stringify`, and a name for the codec. */
export type ToIoTsOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> = Options<P, Has, Wants> & {
  /** What io-ts calls the codec in its reports. The default is `'JsonText'`. */
  readonly name?: string;
};

/**
 * A model as a codec from JSON text, to use in the place of a string that holds JSON:
 * `t.type({ body: toIoTs(Order) })`. Each issue is an error whose message says where in that text it is. `is` holds for
 * the values that the model can write, and `encode` throws a `WireError` for any other.
 */
export function toIoTs<T, Needs, P extends Provider = never, Has extends Provider = never, Wants extends Token = never>(
  model: Model<T, NoInfer<T>, Needs> & Supplied<Needs | Wants, Has | P>,
  options: ToIoTsOptions<P, Has, Wants> = {},
): t.Type<T, string> {
  const { name = 'JsonText', ...callOptions } = options;
  const encode = (value: T): string => stringify<T, Needs, P, Has, Wants>(model, value, callOptions);
  return new t.Type<T, string>(
    name,
    (value): value is T => {
      try {
        encode(value as T);
        return true;
      } catch (error) {
        if (error instanceof WireError && !/service|^invalid_(model|option)$/.test(error.code)) return false;
        throw error;
      }
    },
    (input, context) => {
      if (typeof input !== 'string')
        return t.failure(input, context, `Expected a string that holds JSON, found ${describeValue(input)}`);
      const result = safeParse<T, Needs, P, Has, Wants>(model, input, callOptions);
      if (result.ok) return t.success(result.value);
      return t.failures(
        result.error.issues.map((issue): EmbeddedError => ({
          value: input,
          context,
          message: new WireError([issue]).message,
          issue,
        })),
      );
    },
    encode,
  );
}
