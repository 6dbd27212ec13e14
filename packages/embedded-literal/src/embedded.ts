import {
  freshly,
  type Converter,
  type Dialect,
  type EmbeddedShape,
  type Model,
  type Reader,
  type Writer,
} from '@wirefit/contract';
import { codecOf, type Layer } from './layers.js';

/** Options of `embedded` and `embedEverywhere`. */
export interface EmbeddedOptions<T> {
  /** Refuses a value that arrives without the string around it. By default both forms are read. */
  readonly requireString?: boolean;
  /** The value of an empty or blank string, or a function that makes it. Without this, such a string is an error. */
  readonly empty?: T | (() => T);
  /** Encodings between the string and the JSON, from the outside in, such as `[base64, gzip]`. */
  readonly layers?: readonly Layer[];
  /** The dialect of the inner text, if it is not that of the text around it. */
  readonly dialect?: Dialect;
  /** Indents the inner text as the call does the outer. By default it is compact. */
  readonly inheritIndent?: boolean;
}

/**
 * JSON inside a JSON string. `{"body":"{\"id\":7}"}` is read with a typed `body`, and written as a string again.
 * Settings and services reach inside, and errors point into the string.
 */
export function embedded<T, Input, Needs>(
  model: Model<T, Input, Needs>,
  options: EmbeddedOptions<NoInfer<T>> = {},
): Model<T, Input, Needs> {
  return { kind: 'embedded', bind: (resolver) => embed(resolver.resolve(model), options) };
}

export function embed<T, Input>(
  inner: Converter<T, Input>,
  options: EmbeddedOptions<T>,
): Converter<T, Input> & { readonly shape: EmbeddedShape } {
  const embedding = { codec: codecOf(options.layers ?? []), dialect: options.dialect, indent: options.inheritIndent };
  const empty = options.empty === undefined ? undefined : freshly<T>(options.empty);
  const readInner = (reader: Reader): T => inner.read(reader);
  const content = inner.shape.type === 'embedded' && inner.shape.bareAtRoot ? inner.shape.content : inner.shape;

  function unwrap(reader: Reader, read: (reader: Reader) => T): T {
    if (reader.peek() !== 'string') return options.requireString ? reader.readEmbedded(read, embedding) : read(reader);
    if (empty !== undefined) {
      const mark = reader.mark();
      if (/^[ \t\r\n]*$/.test(reader.readString())) return empty(reader);
      reader.rewind(mark);
    }
    return reader.readEmbedded(read, embedding);
  }

  return {
    shape: { type: 'embedded', content, embedding, acceptsBare: !options.requireString },
    read: (reader) => unwrap(reader, readInner),
    write: (writer, value) => writer.writeEmbedded((inside: Writer) => inner.write(inside, value), embedding),
    match: inner.match,
    fill: (reader, target, filler) => unwrap(reader, (inside) => filler.fill(inside, inner, target)),
  };
}
