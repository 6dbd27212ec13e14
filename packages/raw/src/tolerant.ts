import { RawJson, shareIdentity, type Converter, type Model, type Reader, type WireError } from '@wirefit/contract';

/** A value that did not fit its model, kept by `tolerant` so that it can be written back. */
export class BadValue {
  readonly raw: RawJson;
  /** What was wrong with it, located in the whole document. */
  readonly error: WireError;

  constructor(raw: RawJson, error: WireError) {
    this.raw = raw;
    this.error = error;
  }

  /** The value as it came, for `JSON.stringify`. */
  toJSON(): unknown {
    return this.raw.toJSON();
  }

  static {
    shareIdentity(this, 'BadValue');
  }
}

/** Tells the values that `tolerant` could not read from those that it could. */
export function isBadValue(value: unknown): value is BadValue {
  return value instanceof BadValue;
}

/**
 * Keeps a value that does not fit, with its error, where it would have failed the whole read. Malformed JSON and
 * limits still do that, since nothing after them can be trusted.
 */
export function tolerant<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T | BadValue, Input | BadValue, Needs> {
  return {
    kind: 'tolerant',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return {
        shape: { type: 'union', variants: [inner.shape, { type: 'any' }] },
        read: (reader) => readOrKeep(reader, inner),
        fill: (reader, target, filler) =>
          readOrKeep(reader, {
            ...inner,
            read: (same) => filler.fill(same, inner, isBadValue(target) ? undefined : target),
          }),
        write: (writer, value) => (isBadValue(value) ? writer.writeRaw(value.raw) : inner.write(writer, value)),
        match: (value) => (isBadValue(value) ? 1 : (inner.match?.(value) ?? 1)),
      };
    },
  };
}

function readOrKeep<T>(reader: Reader, converter: Converter<T, never>): T | BadValue {
  const attempt = reader.attempt(converter);
  if (attempt.ok) return attempt.accept();
  const { text, strictText } = reader.readRaw();
  const own = ownCopy(text);
  return new BadValue(new RawJson(own, strictText === text ? own : ownCopy(strictText)), attempt.toError());
}

/** A slice keeps alive the whole text that it was cut from, and bad values are often put aside for long. */
function ownCopy(slice: string): string {
  return ` ${slice}`.slice(1);
}
