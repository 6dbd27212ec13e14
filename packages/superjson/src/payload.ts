import type { Converter, Model, Reader, Resolver, Writer } from '@wirefit/contract';
import { json, type JsonInput } from '@wirefit/core';
import { SuperJSON, type SuperJSONResult } from 'superjson';

/**
 * A superjson envelope, `{"json":…,"meta":…}`, as the value that it stands for. Pass the instance that has your
 * registrations: the default is a fresh one. `T` is taken on trust, as by `superjson.parse`.
 */
export function superjsonPayload<T = unknown>(
  instance: Pick<SuperJSON, 'serialize' | 'deserialize'> = new SuperJSON(),
): Model<NoInfer<T>> {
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
      const anything = resolver.resolve(json());
      const inner = envelopeOf(resolver, anything);
      return {
        shape: inner.shape,
        read(reader) {
          const at = reader.position;
          const packed = inner.read(reader);
          const value = unpack(packed, reader);
          if (packed.meta === undefined || !holdsInvalidDate(value)) return value;
          const hint = 'superjson writes a Date as an ISO 8601 string.';
          return reader.fail('wrong_value', 'A value that is annotated as a Date is not one', {
            at,
            path: ['json'],
            hint,
          });
        },
        write(writer, value) {
          const packed = pack(value, writer);
          if (writer.editing) writeHalves(writer, packed, inner, anything);
          else inner.write(writer, packed);
        },
      };
    },
  };
}

/** It is made of converters and not of models, since a preset would give an `object` or a `record` its own wire form. */
function envelopeOf(resolver: Resolver, anything: Converter<unknown, JsonInput>): Converter<SuperJSONResult> {
  const annotations: Converter<unknown, JsonInput> = {
    shape: { type: 'union', variants: [{ type: 'object', members: [], rest: { type: 'any' } }, { type: 'null' }] },
    read(reader) {
      // A sender that declares the envelope as a class writes null where there are no annotations.
      if (reader.peek() === 'null') return reader.readNull() ?? undefined;
      return Object.fromEntries(reader.readMembers(() => anything.read(reader)));
    },
    write: (writer, value) => anything.write(writer, value),
  };
  return resolver.object({
    part: 'group',
    properties: [
      { key: 'json', members: { part: 'field', name: 'json', converter: anything } },
      { key: 'meta', members: { part: 'field', name: 'meta', converter: annotations, optional: true } },
    ],
  });
}

/**
 * The annotations are paths into the data, and the source's may be spelled in another version's way. So where there are
 * any, each content is a variant of its own: an edit writes both halves afresh, and keeps only the envelope.
 */
function writeHalves(
  writer: Writer,
  packed: SuperJSONResult,
  envelope: Converter<SuperJSONResult>,
  anything: Converter<unknown, JsonInput>,
): void {
  const variant = packed.meta === undefined ? 'plain' : writer.capture(envelope, packed);
  writer.beginObject();
  for (const name of ['json', 'meta'] as const) {
    if (packed[name] === undefined) continue;
    writer.writeName(name);
    writer.writeVariant(variant, anything, packed[name] as JsonInput);
  }
  writer.endObject();
}

/** superjson makes an Invalid Date of whatever it cannot parse, and could not serialize that again. */
function holdsInvalidDate(root: unknown): boolean {
  const values = new Set([root]);
  for (const value of values) {
    if (value instanceof Date && Number.isNaN(value.getTime())) return true;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    for (const child of value instanceof Map || value instanceof Set ? value : Object.values(value)) values.add(child);
  }
  return false;
}
