import type { Model, Reader, Writer } from '@wirefit/contract';
import { json, named, object, optional, record } from '@wirefit/core';
import { SuperJSON, type SuperJSONResult } from 'superjson';

/**
 * A superjson envelope, `{"json":…,"meta":…}`, as the value that it stands for. Pass the instance that has your
 * registrations: the default is a fresh one. `T` is taken on trust, as by `superjson.parse`.
 */
export function superjsonPayload<T = unknown>(
  instance: Pick<SuperJSON, 'serialize' | 'deserialize'> = new SuperJSON(),
): Model<T> {
  const envelope = object({
    json: named('json', json()),
    meta: named('meta', optional(record(json()))),
  }) as unknown as Model<SuperJSONResult>;

  function unpack(packed: SuperJSONResult, reader: Reader): T {
    try {
      return instance.deserialize<T>(packed, { inPlace: true });
    } catch (cause) {
      const hint = 'Pass an instance with the same registrations as the sender. The exception is in `cause`.';
      return reader.fail('wrong_value', 'superjson cannot apply these annotations', { path: ['meta'], hint, cause });
    }
  }

  function pack(value: T, writer: Writer): SuperJSONResult {
    try {
      return instance.serialize(value);
    } catch (cause) {
      const hint = 'It takes no key named constructor, prototype or __proto__. The exception is in `cause`.';
      return writer.fail('wrong_value', 'superjson cannot serialize this value', { hint, cause });
    }
  }

  return {
    kind: 'superjson',
    bind(resolver) {
      const inner = resolver.resolve(envelope);
      return {
        shape: inner.shape,
        read: (reader) => unpack(inner.read(reader), reader),
        write(writer, value) {
          const packed = pack(value, writer);
          // The annotations are paths into the data, and the source's may be spelled in another version's way. An edit
          // to one half must not be merged with the source's other half, so each content is a variant of its own.
          if (writer.editing) writer.writeVariant(writer.capture(inner, packed), inner, packed);
          else inner.write(writer, packed);
        },
      };
    },
  };
}
