import {
  alternatives,
  describeValue,
  isBuiltIn,
  isPlainObject,
  type AnyModel,
  type Model,
  type Reader,
  type Resolver,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import { array, bytes, Decimal, record } from '@wirefit/core';
import { infosIn, isUnion, namesFor, withInfo, type Erased, type ModelInfo } from '../info/model-info.js';
import type { Head } from '../metadata/head.js';
import { double } from '../scalars/double.js';
import { wireModel, type Wire } from '../wire/wire.js';
import { NamedVariants, remember, rememberedType, UNTYPED } from './named-variants.js';
import { unionWithReferences } from './union-references.js';

const ANY_KNOWN: Model<unknown> = /* @__PURE__ */ wireModel('anyKnown', bindAnyKnown);
const LIST = /* @__PURE__ */ array(ANY_KNOWN);
const DICTIONARY = /* @__PURE__ */ record(ANY_KNOWN);

/**
 * A member whose .NET type is `object`. A value with a type name is read by the model that the preset's `types` lists
 * for it. Others are arrays, plain objects and scalars: a bigint for a `long`, and a number for a `double`.
 */
export function anyKnown(): Model<unknown> {
  return ANY_KNOWN;
}

function bindAnyKnown(wire: Wire, resolver: Resolver): Erased {
  const resolve = (model: AnyModel): Erased => resolver.resolve(model) as Erased;
  const [list, dictionary, binary, real] = [resolve(LIST), resolve(DICTIONARY), resolve(bytes()), resolve(double())];
  // WCF's dictionaries are arrays of pairs, but an object without a hint is still an object.
  const objects = wire.format === 'wcf' ? (DICTIONARY.bind(resolver) as Erased) : dictionary;
  // A union is listed only for its name, and its variants are listed themselves.
  const listed = [...wire.types.keys()].filter((model) => !isUnion(model));
  const known = listed.map(resolve);
  const named = new NamedVariants(wire, [...known, list, dictionary, binary]);

  function read(reader: Reader, { type }: Head): unknown {
    if (type !== undefined) {
      const chosen = named.select(type.value) ?? named.refuse(reader, type, 'List it in `types` with knownType().');
      return remember(chosen.variant.read(reader), chosen.type);
    }
    const kind = reader.peek();
    if (kind === 'array' || (kind === 'object' && reader.peekNames().includes('$values'))) {
      return remember(list.read(reader), UNTYPED);
    }
    if (kind === 'object') return remember(objects.read(reader), UNTYPED);
    if (kind !== 'number') return JSON.parse(reader.readRaw().strictText);
    const text = reader.readNumberText();
    if (/^-?\d+$/.test(text)) return BigInt(text);
    // Beyond a double's range, and only there, the digits are kept.
    const value = Number(text);
    return Number.isFinite(value) && (value !== 0 || !/^[^eE]*[1-9]/.test(text)) ? value : new Decimal(text);
  }

  function pick(writer: Writer, value: object): Erased {
    const recalled = named.recall(value);
    if (recalled && (recalled.match?.(value) ?? 1) > 0) return recalled;
    // An empty list would suit every type of list.
    const isGeneric = rememberedType(value) === UNTYPED || (Array.isArray(value) && value.length === 0);
    // Plain data that only resembles a known type is a list or a dictionary. An instance is of its class, faulty or not.
    const isPlain = Array.isArray(value) || isPlainObject(value);
    const suits = (variant: Erased): boolean =>
      (variant.match?.(value) ?? 1) > 0 &&
      (!isPlain || (accountsFor(variant.shape, value) && writer.fits(variant, value)));
    const best = isGeneric ? undefined : named.pick(writer, value, known.filter(suits));
    if (best) return best;
    if (Array.isArray(value)) return list;
    if (isBuiltIn(value, Uint8Array)) return binary;
    return isPlainObject(value) ? objects : unlisted(writer, value);
  }

  return resolver.settle(() => {
    const infos = [...known, list, dictionary, binary].flatMap(({ shape }) => infosIn(shape));
    const names = namesFor(infos, wire);
    const info: ModelInfo = { model: ANY_KNOWN, role: 'anyKnown', listed: undefined, inner: infos, parts: [], names };
    const choice = unionWithReferences(wire, {
      infos: [info, ...infos],
      declared: (value) => (rememberedType(value) === UNTYPED ? undefined : []),
      read,
      write(writer, value) {
        if (value === null) writer.writeNull();
        else if (typeof value === 'string') writer.writeString(value);
        else if (typeof value === 'boolean') writer.writeBoolean(value);
        else if (typeof value === 'number') real.write(writer, value);
        else if (typeof value === 'bigint' || value instanceof Decimal) writer.writeNumberText(value.toString());
        else {
          const variant = typeof value === 'object' ? pick(writer, value) : unlisted(writer, value);
          writer.writeVariant(variant, variant, value);
        }
      },
    });
    return { ...choice, shape: withInfo({ type: 'any' }, info) };
  });
}

/** Whether a type declares every property of a plain object, so that writing the object as one would drop nothing. */
function accountsFor(shape: Shape, value: object): boolean {
  if (!isPlainObject(value)) return true;
  return alternatives(shape).some(
    (form) =>
      form.type === 'object' &&
      (form.rest !== undefined ||
        form.checks?.opaque === true ||
        Object.keys(value).every((key) => value[key] === undefined || declares(shape, form.members, key))),
  );
}

function declares(shape: Shape, members: readonly { readonly keys?: readonly string[] }[], key: string): boolean {
  const fields = infosIn(shape).map(({ model }) => (model as { readonly fields?: object }).fields ?? {});
  return members.some(({ keys }) => keys?.[0] === key) || fields.some((each) => Object.hasOwn(each, key));
}

function unlisted(writer: Writer, value: unknown): never {
  return writer.fail('no_matching_variant', `No known type takes ${describeValue(value)} like this one`, {
    hint: 'List its model in `types` with knownType().',
  });
}
