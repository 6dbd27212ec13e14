import { getProperty, type Converter, type Resolver } from '@wirefit/contract';
import { enumeration } from '@wirefit/core';
import type { Codec } from './codecs.js';

type Value = string | number | boolean;

/** The property that io-ts found to tell a union's variants apart. */
export interface Tag {
  readonly key: string;
  /** The index of the variant for each of its values. */
  readonly variants: ReadonlyMap<Value, number>;
  /** The index of the variant whose tag an object has. */
  indexOf(object: unknown): number | undefined;
}

/** A union's tag, if it has one. */
export function tagOf(union: Codec, codecs: readonly Codec[]): Tag | undefined {
  const { tag: key } = union as { tag?: string };
  if (key === undefined) return undefined;
  const values = codecs.map((codec) => valuesOf(codec as Parts, key));
  // The deprecated `t.taggedUnion` names a tag even where the variants have none.
  if (values.some((some) => some.length === 0)) return undefined;
  const variants = new Map(values.flatMap((some, index) => some.map((value) => [value, index] as const)));
  return {
    key,
    variants,
    indexOf: (object) =>
      typeof object === 'object' && object !== null ? variants.get(getProperty(object, key) as Value) : undefined,
  };
}

interface Parts {
  readonly _tag?: string;
  readonly value?: Value;
  readonly props?: Readonly<Record<string, Parts>>;
  readonly type?: Parts;
  readonly types?: readonly Parts[];
}

/** io-ts goes by `_tag` alone here, whatever has been done to the codec. */
function valuesOf({ _tag = '', props, type, types }: Parts, key: string): Value[] {
  if (_tag === 'InterfaceType') return props![key]?._tag === 'LiteralType' ? [props![key].value!] : [];
  if (/^(Union|Intersection)Type$/.test(_tag)) {
    const lists = types!.map((part) => valuesOf(part, key)).filter((list) => list.length > 0);
    if (_tag === 'UnionType') return lists.length === types!.length ? lists.flat() : [];
    return lists[0]?.filter((value) => lists.every((list) => list.includes(value))) ?? [];
  }
  return /^(Exact|Refinement|Readonly|Recursive)Type$/.test(_tag) ? valuesOf(type!, key) : [];
}

/** Reads by looking ahead for the tag, so that only one variant is read, and only its errors are reported. */
export function byTag(
  tag: Tag,
  variants: readonly Converter<unknown>[],
  resolver: Resolver,
): Converter<unknown>['read'] {
  const { naming, ignoreCase } = resolver.settings;
  const name = naming(tag.key);
  const values = resolver.resolve(enumeration([...tag.variants.keys()]));
  return (reader) => {
    const mark = reader.mark();
    // A variant that runs its own functions has the declared name on the wire.
    const value = reader.seekMember([name, tag.key], ignoreCase) ? reader.attempt(values) : undefined;
    if (value === undefined) return reader.fail('missing_member', "The union's tag is missing", { path: [name] });
    const index = value.ok ? tag.variants.get(value.accept())! : value.raise('Unknown tag: ', 'unknown_variant');
    reader.rewind(mark);
    return variants[index]!.read(reader);
  };
}
