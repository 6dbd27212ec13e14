import { modelError, type Model } from '@wirefit/contract';
import { json, type JsonInput } from '@wirefit/core';
import { eachCopy, mapLeaves } from '@wirefit/core/engine';
import { describedBy } from './json-schema/bridged.js';
import { changesTo, ENCODE_HINT } from './changes.js';
import { widen } from './integers.js';
import { resemblanceOf } from './resemblance.js';
import { tracingWriter } from './tracing-writer.js';
import { failWithAny, validate } from './validate.js';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** What a schema can write unaided: its output, if that is also good as its input. */
type Writable<Input, Output> = [Output] extends [Input]
  ? Output
  : Output & { readonly 'the schema transforms, so writing needs the encode option': never };

/** What `fromStandard` needs to write the values of a schema that transforms. */
export interface FromStandardOptions<Input, Output> {
  /** Turns the schema's output back into its input, which is then validated and written. */
  readonly encode: (value: Output) => Input;
}

/**
 * A zod, valibot, arktype or other Standard Schema as a model. The schema validates both what is read and what is
 * written, and its issues get a line and a column. It sees the wire's own names, and a bigint for an integer that is
 * too large for a number. A schema that transforms needs `encode`, which turns its output back into its input.
 */
export function fromStandard<Input, Output>(
  schema: StandardSchemaV1<Input, Output>,
  options: FromStandardOptions<NoInfer<Input>, NoInfer<Output>>,
): Model<Output>;
export function fromStandard<Input, Output>(
  schema: StandardSchemaV1<Input, Output>,
  options?: { readonly encode?: undefined },
): Model<Output, Writable<Input, Output>>;
export function fromStandard(
  schema: StandardSchemaV1,
  { encode }: { readonly encode?: ((value: unknown) => unknown) | undefined } = {},
): Model<unknown> {
  const anything = json();
  return {
    kind: 'standard schema',
    bind(resolver) {
      if (typeof (schema as Partial<StandardSchemaV1> | undefined)?.['~standard']?.validate !== 'function')
        throw modelError(
          'Expected a Standard Schema',
          'Those are the schemas of zod 3.24, valibot 1, arktype 2 and later.',
        );
      const inner = resolver.resolve(anything);
      const writeTraced = tracingWriter(resolver, inner);
      const resembles = resemblanceOf(schema);
      return {
        shape: describedBy(schema, { type: 'any', checks: { opaque: true, ...(resembles && { resembles }) } }),
        read(reader) {
          const copied = (copy: object, original: object): void => reader.noteCopy(copy, original);
          const { input, output } = validate(schema, mapLeaves(inner.read(reader), widen, copied), reader, { copied });
          if (reader.isEditing) eachCopy(output, input, encode !== undefined, copied);
          return output;
        },
        write(writer, value) {
          if (encode !== undefined) {
            const encoded = encode(value);
            validate(schema, encoded, writer, {});
            return writer.editing ? writeTraced(writer, encoded, value) : inner.write(writer, encoded as JsonInput);
          }
          const { output } = validate(schema, value, writer, { hint: `Correct the value. ${ENCODE_HINT}` });
          failWithAny(writer, changesTo(value, output, writer.editing !== undefined));
          // An edit follows objects by their identity. Otherwise the output is better, as it has only what is declared.
          inner.write(writer, (writer.editing ? value : output) as JsonInput);
        },
      };
    },
  };
}
