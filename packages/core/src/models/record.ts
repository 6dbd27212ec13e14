import { setProperty, wrongType, type Model } from '@wirefit/contract';
import { builtInContainer } from '../converters/speed-ups.js';
import { readEntries } from '../read/containers.js';
import type { Scope } from '../resolve/resolver.js';
import { isObject } from '../values/is-object.js';

/**
 * A JSON object with any names, as a plain object. The names are data, so no naming policy touches them. JavaScript
 * puts integer-like keys first: use `map` where their order matters.
 */
export function record<T, Input, Needs>(
  value: Model<T, Input, Needs>,
): Model<Record<string, T>, Readonly<Record<string, Input>>, Needs> & { readonly value: Model<T, Input, Needs> } {
  return recordWithout(undefined, value);
}

/** A record that passes over the members of one name, as a bridged library may. */
export function recordWithout<T, Input, Needs>(
  skipped: string | undefined,
  value: Model<T, Input, Needs>,
): ReturnType<typeof record<T, Input, Needs>> {
  return {
    kind: 'record',
    value,
    bind(resolver) {
      const inner = resolver.resolve(value);
      const dropCycles = resolver.settings.cycles === 'omit';
      const shape = { type: 'object', members: [], rest: inner.shape } as const;
      return builtInContainer<Record<string, T>, Readonly<Record<string, Input>>>(
        (resolver as Scope).bindings.speedUps,
        { kind: 'record', inner, dropsCycles: dropCycles },
        {
          shape,
          read(reader) {
            const object = reader.readsInto(reader.enter(123, 'an object'), {});
            readEntries(reader, (name) =>
              name === skipped ? reader.skip() : setProperty(object, name, inner.read(reader)),
            );
            return object;
          },
          write(writer, object) {
            if (!isObject(object)) writer.refuse('an object', object);
            writer.enter(123, inner, object);
            writer.trace?.shape(shape);
            for (const name of Object.keys(object)) writer.entry(name, inner, object[name]!, dropCycles);
            writer.leave(125);
          },
          members: {
            part: 'rest',
            converter: inner,
            read: (entries) =>
              Object.fromEntries(
                skipped === undefined ? entries : [...entries].filter(([name]) => name !== skipped),
              ) as Record<string, T>,
            write(writer, object) {
              if (!isObject(object)) wrongType(writer, 'an object', object);
              for (const name of Object.keys(object))
                writer.writeMember(name, inner, object[name]!, resolver.settings.cycles);
            },
          },
          // Just short of an object model that declares every property.
          match: (object) => (isObject(object) ? Object.keys(object).length + 0.75 : 0),
        },
      );
    },
  };
}
