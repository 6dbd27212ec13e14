import { alternatives, type Converter, type Reader } from '@wirefit/contract';
import { asMismatch } from '../failure.js';
import type { TextReader } from '../read/reader.js';
import { INDEX_MASK, NameTable } from '../text/names.js';

/** A wrong guess has its object read twice. Bounding how many nest, and making no more after one, keeps the total linear. */
const MAX_GUESSES = 8;

/**
 * See `Resolver.dispatch`. A tag that comes first is taken at its word, with no look-ahead. That is safe because the
 * variant checks the tag itself: if a later duplicate says otherwise the read fails, and only then is the real tag sought.
 */
export function dispatch<T>(
  tag: string,
  variants: readonly Converter<T, never>[],
  read: (reader: Reader) => T,
): (reader: Reader) => T {
  const strings: [string, Converter<T, never>][] = [];
  const others = new Map<string, Converter<T, never>>();
  for (const variant of variants) {
    for (const shape of alternatives(variant.shape)) {
      const member = shape.type === 'object' ? shape.members.find(({ name }) => name === tag) : undefined;
      if (member?.shape.type !== 'enum' || member.skipRead) return read;
      for (const value of member.shape.values) {
        if (typeof value === 'string') strings.push([value, variant]);
        else others.set(JSON.stringify(value), variant);
      }
    }
  }
  const names = new NameTable([[tag]]);
  const values = new NameTable(strings.map(([value]) => [value]));

  /** Passes over the tag's value, and gives the variant that it plainly names. */
  function variantAt(reader: TextReader): Converter<T, never> | undefined {
    const start = reader.pos;
    if (reader.bytes[start] === 34) return strings[values.search(reader) & INDEX_MASK]?.[1];
    reader.skipValue(true);
    return reader.pos - start > 24 ? undefined : others.get(reader.text.slice(start, reader.pos));
  }

  /** Goes through the object's members, to the end or only over the first, and comes back. */
  function seek(reader: TextReader, onlyFirst: boolean): Converter<T, never> | undefined {
    const { pos, depth } = reader;
    let variant: Converter<T, never> | undefined;
    reader.open();
    for (let more = reader.more(125, true); more; more = !onlyFirst && reader.more(125, false)) {
      const isTag = names.read(reader, 0) === 0;
      reader.colon();
      if (isTag) variant = variantAt(reader);
      else if (!onlyFirst) reader.skipValue(true);
    }
    reader.pos = pos;
    reader.depth = depth;
    return variant;
  }

  return (given) => {
    const reader = given as TextReader;
    if (reader.next() !== 123) return read(reader);
    const guess = reader.guesses < MAX_GUESSES ? seek(reader, true) : undefined;
    if (guess !== undefined) {
      const mark = reader.mark();
      reader.guesses++;
      try {
        return guess.read(reader);
      } catch (error) {
        asMismatch(error);
        reader.rewind(mark);
        if (seek(reader, false) === guess) throw error;
        reader.guesses += MAX_GUESSES;
      } finally {
        reader.guesses--;
      }
    }
    const variant = seek(reader, false);
    return variant === undefined ? read(reader) : variant.read(reader);
  };
}
