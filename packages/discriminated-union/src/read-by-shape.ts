import { alternatives, kindsOf, type Attempt, type Converter, type ObjectShape, type Reader } from '@wirefit/contract';
import { claimsOnInput, lookupIn } from './claims-on-input.js';
import { outclaims, presence, reachesMembers, type Claim, type Lookup } from './claims.js';
import { describeVariant, objectsIn, TIE_HINT, type Variant } from './variants.js';

/** The score of a variant that is not an object, or that takes anything. Those are tried last, in order. */
const UNRANKED = -1;

interface Candidate {
  readonly index: number;
  readonly score: number;
  /** Whether it has all its required members, so that reading it is worth a try. */
  readonly plausible: boolean;
  attempt?: Attempt<unknown>;
  /** Only worked out where the score cannot tell whether a variant would drop members. */
  claim?: Claim;
}

/** Makes the function that reads a value as the variant which its form points to. */
export function chooser<R>(variants: readonly Converter<R, never>[], overlapping: boolean): (reader: Reader) => R {
  const kinds = variants.map(({ shape }) => kindsOf(shape));
  const objects = variants.map(({ shape }) => objectsIn(shape));
  const open = variants.map(({ shape }) => alternatives(shape).some(({ type }) => type === 'any'));
  // A record accounts for every member, but not ahead of a variant that declares some and keeps the others.
  const recordsCount = !objects.flat().some(({ members, rest }) => members.length > 0 && rest !== undefined);
  // An array's items may be this very union, which has no shape until it is bound.
  let hasMembers: readonly boolean[] | undefined;
  return (reader) => {
    const kind = reader.peek();
    const indexes = variants.flatMap((_, index) => (kinds[index]!.has(kind) ? index : []));
    if (indexes.length === 1) {
      const variant = variants[indexes[0]!]!;
      return reader.isEditing ? readOnTrial(reader, variant) : variant.read(reader);
    }
    if (indexes.length === 0) {
      const wanted = [...new Set(kinds.flatMap((some) => [...some]))].join(', ');
      return reader.fail('no_matching_variant', `Expected one of the kinds ${wanted}, found the kind ${kind}`, {
        at: reader.position,
      });
    }
    const names = kind === 'object' ? reader.peekNames() : [];
    const lookup = kind === 'object' ? lookupIn(reader, names) : undefined;
    let candidates = indexes
      .map((index): Candidate =>
        lookup === undefined
          ? { index, score: UNRANKED, plausible: true }
          : rank(index, objects[index]!, lookup, names.length, open[index]!, recordsCount),
      )
      .sort((a, b) => b.score - a.score);
    const reaching = (hasMembers ??= variants.map(({ shape }) => reachesMembers(shape)));
    const rivals = candidates.filter(({ index }) => reaching[index]);
    if (rivals.length > 1 && rivals.some(({ score }) => score === UNRANKED))
      candidates = richerFirst(withClaims(reader, variants, candidates, lookup));
    // The trials are made here, in a plain loop, since each frame counts against the stack at every level of a recursion.
    let best: Candidate | undefined;
    const failed: Candidate[] = [];
    let meant: Candidate | undefined;
    for (const candidate of candidates) {
      if (best !== undefined && (overlapping || candidate.score !== best.score || best.score === UNRANKED)) break;
      if (!candidate.plausible) continue;
      if (!overlapping && best === undefined && failed.length > 0 && rivals.length > 0) {
        withClaims(reader, variants, candidates, lookup);
        const richer = failed.find(({ claim }) => outclaims(claim!, candidate.claim!));
        meant ??= richer;
        if (richer !== undefined) continue;
      }
      candidate.attempt = reader.attempt(variants[candidate.index]!);
      if (!candidate.attempt.ok) {
        failed.push(candidate);
        continue;
      }
      if (best !== undefined) {
        const both = `${describeVariant(variants, best.index)} and ${describeVariant(variants, candidate.index)}`;
        reader.fail('ambiguous_variant', `The object fits ${both} equally well`, {
          at: reader.position,
          hint: TIE_HINT,
        });
      }
      best = candidate;
    }
    return best?.attempt?.ok ? (best.attempt.accept() as R) : miss(reader, variants, nearest(candidates, meant));
  };
}

function withClaims(
  reader: Reader,
  variants: readonly Pick<Variant, 'shape'>[],
  candidates: Candidate[],
  lookup: Lookup | undefined,
): Candidate[] {
  if (candidates[0]!.claim !== undefined) return candidates;
  const claims = claimsOnInput(
    reader,
    candidates.map(({ index }) => variants[index]!.shape),
    lookup,
  );
  candidates.forEach((candidate, i) => (candidate.claim = claims[i]!));
  return candidates;
}

/** Keeps the order, except that a variant comes after those whose members it would drop. */
function richerFirst(candidates: readonly Candidate[]): Candidate[] {
  const richest = [...candidates].sort((a, b) => b.claim!.declared - a.claim!.declared);
  const ahead = (poorer: Candidate): Candidate[] => richest.filter(({ claim }) => outclaims(claim!, poorer.claim!));
  return [...new Set(candidates.flatMap((candidate) => [...ahead(candidate), candidate]))];
}

/** The variants that declare most of the members. Once one is known to be `meant`, those that are like it. */
function nearest(candidates: readonly Candidate[], meant: Candidate | undefined): Candidate[] {
  if (meant === undefined) return candidates.filter(({ score }) => score === candidates[0]!.score);
  return candidates.filter(({ claim }) => claim!.complete && claim!.declared === meant.claim!.declared);
}

/** An accepted trial tells an edit which variant was read, so that it can keep that one. */
function readOnTrial<R>(reader: Reader, variant: Converter<R, never>): R {
  const attempt = reader.attempt(variant);
  return attempt.ok ? attempt.accept() : attempt.raise();
}

function rank(
  index: number,
  objects: readonly ObjectShape[],
  lookup: Lookup,
  nameCount: number,
  open: boolean,
  recordsCount: boolean,
): Candidate {
  const isRecord = objects.length === 1 && objects[0]!.members.length === 0 && objects[0]!.rest !== undefined;
  if (isRecord && recordsCount) return { index, score: nameCount - 0.25, plausible: true };
  let score = UNRANKED;
  let plausible = open || objects.length === 0;
  for (const object of objects) {
    const { present, hasRequired } = presence(object, lookup);
    // Keeping the other members only decides between variants that declare as many.
    score = Math.max(score, present.length + (object.rest !== undefined && present.length < nameCount ? 0.5 : 0));
    plausible ||= hasRequired;
  }
  return { index, score, plausible };
}

/** Fails with the issues of the candidate that has the fewest. */
function miss<R>(reader: Reader, variants: readonly Converter<R, never>[], candidates: readonly Candidate[]): R {
  const count = (attempt: Attempt<unknown>): number => (attempt.ok ? 0 : attempt.count);
  const { index, attempt } = candidates
    .map((candidate) => ({
      index: candidate.index,
      attempt: candidate.attempt ?? reader.attempt(variants[candidate.index]!),
    }))
    .reduce((a, b) => (count(b.attempt) < count(a.attempt) ? b : a));
  // A shape only hints at what a converter takes, so one that looked implausible may fit after all.
  if (attempt.ok) return attempt.accept() as R;
  return attempt.raise(
    `No variant fits, and the nearest is ${describeVariant(variants, index)}: `,
    'no_matching_variant',
  );
}
