import { alternatives, type AnyModel, type Members, type Resolver, type Shape } from '@wirefit/contract';
import { settledShape, type Erased } from '../info/model-info.js';
import { classMatchedBy, holdsSet } from '../info/value-class.js';
import { guardHeldIds, takesAnyJson } from '../metadata/held-ids.js';
import { guardKeptText } from '../metadata/kept-text.js';
import { guardSorting } from '../metadata/sorted-output.js';
import { isPreset, type Wire } from '../wire/wire.js';
import { byteArray, isBytes } from './bytes.js';
import { collectionWithMetadata } from './collection.js';
import { loopDictionaryWithMetadata } from './loop-dictionary.js';
import { objectWithMetadata } from './object.js';
import { isDictionary, isMarked, leftPlain, wrapsUnmarked } from './passed-on.js';
import { entriesAsPairs } from './wcf-entry-pairs.js';
import { withListedName, wrapperWithMetadata } from './wrapper.js';

/** Gives a converter the form that its shape has on this wire. It must run inside `resolver.settle`. */
export function inWireForm(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  const sorts = model.kind === 'sortedKeys' || model.kind === 'canonical';
  const converter = withMetadata(wire, model, sorts ? guardSorting(wire, bare) : bare, resolver);
  const mayHoldIds = wire.format === 'jsonNet' && !isObjectModel(model, bare) && takesAnyJson(bare.shape);
  return mayHoldIds ? guardHeldIds(wire, converter) : converter;
}

function withMetadata(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  if (isObjectModel(model, bare)) return objectWithMetadata(wire, model, bare, 'object', resolver);
  const shape = settledShape(bare.shape);
  if (isMarked(shape)) return wrapperWithMetadata(wire, model, bare);
  if (hasFactoriesAhead(resolver) && wrapsUnmarked(model, shape, resolver)) {
    return withListedName(wire, model, leftPlain(bare));
  }
  if (wire.format === 'wcf') return wrapperWithMetadata(wire, model, leftPlain(inWcfForm(wire, model, bare, resolver)));
  if (isDictionary(shape)) {
    return bare.members === undefined
      ? loopDictionaryWithMetadata(wire, model, bare, shape)
      : objectWithMetadata(wire, model, bare, 'dictionary', resolver);
  }
  if (shape.type === 'array') return collectionWithMetadata(wire, model, bare, holdsSet(bare, shape) ? 'set' : 'list');
  if (shape.type === 'tuple') {
    return isRow(model, bare, shape.items.length)
      ? withListedName(wire, model, leftPlain(bare))
      : collectionWithMetadata(wire, model, bare, 'tuple');
  }
  if (isBytes(model, shape)) return collectionWithMetadata(wire, model, bare, 'bytes');
  return wrapperWithMetadata(wire, model, isRaw(model, shape) ? guardKeptText(wire, bare) : bare);
}

/** WCF gives collections no metadata, but spells two of them in its own way. */
function inWcfForm(wire: Wire, model: AnyModel, bare: Erased, resolver: Resolver): Erased {
  const shape = settledShape(bare.shape);
  if (isBytes(model, shape)) return byteArray(resolver);
  return isDictionary(shape) && wire.dictionaries === 'pairs' ? entriesAsPairs(bare, shape, resolver) : bare;
}

function hasFactoriesAhead({ settings }: Resolver): boolean {
  return settings.converters.findIndex(isPreset) > 0;
}

// No shape tells a class from the envelope that `wrapped` writes, kept text from `json()`, or a row from a tuple.
// So these three take the `kind` as a hint, and believe it only where the converter agrees.

function isObjectModel({ kind }: AnyModel, { members, shape }: Erased): boolean {
  if ((kind !== 'object' && kind !== 'closed') || members === undefined || isOnlyCatchAll(members)) return false;
  return alternatives(shape).every(({ type }) => type === 'object');
}

function isOnlyCatchAll(part: Members | undefined): boolean {
  if (part?.part === 'pending') return isOnlyCatchAll(part.target);
  return part?.part === 'mapped' ? isOnlyCatchAll(part.inner) : part?.part === 'rest';
}

function isRaw({ kind }: AnyModel, shape: Shape): boolean {
  return kind === 'raw' && shape.type === 'any';
}

/** A row is an object in memory. On the .NET side it takes a converter, and those write no metadata. */
function isRow({ kind }: AnyModel, bare: Erased, length: number): boolean {
  return kind === 'row' && bare.match !== undefined && classMatchedBy(bare, length) !== 'Array';
}
