import type { Converter, ConverterFactory, Members, Model, ModelSettings, Token } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import type { TextReader } from '../read/reader.js';

/** A value or `null`. For a member that may be missing, see `optional`. */
export function nullable<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T | null, Input | null, Needs> {
  return {
    kind: 'nullable',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return builtIn<T | null, Input | null>(
        {
          shape: { type: 'union', variants: [inner.shape, { type: 'null' }] },
          read: (reader) => (reader.next() === 110 ? reader.readNull() : inner.read(reader)),
          write: (writer, value) => (value === null ? writer.writeNull() : inner.write(writer, value)),
          match: (value) => (value === null ? 1 : (inner.match?.(value) ?? 1)),
          fill: (reader, target, filler) =>
            reader.peek() === 'null' ? reader.readNull() : filler.fill(reader, inner, target),
        },
        { kind: 'nullable', inner },
      );
    },
  };
}

/**
 * A model that is declared later, or that contains itself. The compiler cannot infer a recursive type, so annotate the
 * constant: `const Tree: Model<Tree> = object({ kids: array(lazy(() => Tree)) })`.
 */
export function lazy<T, Input, Needs>(get: () => Model<T, Input, Needs>): Model<T, Input, Needs> {
  let model: Model<T, Input, Needs> | undefined;
  return { kind: 'lazy', bind: (resolver) => resolver.resolve((model ??= get())) };
}

/** Changes settings for a model and everything below it. The same model can be used outside the scope too. */
export function scoped<T, Input, Needs, Wants extends Token = never>(
  model: Model<T, Input, Needs>,
  settings: Partial<Omit<ModelSettings, 'converters'>> & { readonly converters?: readonly ConverterFactory<Wants>[] },
): Model<T, Input, Needs | NoInfer<Wants extends Token<infer Key> ? (string extends Key ? never : Wants) : never>> {
  return {
    kind: 'scoped',
    bind(resolver) {
      const inner = resolver.scope(settings).resolve(model);
      return settings.duplicates === undefined ? inner : withDuplicates(inner, settings.duplicates === 'error');
    },
  };
}

/** This one setting is the reader's, since it also covers values that are skipped or read by other people's converters. */
function withDuplicates<T, Input>(inner: Converter<T, Input>, unique: boolean): Converter<T, Input> {
  function within(reader: TextReader, read: () => T): T {
    const outer = reader.unique;
    reader.unique = unique;
    try {
      return read();
    } finally {
      reader.unique = outer;
    }
  }
  return builtIn<T, Input>({
    shape: inner.shape,
    members: inner.members && (membersWithDuplicates(inner.members, unique) as Members<T, Input>),
    match: inner.match,
    read: (reader) => within(reader, () => inner.read(reader)),
    write: (writer, value) => inner.write(writer, value),
    fill: (reader, target, filler) => within(reader as TextReader, () => filler.fill(reader, inner, target)),
  });
}

/** Flattened, the names are the parent's business, but what is inside the values is still the scope's. */
function membersWithDuplicates(part: Members, unique: boolean): Members {
  const within = (child: Members): Members => membersWithDuplicates(child, unique);
  switch (part.part) {
    case 'field':
    case 'rest':
      return { ...part, converter: withDuplicates(part.converter, unique) };
    case 'group':
      return {
        ...part,
        properties: part.properties.map((property) => ({ ...property, members: within(property.members) })),
      };
    case 'mapped':
      return { ...part, inner: within(part.inner) };
    case 'choice':
      return { ...part, options: part.options.map(within) };
    case 'fragment':
      return part;
    case 'pending':
      return {
        part: 'pending',
        get target() {
          return part.target && within(part.target);
        },
      };
  }
}
