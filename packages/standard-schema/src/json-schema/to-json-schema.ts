import { modelError, WireError, type AnyModel, type Converter, type Description } from '@wirefit/contract';
import { json, type Options } from '@wirefit/core';
import { contentOf, losesDigits, optionError, prepare, Source, type Job } from '@wirefit/core/engine';
import type { Definitions } from './definitions.js';
import { Describer } from './describer.js';
import type { JsonSchema } from './subschemas.js';
import { TARGETS } from './targets.js';

/** Which side of a model `toJsonSchema` describes, in which dialect, and under which serializer. */
export interface JsonSchemaOptions extends Pick<Options, 'serializer' | 'services'> {
  /** `'input'` describes what the model reads, aliases included. `'output'` describes what it writes, defaults filled in. */
  readonly io?: 'input' | 'output' | undefined;
  /** The dialect. The default is `'draft-2020-12'`, and Fastify and the AI SDK take `'draft-07'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
}

/**
 * Describes a model's wire form in JSON Schema, once the serializer's naming and factories apply. It accepts all that
 * the model writes. What only code can check, such as `refine`, is left out.
 */
export function toJsonSchema(model: AnyModel, options: JsonSchemaOptions = {}): JsonSchema {
  const { io, target = 'draft-2020-12', ...shared } = options;
  if (![undefined, 'input', 'output'].includes(io)) throw optionError('io', '"input" or "output"');
  if (!Object.hasOwn(TARGETS, target)) throw optionError('target', '"draft-2020-12", "draft-07" or "openapi-3.0"');
  const job = prepare(model, shared as Options);
  const describer = new Describer(io, (description) => examplesOf(description, job));
  const { definitions } = describer;
  const root = describer.value(job.converter.shape, true);
  return TARGETS[target]({ ...(io === undefined ? root : asToolRoot(root, definitions)), ...definitions.toKeywords() });
}

/** MCP and the providers of language models want to see `type: 'object'` at the top, with no reference in between. */
function asToolRoot(root: JsonSchema, definitions: Definitions): JsonSchema {
  function isObject(schema: JsonSchema): boolean {
    const { type, anyOf } = definitions.targetOf(schema) ?? schema;
    return type === 'object' || (Array.isArray(anyOf) && anyOf.every(isObject));
  }
  const inlined = definitions.inlined(root);
  return isObject(inlined) ? { type: 'object', ...inlined } : inlined;
}

const anyJson = /* @__PURE__ */ json();

/** The examples as they are on the wire. One with a number that `JSON.stringify` could not write is left out. */
function examplesOf({ examples, converter }: Description, job: Job<unknown, never>): unknown[] | undefined {
  const plain = prepare(anyJson, undefined);
  function onWire(example: unknown): unknown {
    for (const writer of [job.with(converter as Converter<unknown, unknown>), plain]) {
      try {
        return plain.read(
          new Source(
            writer.write(example, (bytes) => new TextDecoder().decode(bytes)),
            undefined,
          ),
        );
      } catch (error) {
        if (!(error instanceof WireError)) throw error;
      }
    }
    throw modelError('An example is neither a value of its model nor plain JSON', 'Correct it in describe().');
  }
  return examples?.map(onWire).filter((example) => ![...contentOf(example)].some(losesDigits));
}
