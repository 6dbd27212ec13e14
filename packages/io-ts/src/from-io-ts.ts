import { describeValue, modelError, wrongType, type Model } from '@wirefit/contract';
import * as w from '@wirefit/core';
import type * as t from 'io-ts';
import { nameOf, structureOf, type Codec, type Erased } from './codecs.js';
import { recordModel, tupleModel } from './collections.js';
import { objectModel } from './objects.js';
import { opaqueModel } from './opaque.js';
import { distribute, propertiesOf } from './properties.js';
import { unionModel } from './unions.js';

/** One model for each codec, which ends recursion and lets a factory pick out a codec wherever it is used. */
const models = /* @__PURE__ */ new WeakMap<Codec, Erased>();

/**
 * An io-ts codec as a model that decodes and encodes. Its structural combinators become wirefit's own, so naming
 * policies, factories and located errors reach inside. Custom and piped codecs run their own functions on what `json()`
 * reads. A codec always gives the same model, so `override(fromIoTs(codec), …)` finds it inside other codecs too.
 */
export function fromIoTs<A, O>(codec: t.Type<A, O>): Model<A> {
  return modelOf(codec as Codec) as Model<A>;
}

function modelOf(codec: Codec): Erased {
  if (typeof codec?.validate !== 'function' || typeof codec.encode !== 'function') {
    const hint = 'For a schema of zod, valibot or arktype, use fromStandard().';
    throw modelError(`Expected an io-ts codec, found ${describeValue(codec)}`, hint);
  }
  let model = models.get(codec);
  if (model === undefined) {
    let translated: Erased | undefined;
    // Not before binding, since a recursive codec may refer to one that is declared further down.
    model = { kind: 'io-ts', bind: (resolver) => resolver.resolve((translated ??= translate(codec) as Erased)) };
    models.set(codec, model);
  }
  return model;
}

function translate(codec: Codec): w.AnyModel {
  const structure = structureOf(codec);
  switch (structure._tag) {
    case 'StringType':
      return w.string();
    case 'NumberType':
      return w.number();
    case 'BigIntType':
      return bigInteger;
    case 'BooleanType':
      return w.boolean();
    case 'NullType':
      return w.literal(null);
    case 'LiteralType':
      return w.literal(structure.value);
    case 'KeyofType': {
      const keys = Object.keys(structure.keys);
      return keys.length > 0 ? w.enumeration(keys) : opaqueModel(codec);
    }
    case 'UnknownType':
      return w.json();
    case 'AnyArrayType':
      return w.array(w.json());
    case 'AnyDictionaryType':
      return w.record(w.json());
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return w.array(modelOf(structure.type));
    case 'TupleType':
      return tupleModel(structure.types, modelOf);
    case 'DictionaryType':
      return recordModel(structure.domain, structure.codomain, modelOf) ?? opaqueModel(codec);
    case 'ReadonlyType':
    case 'RecursiveType':
      return modelOf(structure.type);
    case 'RefinementType':
      return w.refine(modelOf(structure.type), structure.predicate, `Expected ${nameOf(codec)}`);
    case 'UnionType':
      return unionModel(codec, structure.types, modelOf) ?? opaqueModel(codec);
    case 'InterfaceType':
    case 'PartialType':
    case 'ExactType':
    case 'IntersectionType': {
      const properties = propertiesOf(codec);
      if (properties !== undefined) return objectModel(properties, modelOf);
      const union = distribute(codec);
      return union === undefined ? opaqueModel(codec) : modelOf(union);
    }
    default:
      return opaqueModel(codec);
  }
}

/** `JSON.parse` never gives `t.bigint` anything to accept. Here it is a bare integer, of any size. */
const bigInteger: Model<bigint> = {
  kind: 'bigint',
  bind: () => ({
    shape: { type: 'integer' },
    read(reader) {
      const digits = /^(-?\d+)(?:\.0+)?$/.exec(reader.readNumberText())?.[1];
      return digits === undefined
        ? reader.fail('wrong_value', 'Expected an integer in plain digits, found another number')
        : BigInt(digits);
    },
    write: (writer, value) =>
      writer.writeNumberText(typeof value === 'bigint' ? String(value) : wrongType(writer, 'a bigint', value)),
    match: (value) => Number(typeof value === 'bigint'),
  }),
};
