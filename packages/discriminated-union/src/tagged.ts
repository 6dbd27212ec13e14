import {
  isPlainObject,
  wrongType,
  type AnyModel,
  type Context,
  type Infer,
  type InferNeeds,
  type Model,
  type Path,
  type Reader,
  type Resolver,
  type Scalar,
  type Writer,
} from '@wirefit/contract';
import type { InputOf } from './by-shape.js';
import { propertyAt } from './claims-on-value.js';
import { keepsUnknown, labelledUnion, type Decision } from './labelled-union.js';
import { readScalar, showTag, Tag } from './tag.js';
import type { Kept, UnionOptions } from './unknown-variant.js';
import { bestFor, checkSome, type Variant } from './variants.js';

/** A property's name, or the names that lead to it. */
export type TagKey = string | readonly [string, ...string[]];

type First<Key extends TagKey> = Key extends string ? Key : Key[0];

/**
 * A union of objects told apart by one member, wherever in the object that comes. Each variant declares `key` as a
 * `literal`. With `{ unknown: 'keep' }` a variant that is not listed is kept and written back, while a listed one
 * that does not fit is still an error. `tagFirst` writes the tag ahead of the other members, for readers that need it there.
 */
export function tagged<
  const Key extends TagKey,
  const Variants extends readonly AnyModel[],
  const Options extends UnionOptions & { readonly tagFirst?: boolean } = {},
>(
  key: Key,
  models: Variants,
  options?: Options,
): Model<
  Infer<Variants[number]> | Kept<NoInfer<Options>, First<NoInfer<Key>>>,
  InputOf<Variants[number]> | Kept<NoInfer<Options>, First<NoInfer<Key>>>,
  InferNeeds<Variants[number]>
> & { readonly key: Key; readonly variants: Variants } {
  return {
    kind: 'tagged',
    key,
    variants: models,
    bind(resolver) {
      checkSome(models);
      const keys: readonly string[] = typeof key === 'string' ? [key] : key;
      const variants = models.map((model) => resolver.resolve(model) as Variant);
      return resolver.settle(() => taggedUnion(keys, variants, options ?? {}, resolver));
    },
  };
}

function taggedUnion(
  keys: readonly string[],
  variants: readonly Variant[],
  options: UnionOptions & { readonly tagFirst?: boolean },
  resolver: Resolver,
): Variant {
  const keep = keepsUnknown(options);
  const tag = new Tag(keys, variants);

  function look(reader: Reader): Decision {
    const at = reader.position;
    const value = readScalar(reader);
    const index = tag.indexOf(value);
    if (index !== undefined) return index;
    // A new variant has a new tag of the usual kind. Any other kind is a broken message.
    const usual = value !== null && tag.values.some((known) => typeof known === typeof value);
    return keep && usual ? { unknownTag: value! } : unknownTag(reader, tag, usual, { at });
  }

  function decide(reader: Reader): Decision {
    const decision = tag.visit(reader, look);
    return decision ?? (tag.untagged.size === 1 ? [...tag.untagged][0]! : missingTag(reader, tag, reader.position));
  }

  function pick(value: unknown, writer: Writer): number {
    const given = propertyAt(value, keys);
    const index = tag.transformed ? undefined : tag.indexOf(given);
    if (index !== undefined && isPlainObject(value)) return index;
    // An instance may have inherited its tag, so a variant for its own class comes first.
    const scores = variants.map((variant) => variant.match?.(value) ?? 1);
    if (index !== undefined && scores[index] === Math.max(...scores)) return index;
    const best = bestFor(variants, value, writer);
    if (best !== undefined) return best;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) wrongType(writer, 'an object', value);
    return given === undefined ? missingTag(writer, tag) : unknownTag(writer, tag, false, { path: tag.path });
  }

  function pickAndLead(value: unknown, writer: Writer): number {
    const index = pick(value, writer);
    writer.noteFirst(tag.path[0]!);
    return index;
  }

  const [step] = tag.steps;
  const union = labelledUnion(
    {
      variants,
      keep,
      decide,
      pick: options.tagFirst ? pickAndLead : pick,
      hasTag: (reader) => tag.visit(reader, () => true) ?? false,
    },
    resolver.settings,
  );
  if (tag.steps.length > 1 || step!.embeddings.length > 0) return union;
  return { ...union, read: resolver.dispatch(step!.names[0]!, variants, (reader) => union.read(reader)) };
}

function listTags({ values }: Tag): string {
  return values.slice(0, 12).map(showTag).join(', ') + (values.length > 12 ? ', …' : '');
}

function unknownTag(context: Context, tag: Tag, canKeep: boolean, place: { at?: number; path?: Path }): never {
  const hint = canKeep
    ? "Add a variant for it, or pass `{ unknown: 'keep' }` to keep such values."
    : 'Use the tag of a variant.';
  return context.fail('unknown_variant', `Expected one of the tags ${listTags(tag)}, found another value`, {
    ...place,
    hint,
  });
}

function missingTag(context: Context, tag: Tag, at?: number): never {
  return context.fail('missing_member', 'The tag of the union is missing', {
    at,
    path: tag.path,
    hint: `It is one of ${listTags(tag)}.`,
  });
}

type At<Keys, V> = Keys extends readonly [infer Head extends string, ...infer Tail]
  ? { readonly [K in Head]: At<Tail, V> }
  : V;

/** The variants that can have the tag. One that can have others too is narrowed to it, and so stays in the `else` branch. */
type WithTag<U, Keys, V> = U extends At<Keys, V> ? U : V extends TagsAt<U, Keys> ? U & At<Keys, V> : never;

type TagsAt<U, Keys> = Keys extends readonly [infer Head, ...infer Tail]
  ? U extends unknown
    ? Head extends keyof U
      ? TagsAt<U[Head], Tail>
      : never
    : never
  : U;

/** Narrows a union on a nested tag, which the compiler does not do by itself: `hasTag(event, ['meta', 'kind'], 'paid')`. */
export function hasTag<U, const Keys extends readonly string[], const V extends TagsAt<U, Keys> & Scalar>(
  value: U,
  keys: Keys,
  tag: V,
): value is WithTag<U, Keys, V> {
  return propertyAt(value, keys) === tag;
}
