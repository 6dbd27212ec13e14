import type { AnyModel, Converter, ConverterFactory, Resolver } from '@wirefit/contract';
import { alsoFromNumbers, isBytes } from './containers/bytes.js';
import { inKeySpelling } from './containers/dictionary-keys.js';
import { leftPlain } from './containers/passed-on.js';
import { isCoreDictionary, keyValuePairs } from './containers/wcf-collections.js';
import { inWireForm } from './containers/wire-form.js';
import { withListedName } from './containers/wrapper.js';
import { isDeclaredUnion, type Erased } from './info/model-info.js';
import { declaredUnion } from './unions/declared-union.js';
import { isPreset, isWireModel, PRESET, type Wire } from './wire/wire.js';

/** The one factory of a preset. */
export function factoryFor(wire: Wire): ConverterFactory<never> {
  /** The converters that this factory has answered with, and the stubs that stand for them inside a recursion. */
  const handled = new WeakSet<object>();

  function dotNet(model: AnyModel, resolver: Resolver, next: () => Erased): Converter<unknown, never> | undefined {
    // The preset of a scope or a derived serializer takes the place of the one around it.
    if (resolver.settings.converters.find(isPreset) !== (dotNet as unknown)) return undefined;
    const bind = isWireModel(model) ? () => model.bindFor(wire, resolver) : next;
    // The model is being bound, so this gives its stub.
    handled.add(resolver.resolve(model));
    const converter = convert(model, resolver, bind);
    handled.add(converter);
    return converter;
  }

  function convert(model: AnyModel, resolver: Resolver, bind: () => Erased): Erased {
    const named = (converter: Erased): Erased =>
      wire.metadata === 'read' && wire.types.has(model)
        ? resolver.settle(() => withListedName(wire, model, converter))
        : converter;
    if (isWireModel(model)) return named(bind());
    if (wire.metadata === 'read' && isDeclaredUnion(model)) return named(declaredUnion(wire, model, resolver, bind));
    if (wire.dictionaries === 'pairs' && isCoreDictionary(model, resolver)) {
      return named(keyValuePairs(model, resolver, bind));
    }
    const bare = bind();
    if (model.kind === 'mapKey') return wire.format === 'wcf' ? bare : resolver.settle(() => inKeySpelling(bare));
    // `lazy` answers with another model's converter. Waiting for its shape would put a second stub on the call stack.
    if (handled.has(bare)) return named(bare);
    return resolver.settle(() => {
      const own = wire.format === 'jsonNet' && isBytes(model, bare.shape) ? alsoFromNumbers(bare, resolver) : bare;
      return wire.metadata === 'read' ? inWireForm(wire, model, own, resolver) : leftPlain(own);
    });
  }

  return Object.assign(dotNet, { [PRESET]: true }) as ConverterFactory<never>;
}
