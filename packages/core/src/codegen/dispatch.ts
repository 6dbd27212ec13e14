import { alternatives, type Converter, type Reader } from '@wirefit/contract';
import { planOf } from '../converters/plan.js';
import { asMismatch } from '../errors/failure.js';
import { layoutOf } from '../objects/layout.js';
import type { TextReader } from '../read/reader.js';
import { INDEX_MASK, NameTable } from '../text/names.js';

/** A wrong guess has its object read twice. Bounding how many nest, and making no more after one, keeps the total linear. */
const MAX_GUESSES = 8;
const SEARCH_WINDOW = 1024;
/** A search goes from one occurrence of its first character to the next, so it starts at the tag's rarest. */
const BY_FREQUENCY = 'etaisrnodlcmupfghb_vwyk';

/** Whether reading is known to run none of the user's code. Past a few levels it is not worth finding out. */
function isPure(converter: Converter<unknown, never>, depth: number): boolean {
  const plan = planOf(converter);
  if (plan === undefined || depth > 6) return false;
  switch (plan.kind) {
    case 'nullable':
    case 'array':
      return isPure(plan.inner, depth + 1);
    case 'tuple':
      return plan.items.every((item) => isPure(item, depth + 1));
    case 'object': {
      const { keys, fields } = layoutOf(plan);
      return keys !== undefined && fields.every((field) => !field.fallback && isPure(field.converter, depth + 1));
    }
    default:
      return !['call', 'forward', 'record', 'json'].includes(plan.kind);
  }
}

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
  let required = tag !== '';
  for (const variant of variants) {
    for (const shape of alternatives(variant.shape)) {
      const member = shape.type === 'object' ? shape.members.find(({ name }) => name === tag) : undefined;
      if (member?.shape.type !== 'enum' || member.skipRead) return read;
      required &&= member.required;
      for (const value of member.shape.values) {
        if (typeof value === 'string') strings.push([value, variant]);
        else others.set(JSON.stringify(value), variant);
      }
    }
  }
  const names = new NameTable([[tag]]);
  const values = new NameTable(strings.map(([value]) => [value]));

  const rarity = Array.from(tag, (char) => BY_FREQUENCY.indexOf(char) >>> 0);
  const rarest = rarity.indexOf(Math.max(...rarity));
  const needle = `${tag.slice(rarest)}":`;
  /** How many more times a search may mislead. A wrong variant must run none of the user's code, and must fail. */
  let searches = required && variants.every((variant) => isPure(variant, 0)) ? 3 : 0;

  /** Passes over the tag's value, and gives the variant that it plainly names. */
  function variantAt(reader: TextReader): Converter<T, never> | undefined {
    const start = reader.pos;
    if (reader.bytes[start] === 34) return strings[values.search(reader) & INDEX_MASK]?.[1];
    reader.skipValue(true);
    return reader.pos - start > 24 ? undefined : others.get(reader.text.slice(start, reader.pos));
  }

  function seek(reader: TextReader): Converter<T, never> | undefined {
    const { pos } = reader;
    let variant: Converter<T, never> | undefined;
    reader.open();
    for (let more = reader.more(125, true); more; more = reader.more(125, false)) {
      const isTag = names.read(reader, 0) === 0;
      reader.colon();
      if (isTag) variant = variantAt(reader);
      else reader.skipValue(true);
    }
    reader.pos = pos;
    return variant;
  }

  /** The variant named by the tag whose name starts at `at`, if that is what is there. */
  function namedAt(reader: TextReader, at: number): Converter<T, never> | undefined {
    if (!names.isAt(0, reader.view, at) || reader.bytes[at + tag.length + 2] !== 58) return undefined;
    const { pos } = reader;
    reader.pos = reader.afterSpace(at + tag.length + 3);
    const index = reader.bytes[reader.pos] === 34 ? values.searchPlain(reader) : -1;
    reader.pos = pos;
    return strings[index]?.[1];
  }

  function atFront(reader: TextReader): Converter<T, never> | undefined {
    return namedAt(reader, reader.afterSpace(reader.pos + 1));
  }

  /** The engine's own text search is far quicker than a walk over the members, but may find another object's tag. */
  function nearby(reader: TextReader): Converter<T, never> | undefined {
    const window = reader.text.slice(reader.pos, reader.pos + SEARCH_WINDOW);
    const found = window.indexOf(needle);
    return found < rarest + 2 ? undefined : namedAt(reader, reader.pos + found - rarest - 1);
  }

  return (given) => {
    const reader = given as TextReader;
    if (reader.next() !== 123) return read(reader);
    const first = reader.guesses < MAX_GUESSES ? atFront(reader) : undefined;
    const guess = first ?? (searches > 0 && reader.guesses < MAX_GUESSES ? nearby(reader) : undefined);
    if (guess !== undefined) {
      const mark = reader.mark();
      reader.guesses++;
      try {
        return guess.read(reader);
      } catch (error) {
        asMismatch(error);
        reader.rewind(mark);
        if (seek(reader) === guess) throw error;
        reader.guesses += MAX_GUESSES;
        if (first === undefined) searches--;
      } finally {
        reader.guesses--;
      }
    }
    const variant = seek(reader);
    return variant === undefined ? read(reader) : variant.read(reader);
  };
}
