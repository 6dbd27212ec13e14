import type { Converter, Resolver, Writer } from '@wirefit/contract';
import type { JsonInput } from '@wirefit/core';
import { eachCopy, isContainer } from '@wirefit/core/engine';

/**
 * Makes a function that writes what `encode` made of a value, in the name of the value's own objects. An edit knows an
 * object by being handed to a converter, and `encode` gives new ones each time.
 */
export function tracingWriter(
  resolver: Resolver,
  anything: Converter<unknown, JsonInput>,
): (writer: Writer, encoded: unknown, value: unknown) => void {
  let writeContent: () => void;
  const standIn = resolver.resolve<unknown, unknown>({
    kind: 'standard schema object',
    bind: () => ({ shape: anything.shape, read: (reader) => anything.read(reader), write: () => writeContent() }),
  });

  return (writer, root, value) => {
    const originals = new Map<unknown, object>();
    eachCopy(root, value, true, (copy, original) => originals.set(copy, original));
    write(root);

    function write(encoded: unknown): void {
      if (!isContainer(encoded) || !originals.has(encoded)) return anything.write(writer, encoded as JsonInput);
      writeContent = () => (Array.isArray(encoded) ? writeItems(encoded) : writeMembers(encoded));
      standIn.write(writer, originals.get(encoded));
    }

    function writeItems(items: readonly unknown[]): void {
      writer.beginArray();
      for (const item of items) write(item);
      writer.endArray();
    }

    function writeMembers(object: object): void {
      writer.beginObject();
      for (const [name, item] of Object.entries(object)) {
        if (item === undefined) continue;
        writer.writeName(name);
        write(item);
      }
      writer.endObject();
    }
  };
}
