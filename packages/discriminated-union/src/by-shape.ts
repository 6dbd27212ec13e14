import type { AnyModel, Choice, Infer, InferInput, InferNeeds, Model, ModelSettings, Writer } from '@wirefit/contract';
import { chooser } from './read-by-shape.js';
import { bestFor, checkSome, nearestFor, objectsIn, type Variant } from './variants.js';

/**
 * A union with no tag. Of the object variants that fit, it takes the one that declares most of the members, in
 * whatever order they are listed, and a tie is an error. Of other variants it takes the first that fits. A mistake in
 * the variant that was evidently meant is an error, and no reason to take one that would drop members.
 *
 * `overlapping` is for variants of which any one will do, as in JSON Schema's `anyOf`. A tie then goes to the first, and
 * reading takes the best variant that fits, even if a richer one has a mistake.
 */
export function byShape<const Variants extends readonly AnyModel[]>(
  models: Variants,
  options: { readonly overlapping?: boolean } = {},
): Model<Infer<Variants[number]>, InputOf<Variants[number]>, InferNeeds<Variants[number]>> & {
  readonly variants: Variants;
} {
  return {
    kind: 'byShape',
    variants: models,
    bind(resolver) {
      checkSome(models);
      const variants = models.map((model) => resolver.resolve(model) as Variant);
      return resolver.settle(() => shapeUnion(variants, resolver.settings, options.overlapping ?? false));
    },
  };
}

/** The input of any one variant. */
export type InputOf<M> = M extends AnyModel ? InferInput<M> : never;

function shapeUnion(variants: readonly Variant[], settings: ModelSettings, overlapping: boolean): Variant {
  const pick = (value: unknown, writer: Writer): number =>
    bestFor(variants, value, writer, overlapping) ?? nearestFor(variants, value, writer);
  const toldByMembers = variants.filter(({ shape }) => objectsIn(shape).length > 0).length > 1;
  const options = variants.flatMap(({ members }) => members ?? []);
  const members: Choice<unknown> | undefined =
    options.length < variants.length
      ? undefined
      : { part: 'choice', options, chooser: (wholes) => chooser(wholes, overlapping), pick };
  return {
    shape: { type: 'union', variants: variants.map(({ shape }) => shape) },
    read: chooser(variants, overlapping),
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
