import { setProperty, wrongType, type Model } from '@wirefit/contract';
import { builtIn } from '../resolve/built-in.js';
import { isObject } from '../values/is-object.js';
import type { TextWriter } from '../write/writer.js';
import { readEntries, writeEntry } from './entries.js';

/**
 * A JSON object with any names, as a plain object. The names are data, so no naming policy touches them. JavaScript
 * puts integer-like keys first: use `map` where their order matters.
 */
export function record<T, Input, Needs>(
  value: Model<T, Input, Needs>,
): Model<Record<string, T>, Readonly<Record<string, Input>>, Needs> & { readonly value: Model<T, Input, Needs> } {
  return {
    kind: 'record',
    value,
    bind(resolver) {
      const inner = resolver.resolve(value);
      const dropCycles = resolver.settings.cycles === 'omit';
      return builtIn<Record<string, T>, Readonly<Record<string, Input>>>(
        {
          shape: { type: 'object', members: [], rest: inner.shape },
          read: (reader) =>
            readEntries(reader, inner, reader.announce(reader.enter(123, 'an object'), {}), setProperty),
          write(writer, object) {
            if (!isObject(object)) writer.refuse('an object', object);
            writer.enter(123, inner, object);
            for (const name of Object.keys(object)) writeEntry(writer, name, inner, object[name]!, dropCycles);
            writer.leave(125);
          },
          members: {
            part: 'rest',
            converter: inner,
            read: (entries) => Object.fromEntries(entries) as Record<string, T>,
            write(writer, object) {
              if (!isObject(object)) wrongType(writer, 'an object', object);
              for (const name of Object.keys(object)) {
                (writer as TextWriter).claim(name);
                writeEntry(writer as TextWriter, name, inner, object[name]!, dropCycles);
              }
            },
          },
          match: (object) => Number(isObject(object)),
        },
        { kind: 'record' },
      );
    },
  };
}
