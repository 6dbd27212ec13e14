import type { Model } from '@wirefit/contract';
import * as t from 'io-ts';

/** A codec with its types erased. */
export type Codec = t.Type<unknown, unknown>;

/** A model with its types erased. */
export type Erased = Model<unknown, unknown>;

/** Gives the model for a codec's child. */
export type Translate = (codec: Codec) => Erased;

/** What io-ts's combinators say about themselves. */
export type Structure =
  | { readonly _tag: 'StringType' | 'NumberType' | 'BigIntType' | 'BooleanType' | 'NullType' }
  | { readonly _tag: 'UndefinedType' | 'VoidType' | 'UnknownType' | 'AnyArrayType' | 'AnyDictionaryType' }
  | { readonly _tag: 'LiteralType'; readonly value: string | number | boolean }
  | { readonly _tag: 'KeyofType'; readonly keys: object }
  | { readonly _tag: 'InterfaceType' | 'PartialType'; readonly props: Readonly<Record<string, Codec>> }
  | { readonly _tag: 'DictionaryType'; readonly domain: Codec; readonly codomain: Codec }
  | { readonly _tag: 'ArrayType' | 'ReadonlyArrayType'; readonly type: Codec }
  | { readonly _tag: 'ExactType' | 'ReadonlyType' | 'RecursiveType'; readonly type: Codec }
  | { readonly _tag: 'RefinementType'; readonly type: Codec; readonly predicate: (value: unknown) => boolean }
  | { readonly _tag: 'UnionType' | 'IntersectionType' | 'TupleType'; readonly types: readonly Codec[] }
  | { readonly _tag?: undefined };

/**
 * A codec's structure, if that is what it validates by. `withFallback`, `withMessage` and `fromNullable` clone a codec,
 * `_tag` and all, and replace its functions. The clone shows in `decode`, which io-ts's own constructor always binds.
 */
export function structureOf(codec: Codec): Structure {
  return codec.decode.name.startsWith('bound ') ? (codec as unknown as Structure) : {};
}

/** The codec inside wrappers that change nothing at run time. */
export function unwrapped(codec: Codec): Codec {
  const structure = structureOf(codec);
  return structure._tag === 'ReadonlyType' || structure._tag === 'RecursiveType' ? unwrapped(structure.type) : codec;
}

/** Runs a codec with a context that starts at the value, which `decode` does not do for every codec. */
export function validate(codec: Codec, value: unknown): t.Validation<unknown> {
  return codec.validate(value, [{ key: '', type: codec, actual: value }]);
}

/** What a codec makes of a missing member or item, if it allows one. To io-ts, missing is `undefined`. */
export function whenAbsent(codec: Codec): { readonly right: unknown } | undefined {
  try {
    const result = validate(codec, undefined);
    return result._tag === 'Right' ? result : undefined;
  } catch {
    // A codec that declares a narrower input than `unknown` need not expect this one.
    return undefined;
  }
}

/** Whether a codec's encoding of a value is no value at all. */
export function encodesAsAbsent(codec: Codec, value: unknown): boolean {
  return value === undefined || (codec.encode !== t.identity && codec.is(value) && codec.encode(value) === undefined);
}

/** A codec's name for a message. A generated name spells out the whole type, however large. */
export function nameOf({ name }: { readonly name: string }): string {
  return name.length > 80 ? `${name.slice(0, 79)}…` : name;
}
