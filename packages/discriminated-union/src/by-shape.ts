import {
  alternatives,
  kindsOf,
  readsName,
  type AnyModel,
  type Attempt,
  type Choice,
  type Converter,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Model,
  type ModelSettings,
  type ObjectShape,
  type Reader,
  type Writer,
} from '@wirefit/contract';
import { bestFor, checkSome, describeVariant, nearestFor, objectsIn, TIE_HINT, type Variant } from './variants.js';

/**
 * A union with no tag. Of the object variants that fit, it takes the one that declares most of the members, in
 * whatever order they are listed, and a tie is an error. Of other variants it takes the first that fits.
 */
export function byShape<const Variants extends readonly AnyModel[]>(
  models: Variants,
): Model<Infer<Variants[number]>, InputOf<Variants[number]>, InferNeeds<Variants[number]>> & {
  readonly variants: Variants;
} {
  return {
    kind: 'byShape',
    variants: models,
    bind(resolver) {
      checkSome(models);
      const variants = models.map((model) => resolver.resolve(model) as Variant);
      return resolver.settle(() => shapeUnion(variants, resolver.settings));
    },
  };
}

/** The input of any one variant. */
export type InputOf<M> = M extends AnyModel ? InferInput<M> : never;

function shapeUnion(variants: readonly Variant[], settings: ModelSettings): Variant {
  const pick = (value: unknown, writer: Writer): number =>
    bestFor(variants, value, writer) ?? nearestFor(variants, value, writer);
  const toldByMembers = variants.filter(({ shape }) => objectsIn(shape).length > 0).length > 1;
  const options = variants.flatMap(({ members }) => members ?? []);
  const members: Choice<unknown> | undefined =
    options.length < variants.length ? undefined : { part: 'choice', options, chooser, pick };
  return {
    shape: { type: 'union', variants: variants.map(({ shape }) => shape) },
    read: chooser(variants),
    write(writer, value) {
      const variant = variants[pick(value, writer)]!;
      if (toldByMembers) writer.noteWhole();
      writer.writeVariant(variant, variant, value);
    },
    members,
    match: (value) => Math.max(...variants.map((variant) => variant.match?.(value) ?? 1)),
    fill: members && ((reader, target, filler) => filler.fillMembers(reader, members, settings, target)),
  };
}

/** The score of a variant that is not an object, or that takes anything. Those are tried last, in order. */
const UNRANKED = -1;

interface Candidate {
  readonly index: number;
  readonly score: number;
  /** Whether it has all its required members, so that reading it is worth a try. */
  readonly plausible: boolean;
  attempt?: Attempt<unknown>;
}

function chooser<R>(variants: readonly Converter<R, never>[]): (reader: Reader) => R {
  const kinds = variants.map(({ shape }) => kindsOf(shape));
  const objects = variants.map(({ shape }) => objectsIn(shape));
  const open = variants.map(({ shape }) => alternatives(shape).some(({ type }) => type === 'any'));
  // A record accounts for every member, but not ahead of a variant that declares some and keeps the others.
  const recordsCount = !objects.flat().some(({ members, rest }) => members.length > 0 && rest !== undefined);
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
    const names = kind === 'object' ? reader.peekNames() : undefined;
    const candidates = indexes
      .map((index) => rank(index, names ? objects[index]! : [], names ?? [], open[index]!, recordsCount))
      .sort((a, b) => b.score - a.score);
    // The trials are made here, in a plain loop, since each frame counts against the stack at every level of a recursion.
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (best !== undefined && (candidate.score < best.score || best.score === UNRANKED)) break;
      if (!candidate.plausible) continue;
      candidate.attempt = reader.attempt(variants[candidate.index]!);
      if (!candidate.attempt.ok) continue;
      if (best !== undefined) {
        const both = `${describeVariant(variants, best.index)} and ${describeVariant(variants, candidate.index)}`;
        reader.fail('ambiguous_variant', `The object fits ${both} equally well`, {
          at: reader.position,
          hint: TIE_HINT,
        });
      }
      best = candidate;
    }
    return best?.attempt?.ok ? (best.attempt.accept() as R) : miss(reader, variants, candidates);
  };
}

/** An accepted trial tells an edit which variant was read, so that it can keep that one. */
function readOnTrial<R>(reader: Reader, variant: Converter<R, never>): R {
  const attempt = reader.attempt(variant);
  return attempt.ok ? attempt.accept() : attempt.raise();
}

function rank(
  index: number,
  objects: readonly ObjectShape[],
  names: readonly string[],
  open: boolean,
  recordsCount: boolean,
): Candidate {
  const isRecord = objects.length === 1 && objects[0]!.members.length === 0 && objects[0]!.rest !== undefined;
  if (isRecord && recordsCount) return { index, score: names.length - 0.25, plausible: true };
  let score = UNRANKED;
  let plausible = open || objects.length === 0;
  for (const object of objects) {
    const present = object.members.filter((member) => names.some((name) => readsName(object, member, name)));
    // Keeping the other members only decides between variants that declare as many.
    score = Math.max(score, present.length + (object.rest !== undefined && present.length < names.length ? 0.5 : 0));
    plausible ||= object.members.every((member) => !member.required || present.includes(member));
  }
  return { index, score, plausible };
}

/** Fails with the issues of the nearest variant: of those that declare most of the members, the one with the fewest. */
function miss<R>(reader: Reader, variants: readonly Converter<R, never>[], candidates: readonly Candidate[]): R {
  const count = (attempt: Attempt<unknown>): number => (attempt.ok ? 0 : attempt.count);
  const { index, attempt } = candidates
    .filter(({ score }) => score === candidates[0]!.score)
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
