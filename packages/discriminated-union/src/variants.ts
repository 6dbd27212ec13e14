import {
  alternatives,
  describeValue,
  getProperty,
  modelError,
  sharedName,
  type Converter,
  type ObjectShape,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import { isUnknownVariant } from './unknown-variant.js';

export type Variant = Converter<unknown, unknown>;

export function objectsIn(shape: Shape): ObjectShape[] {
  return alternatives(shape).filter((form) => form.type === 'object');
}

export function checkSome(variants: readonly unknown[]): void {
  if (variants.length === 0) throw modelError('A union has no variants', 'Give it at least one.');
}

/** Names a variant in a message by its index, and by its first members if it has any. */
export function describeVariant(variants: readonly Pick<Variant, 'shape'>[], index: number): string {
  const names = objectsIn(variants[index]!.shape)[0]?.members.map(({ name }) => name) ?? [];
  const listed = names.length > 6 ? [...names.slice(0, 6), '…'] : names;
  return `variant ${index}${names.length > 0 ? ` {${listed.join(', ')}}` : ''}`;
}

export const TIE_HINT = 'Give one of them a member of its own, or a tag.';

/** The variant to write a value with: the best match that can write it. Nothing, if none is a match at all. */
export function bestFor(variants: readonly Variant[], value: unknown, writer: Writer): number | undefined {
  const ranked = variants
    .map((variant, index) => ({ variant, index, score: variant.match?.(value) ?? 1 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  // A kept variant is written as it came, whichever union keeps it.
  if (ranked.length < 2 || isUnknownVariant(value)) return ranked[0]?.index;
  const best = ranked.find(({ variant }) => writer.fits(variant, value));
  // Left to write it, the nearest variant will say what is wrong.
  if (best === undefined) return ranked[0]!.index;
  const isObject = (variant: Variant): boolean => objectsIn(variant.shape).length > 0;
  const rival = ranked.find(
    ({ variant, index, score }) =>
      index > best.index &&
      score === best.score &&
      isObject(variant) &&
      isObject(best.variant) &&
      writer.fits(variant, value),
  );
  if (rival === undefined) return best.index;
  const both = `${describeVariant(variants, best.index)} and ${describeVariant(variants, rival.index)}`;
  return writer.fail('ambiguous_variant', `The value fits ${both} equally well`, { hint: TIE_HINT });
}

/** For a value that matches no variant: the one that declares most of its properties, which can then say what is wrong. */
export function nearestFor(variants: readonly Variant[], value: unknown, writer: Writer): number {
  const declared = ({ members }: ObjectShape): number =>
    members.filter(({ name, keys }) => getProperty(value as object, keys?.[0] ?? name) !== undefined).length;
  const counts = variants.map(({ shape }) =>
    typeof value === 'object' && value !== null && sharedName(value) === undefined
      ? Math.max(0, ...objectsIn(shape).map(declared))
      : 0,
  );
  const most = Math.max(...counts);
  return most > 0
    ? counts.indexOf(most)
    : writer.fail('no_matching_variant', `No variant of the union takes ${describeValue(value)} like this one`);
}
