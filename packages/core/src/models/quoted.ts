import { kindsOf, modelError, type Model, type Shape } from '@wirefit/contract';
import type { TextReader } from '../read/reader.js';
import { isNumberText } from '../text/digits.js';

/** A number or boolean in a string, as in `"42"`. It is read with or without the quotes, and written with them. */
export function quoted<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return {
    kind: 'quoted',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return resolver.settle(() => {
        const kinds = kindsOf(inner.shape);
        if (kinds.has('string') || kinds.has('object') || kinds.has('array')) {
          throw modelError(
            'The model in quoted() is not a number or a boolean on the wire',
            'For other JSON in a string, use embedded().',
          );
        }
        const nullable = kinds.has('null');
        const shape: Shape = { type: 'embedded', content: inner.shape, embedding: {}, acceptsBare: true };
        return {
          // `null` is written without quotes.
          shape: nullable
            ? { ...shape, description: { shape: { type: 'union', variants: [shape, { type: 'null' }] } } }
            : shape,
          read(reader) {
            if (reader.peek() !== 'string') return inner.read(reader);
            const mark = reader.mark();
            checkQuoted(reader as TextReader, reader.readString(), mark.position);
            reader.rewind(mark);
            return reader.readEmbedded((content) => inner.read(content));
          },
          write(writer, value) {
            if (nullable && writer.capture(inner, value) === 'null') writer.writeNull();
            else writer.writeEmbedded((content) => inner.write(content, value));
          },
          match: inner.match,
        };
      });
    },
  };
}

export function checkQuoted(reader: TextReader, text: string, at: number): void {
  if (isNumberText(text) || text === 'true' || text === 'false') return;
  const hint = 'Between the quotes it must be spelled as in JSON, with nothing around it.';
  reader.fail('wrong_value', 'Expected a number or a boolean in quotes, found other text', { at, hint });
}
