import {
  alternatives,
  describeValue,
  getProperty,
  isBuiltIn,
  isPlainObject,
  modelError,
  quote,
  sharedName,
  type Converter,
  type ObjectShape,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import { claimOnValue } from './claims-on-value.js';
import { outclaims } from './claims.js';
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
  const names = objectsIn(variants[index]!.shape)[0]?.members.map(({ name }) => quote(name).slice(1, -1)) ?? [];
  const listed = names.length > 6 ? [...names.slice(0, 6), '…'] : names;
  return `variant ${index}${names.length > 0 ? ` {${listed.join(', ')}}` : ''}`;
}

export const TIE_HINT = 'Give one of them a member of its own, or a tag.';

/** The variant to write a value with: the best match that can write it. Nothing, if none is a match at all. */
export function bestFor(
  variants: readonly Variant[],
  value: unknown,
  writer: Writer,
  firstWinsTie = false,
): number | undefined {
  const ranked = variants
    .map((variant, index) => ({ variant, index, score: variant.match?.(value) ?? 1 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  // A kept variant is written as it came, whichever union keeps it.
  if (ranked.length < 2 || isUnknownVariant(value)) return ranked[0]?.index;
  const best = ranked.find(({ variant }) => writer.fits(variant, value));
  // Left to write it, the nearest variant will say what is wrong.
  if (best === undefined) return ranked[0]!.index;
  const meant = insteadOf(best.variant, ranked, value, writer);
  if (meant !== undefined) return meant;
  if (firstWinsTie) return best.index;
  const isObject = (variant: Variant): boolean => objectsIn(variant.shape).length > 0;
  const rival = ranked.find(
    ({ variant, index, score }) =>
      index > best.index &&
      score === best.score &&
      isObject(variant) &&
      isObject(best.variant) &&
      !outclaims(claimOnValue(best.variant.shape, value), claimOnValue(variant.shape, value)) &&
      writer.fits(variant, value),
  );
  if (rival === undefined) return best.index;
  const both = `${describeVariant(variants, best.index)} and ${describeVariant(variants, rival.index)}`;
  return writer.fail('ambiguous_variant', `The value fits ${both} equally well`, { hint: TIE_HINT });
}

interface Ranked {
  readonly variant: Variant;
  readonly index: number;
  readonly score: number;
}

/**
 * The variant to take if `best` would leave out properties that another declares. If that one cannot write the value
 * and nothing keeps it whole, it is taken all the same, to say what is wrong.
 */
function insteadOf(best: Variant, ranked: readonly Ranked[], value: unknown, writer: Writer): number | undefined {
  const own = claimOnValue(best.shape, value);
  if (own.keepsAll) return undefined;
  const bestScore = ranked.find(({ variant }) => variant === best)!.score;
  const claims = ranked.map((each) => ({ ...each, claim: claimOnValue(each.variant.shape, value) }));
  // An instance belongs to the variant of its class, whatever other properties it has.
  const isData = isPlainObject(value) || Array.isArray(value) || isBuiltIn(value, Set);
  const richer = claims
    .filter(({ claim, score }) => outclaims(claim, own) && (isData || score >= bestScore))
    .sort((a, b) => b.claim.declared - a.claim.declared);
  if (richer.length === 0) return undefined;
  const richest = richer.filter(({ claim }) => claim.declared === richer[0]!.claim.declared);
  const choices = [...richest, ...claims.filter(({ claim }) => claim.keepsAll)];
  return (choices.find(({ variant }) => writer.fits(variant, value)) ?? richer[0]!).index;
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
