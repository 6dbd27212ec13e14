import { mapConverter, wrongType, type Model, type Writer } from '@wirefit/contract';

/** A typed value, beside the text that it was read from. */
export interface Sourced<T> {
  value: T;
  source: string;
}

/** What `sourced` writes. Without a `source`, the value is written by its model. */
export interface SourcedInput<Input> {
  readonly value: Input;
  readonly source?: string | undefined;
}

/**
 * Reads a value together with its exact text, say to check a signature over it. That text is written back for as long
 * as it still reads as the value. After an edit, the value is written.
 */
export function sourced<T, Input, Needs>(model: Model<T, Input, Needs>): Model<Sourced<T>, SourcedInput<Input>, Needs> {
  return {
    kind: 'sourced',
    bind(resolver) {
      const inner = resolver.resolve(model);
      const valueOf = (given: SourcedInput<Input>, writer: Writer): Input =>
        hasValue(given) ? given.value : wrongType(writer, 'an object with a `value`', given);
      const mapped = mapConverter<T, Input, Sourced<T>, SourcedInput<Input>>(inner, {
        read: (value, reader, start) => ({ value, source: reader.textFrom(start) }),
        write: valueOf,
        match: (given) => (hasValue(given) ? (inner.match?.(given.value) ?? 1) : 0),
      });
      return {
        ...mapped,
        write(writer, given) {
          const value = valueOf(given, writer);
          const kept = typeof given.source === 'string' ? writer.stillReadsAs(inner, given.source, value) : undefined;
          if (kept === undefined) inner.write(writer, value);
          else writer.writeRaw(kept);
        },
      };
    },
  };
}

function hasValue(given: unknown): given is { readonly value: unknown } {
  return typeof given === 'object' && given !== null && 'value' in given;
}
