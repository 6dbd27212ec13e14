import {
  isBuiltIn,
  isPlainObject,
  kindsOf,
  mapConverter,
  wrongType,
  type AnyModel,
  type Context,
  type FailureDetails,
  type Members,
  type Reader,
  type Resolver,
} from '@wirefit/contract';
import { array, string } from '@wirefit/core';
import type { Erased } from '../info/model-info.js';
import { classMatchedBy } from '../info/value-class.js';
import { withoutProxy } from '../metadata/intercept.js';

interface Pair {
  readonly Key: unknown;
  readonly Value: unknown;
}

interface CoreDictionary extends AnyModel {
  readonly key?: AnyModel;
  readonly value: AnyModel;
}

/**
 * Whether a model is `record` or `map`. They publish the models of their keys and values, which lets a key be an object
 * on this wire. Any other dictionary goes by its shape.
 */
export function isCoreDictionary(model: AnyModel, resolver: Resolver): model is CoreDictionary {
  const { kind, key, value } = model as Partial<CoreDictionary>;
  if (typeof value?.bind !== 'function') return false;
  // A map is not bound to ask for its class, since that refuses keys which cannot be names.
  if (kind === 'map') return typeof key?.bind === 'function';
  return kind === 'record' && classMatchedBy(model.bind(resolver)) === 'Object';
}

/** A `record` or a `map` as `[{"Key":…,"Value":…}]`, where a key can be any value. */
export function keyValuePairs(model: CoreDictionary, resolver: Resolver, next: () => Erased): Erased {
  const { key = string(), value } = model;
  const isMap = model.kind === 'map';
  const keys = resolver.resolve(key);
  const field = (name: string, converter: Erased | typeof keys): { key: string; members: Members } => ({
    key: name,
    members: { part: 'field', name, converter },
  });
  const pair = resolver.object<Pair, Pair>({
    part: 'group',
    properties: [field('Key', keys), field('Value', resolver.resolve(value))],
  });
  const isOwn = (given: unknown): boolean => (isMap ? isBuiltIn(given, Map) : isPlainObject(given));
  const pairs = mapConverter<Pair[], readonly Pair[], unknown>(resolver.resolve(array({ bind: () => pair })), {
    read: (items, reader) => (isMap ? toMap(items, reader) : Object.fromEntries(toMap(items, reader))),
    write(given, writer) {
      if (!isOwn(given)) wrongType(writer, isMap ? 'a Map' : 'an object', given);
      const entries = isMap ? [...(given as Map<unknown, unknown>)] : Object.entries(given as object);
      return entries.map(([Key, Value]: [unknown, unknown]) => ({ Key, Value }));
    },
    match: (given) => Number(isOwn(given)),
  });
  // Flattened, its keys are the names of members, on this wire as on any other.
  return resolver.settle(() => {
    const kinds = kindsOf(keys.shape);
    const canBeNames = kinds.has('string') || kinds.has('number') || kinds.has('boolean');
    return {
      ...pairs,
      read: (reader) => pairs.read(withoutProxy(reader)),
      write: (writer, given) => pairs.write(withoutProxy(writer), given),
      members: canBeNames ? next().members : undefined,
    };
  });
}

function toMap(pairs: readonly Pair[], reader: Reader): Map<unknown, unknown> {
  const entries = new Map<unknown, unknown>();
  pairs.forEach(({ Key, Value }, index) => {
    if (entries.has(Key)) repeatedKey(reader, { path: [index] });
    entries.set(Key, Value);
  });
  return entries;
}

export function repeatedKey(context: Context, where: Pick<FailureDetails, 'at' | 'path'>): never {
  return context.fail('duplicate_member', 'The dictionary already has this key', {
    ...where,
    hint: 'Remove one pair.',
  });
}
