import {
  isPlainObject,
  kindsOf,
  mapConverter,
  wrongType,
  type AnyModel,
  type Members,
  type Reader,
  type Resolver,
} from '@wirefit/contract';
import { array, integer, range, string } from '@wirefit/core';
import type { Erased } from '../info/model-info.js';

interface Pair {
  readonly Key: unknown;
  readonly Value: unknown;
}

/** A `record` or a `map` as `[{"Key":…,"Value":…}]`, where a key can be any value. */
export function keyValuePairs(model: AnyModel, resolver: Resolver, next: () => Erased): Erased {
  const { key = string(), value } = model as AnyModel & { readonly key?: AnyModel; readonly value: AnyModel };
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
  const isOwn = (given: unknown): boolean => (isMap ? given instanceof Map : isPlainObject(given));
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
    return { ...pairs, members: canBeNames ? next().members : undefined };
  });
}

function toMap(pairs: readonly Pair[], reader: Reader): Map<unknown, unknown> {
  const entries = new Map<unknown, unknown>();
  pairs.forEach(({ Key, Value }, index) => {
    if (entries.has(Key)) {
      reader.fail('duplicate_member', 'The dictionary already has this key', {
        path: [index],
        hint: 'Remove one pair.',
      });
    }
    entries.set(Key, Value);
  });
  return entries;
}

/** Bytes as an array of numbers. */
export function byteArray(resolver: Resolver): Erased {
  const numbers = resolver.resolve(array(range(integer(), { min: 0, max: 255 })));
  return mapConverter<number[], readonly number[], unknown>(numbers, {
    read: (items) => Uint8Array.from(items),
    write: (value, writer) => (value instanceof Uint8Array ? [...value] : wrongType(writer, 'a Uint8Array', value)),
    match: (value) => Number(value instanceof Uint8Array),
  });
}
