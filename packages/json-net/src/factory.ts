import type { AnyModel, Converter, ConverterFactory, Resolver } from '@wirefit/contract';
import { collectionWithMetadata } from './containers/collection.js';
import { guardKeptText } from './metadata/kept-text.js';
import type { Erased } from './info/model-info.js';
import { objectWithMetadata } from './containers/object.js';
import { wrapperWithMetadata } from './containers/wrapper.js';
import { declaredUnion } from './unions/declared-union.js';
import { byteArray, keyValuePairs } from './containers/wcf-collections.js';
import { isWireModel, type Wire } from './wire/wire.js';

const PRESET = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.preset');

/** The one factory of a preset. */
export function factoryFor(wire: Wire): ConverterFactory<never> {
  function dotNet(model: AnyModel, resolver: Resolver, next: () => Erased): Converter<unknown, never> | undefined {
    // The preset of a scope or a derived serializer takes the place of the one around it.
    if (resolver.settings.converters.find((factory) => PRESET in factory) !== (dotNet as unknown)) return undefined;
    return convert(wire, model, resolver, isWireModel(model) ? () => model.bindFor(wire, resolver) : next);
  }
  return Object.assign(dotNet, { [PRESET]: true }) as ConverterFactory<never>;
}

function convert(wire: Wire, model: AnyModel, resolver: Resolver, next: () => Erased): Erased {
  if (wire.metadata === 'ignore') return next();
  const wcf = wire.format === 'wcf';
  /** For a model that writes no metadata itself. It needs a model only to carry its name. */
  const plain = (converter: Erased): Erased =>
    wire.types.has(model) ? wrapperWithMetadata(wire, model, converter, resolver) : converter;
  switch (model.kind) {
    case 'object':
      return objectWithMetadata(wire, model, next(), resolver);
    case 'record':
    case 'map':
      if (!wcf) return objectWithMetadata(wire, model, next(), resolver);
      return plain(wire.dictionaries === 'pairs' ? keyValuePairs(model, resolver, next) : next());
    case 'array':
    case 'tuple':
      return wcf ? plain(next()) : collectionWithMetadata(wire, model, next(), resolver);
    case 'bytes':
      return wcf ? plain(byteArray(resolver)) : collectionWithMetadata(wire, model, next(), resolver);
    case 'instance':
    case 'transform':
    case 'set':
      return wrapperWithMetadata(wire, model, next(), resolver);
    case 'tagged':
    case 'byShape':
      return plain(declaredUnion(wire, model, resolver, next));
    case 'raw':
      return plain(guardKeptText(wire, next()));
    default:
      return plain(next());
  }
}
