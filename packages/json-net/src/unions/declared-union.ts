import { alternatives, type AnyModel, type Resolver } from '@wirefit/contract';
import { byShape, isUnknownVariant, type TagKey } from '@wirefit/discriminated-union';
import { peekHead } from '../metadata/head.js';
import { checkKeptText } from '../metadata/kept-text.js';
import { infosIn, namesFor, type Erased } from '../info/model-info.js';
import type { Wire } from '../wire/wire.js';
import { namedInfos, NamedVariants, remember } from './named-variants.js';
import { unionWithReferences } from './union-references.js';

interface UnionModel extends AnyModel {
  readonly variants: readonly AnyModel[];
  readonly key?: TagKey;
}

/**
 * `tagged` or `byShape`. If all its variants are known types it is polymorphic too: a name in the input decides, and
 * the union's own way is for input that has none. A tag that a member rule hides leaves only the names and shapes.
 */
export function declaredUnion(wire: Wire, model: AnyModel, resolver: Resolver, next: () => Erased): Erased {
  const { variants: models, key } = model as UnionModel;
  const variants = models.map((variant) => resolver.resolve(variant) as Erased);
  const tagKey = typeof key === 'string' ? key : key?.[0];
  const allKnown = (): boolean =>
    variants.every((variant) => namedInfos(variant).length > 0 && namedInfos(variant).every(({ listed }) => listed));
  const hasTag = (): boolean => tagKey !== undefined && variants.some((variant) => carries(variant, tagKey));
  const own = resolver.settle(() =>
    tagKey !== undefined && allKnown() && !hasTag() ? (byShape(models).bind(resolver) as Erased) : next(),
  );
  return resolver.settle(() => {
    const infos = variants.flatMap(({ shape }) => infosIn(shape));
    if (infos.length === 0) return own;
    const named = allKnown() ? new NamedVariants(wire, variants) : undefined;
    const tagged = hasTag();
    const names = namesFor(infos, wire);
    const choice = unionWithReferences(wire, {
      infos,
      declared: named && (() => []),
      read(reader, { type }) {
        const chosen = type && named?.select(type.value);
        if (chosen) return remember(chosen.variant.read(reader), chosen.type);
        // With a tag of its own, the union may know the variant as one to keep.
        return type && named && !tagged ? named.refuse(reader, type, 'Add a variant for it.') : own.read(reader);
      },
      write(writer, value) {
        if (isUnknownVariant(value)) checkKeptText(writer, wire, value.raw);
        const variant = tagged ? undefined : named?.pick(writer, value);
        if (variant) writer.writeVariant(variant, variant, value);
        else own.write(writer, value);
      },
    });
    return {
      ...choice,
      shape: own.shape,
      members: own.members,
      match: own.match,
      fill(reader, target, filler) {
        const { id, ref, type } = peekHead(reader, wire, names);
        return (id ?? ref ?? type) ? choice.read(reader) : filler.fill(reader, own, target);
      },
    };
  });
}

/** Whether a variant has the property `key` on this wire. */
function carries({ shape }: Erased, key: string): boolean {
  return alternatives(shape).some(
    (form) => form.type === 'object' && form.members.some(({ keys, skipRead }) => keys?.[0] === key && !skipRead),
  );
}
