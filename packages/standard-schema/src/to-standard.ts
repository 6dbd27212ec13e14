import {
  isBuiltIn,
  WireError,
  type AnyModel,
  type ErrorCode,
  type Model,
  type Path,
  type Token,
} from '@wirefit/contract';
import { json, parse, stringify, type JsonInput, type Options, type Provider, type Supplied } from '@wirefit/core';
import { optionError, prepare } from '@wirefit/core/engine';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { toJsonSchema, type JsonSchemaOptions } from './json-schema/to-json-schema.js';

/** An issue from `toStandard`. Frameworks send these to the client, so it has no `hint` and no `cause`. */
export interface StandardIssue extends StandardSchemaV1.Issue {
  readonly code: ErrorCode;
  readonly path: Path;
  /** Only where the input was text. */
  readonly line?: number;
  readonly column?: number;
}

/** The options of `parse`, and the form of input to take. */
export type ToStandardOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> = Options<P, Has, Wants> & {
  /** `'text'` takes only JSON text. `'value'` takes every input as parsed already, a string too. The default takes both. */
  readonly input?: 'text' | 'value' | undefined;
};

/**
 * A model as a Standard Schema. It takes JSON text, as a string or as bytes, and any other input as a value that has
 * been parsed already. `input` allows only one of the two. A parsed value has lost its spelling and the digits of its
 * large integers, so a model that reads either gives the issue `source_unavailable` there. Its `jsonSchema` is
 * `toJsonSchema`, which makes it a tool schema for the AI SDK and MCP.
 */
export function toStandard<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  options: ToStandardOptions<P, Has, Wants> = {},
): StandardSchemaV1<unknown, T> & StandardJSONSchemaV1<unknown, T> {
  const { input: form, ...callOptions } = options;
  if (![undefined, 'text', 'value'].includes(form)) throw optionError('input', '"text" or "value"');
  // A faulty set-up is no fault of an input's, so it shows now.
  prepare(model, callOptions);
  const { serializer, services } = callOptions as Options;
  const describing =
    (io: 'input' | 'output') =>
    ({ target }: StandardJSONSchemaV1.Options): Record<string, unknown> =>
      toJsonSchema(model, { serializer, services, io, target } as JsonSchemaOptions);
  return {
    '~standard': {
      version: 1,
      vendor: 'wirefit',
      jsonSchema: { input: describing('input'), output: describing('output') },
      validate(input) {
        const isText = typeof input === 'string' || isBuiltIn(input, Uint8Array);
        if (form === 'text' && !isText)
          return { issues: [{ code: 'wrong_type', message: 'Expected JSON text, as a string or bytes', path: [] }] };
        const parsed = form === 'value' || !isText;
        try {
          return {
            value: (parsed
              ? readParsed(model, input, callOptions)
              : parse(model as Model<T, never>, input, callOptions as Options<never, never, never>)) as T,
          };
        } catch (error) {
          if (!(error instanceof WireError) || /service|^(invalid_model|converter_misuse)$/.test(error.code))
            throw error;
          return { issues: toIssues(error, !parsed) };
        }
      },
    },
  };
}

const anything = /* @__PURE__ */ json();

function readParsed(model: AnyModel, value: unknown, options: Options): unknown {
  const job = prepare(model, options);
  return job.readRebuilt(stringify(anything, value as JsonInput, { limits: job.options.limits }));
}

function toIssues({ issues }: WireError, located: boolean): StandardIssue[] {
  return issues.map(({ code, message, path, line, column }) => ({
    code,
    message,
    path,
    ...(located && line !== undefined && { line, column: column! }),
  }));
}
