import {
  kindsOf,
  modelError,
  type AnyModel,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Model,
  type Reader,
  type Resolver,
  type Shape,
} from '@wirefit/contract';
import { byShape, isUnknownVariant, UnknownVariant } from '@wirefit/discriminated-union';
import type { Head } from '../metadata/head.js';
import { checkKeptText } from '../metadata/kept-text.js';
import { infosIn, namesFor, withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import { wireModel, type Wire } from '../wire/wire.js';
import { namedInfos, NamedVariants, remember } from './named-variants.js';
import { unionWithReferences } from './union-references.js';

/** How `polymorphic` treats a type name that is missing, or that no variant has. */
export interface PolymorphicOptions {
  /** The declared class, if it is not abstract. An object without a name is one, and `'auto'` writes it without. */
  readonly base?: AnyModel;
  /** What to do with a name that no variant has: fail, or keep the object whole as an `UnknownVariant`. */
  readonly unknown?: 'error' | 'keep';
}

type Models<Variants extends readonly AnyModel[], Options> =
  Variants[number] | (Options extends { readonly base: infer Base extends AnyModel } ? Base : never);
type InputOf<M> = M extends AnyModel ? InferInput<M> : never;
type Kept<Options> = 'keep' extends Options['unknown' & keyof Options] ? UnknownVariant : never;

/**
 * A place whose declared .NET type is a base class or an interface. The type's name in the input selects one of these
 * models, which the preset's `types` must list. Writing goes by a value's class, its `typeLabel` or its properties.
 */
export function polymorphic<const Variants extends readonly AnyModel[], const Options extends PolymorphicOptions = {}>(
  variants: Variants,
  options?: Options,
): Model<
  Infer<Models<Variants, Options>> | NoInfer<Kept<Options>>,
  InputOf<Models<Variants, Options>> | NoInfer<Kept<Options>>,
  InferNeeds<Models<Variants, Options>>
> {
  const { base, unknown = 'error' } = options ?? {};
  const model: AnyModel = wireModel('polymorphic', (wire, resolver) => {
    if (unknown !== 'error' && unknown !== 'keep') {
      throw modelError('The option `unknown` of polymorphic() is not valid', "Use 'keep' or 'error'.");
    }
    return bindPolymorphic(wire, resolver, { model, base, variants, keep: unknown === 'keep' });
  });
  return model as never;
}

interface Declaration {
  readonly model: AnyModel;
  readonly base: AnyModel | undefined;
  readonly variants: readonly AnyModel[];
  readonly keep: boolean;
}

const ANY_OBJECT: Shape = { type: 'object', members: [], rest: { type: 'any' } };

const kept: Erased = {
  shape: ANY_OBJECT,
  read: (reader) => reader.readRaw(),
  write: (writer, value) => writer.writeRaw((value as UnknownVariant).raw),
};

function bindPolymorphic(wire: Wire, resolver: Resolver, declaration: Declaration): Erased {
  const { model, keep } = declaration;
  const models = [...new Set([declaration.base ?? [], declaration.variants].flat())];
  const variants = models.map((variant) => resolver.resolve(variant) as Erased);
  const base = declaration.base && variants[0];
  const shaped = byShape(models).bind(resolver) as Erased;
  const named = new NamedVariants(wire, variants);
  const namesObjects = wire.typeNameHandling !== 'none' && wire.typeNameHandling !== 'arrays';

  function read(reader: Reader, { type }: Head): unknown {
    if (type !== undefined) {
      const chosen = named.select(type.value);
      if (chosen) return remember(chosen.variant.read(reader), chosen.type);
      if (keep) return new UnknownVariant(type.value, reader.readRaw());
      named.refuse(
        reader,
        type,
        "Add a variant or an alias for it, or pass `{ unknown: 'keep' }` to keep such values.",
      );
    }
    // Where the wire has no names, the members are all there is to go by.
    if (!namesObjects || reader.peek() !== 'object' || reader.peekNames().includes('$values'))
      return shaped.read(reader);
    if (base) return remember(base.read(reader), named.find(({ variant }) => variant === base)?.type ?? '');
    return reader.fail('missing_member', "The object's type is missing", {
      at: reader.position,
      path: [wire.typeTag],
      hint: `It is one of ${named.list()}. If the declared class is not abstract, give it as \`base\`.`,
    });
  }

  return resolver.settle(() => {
    variants.forEach((variant, index) => checkNamed(variant, declaration.variants.indexOf(models[index]!)));
    const infos = variants.flatMap(({ shape }) => infosIn(shape));
    const declared = base ? namedInfos(base) : [];
    const names = namesFor(infos, wire);
    const info: ModelInfo = {
      model,
      role: 'polymorphic',
      listed: undefined,
      inner: infos,
      parts: [],
      names,
      base: declared[0],
    };
    const shapes = [...variants.map(({ shape }) => shape), ...(keep ? [ANY_OBJECT] : [])];
    const choice = unionWithReferences(wire, {
      infos,
      declared: () => declared,
      read,
      write(writer, value) {
        if (keep && isUnknownVariant(value)) checkKeptText(writer, wire, value.raw);
        const variant = keep && isUnknownVariant(value) ? kept : named.pick(writer, value);
        if (variant) writer.writeVariant(variant, variant, value);
        else shaped.write(writer, value);
      },
    });
    return {
      ...choice,
      shape: withInfo({ type: 'union', variants: shapes }, info),
      match: (value) => (isUnknownVariant(value) ? Number(keep) : (shaped.match?.(value) ?? 1)),
    };
  });
}

function checkNamed(variant: Erased, index: number): void {
  if (namedInfos(variant).length > 0 || !kindsOf(variant.shape).has('object')) return;
  throw modelError(
    `In polymorphic(), ${index < 0 ? 'the base' : `variant ${index}`} is not a known type`,
    'Use a serializer made with jsonNet() or wcf(), and list the model in its `types` with knownType().',
  );
}
