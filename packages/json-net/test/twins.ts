import {
  isPlainObject,
  mapConverter,
  setProperty,
  wrongType,
  type Converter,
  type Model,
  type Reader,
  type Rest,
  type Writer,
} from '@wirefit/contract';

// Collections as a third party would write them, against the contract alone.

export type Any = Model<any, any>;

function readItems(reader: Reader, item: Converter<unknown>): unknown[] {
  const items: unknown[] = [];
  for (reader.beginArray(); reader.nextItem();) items.push(item.read(reader));
  return items;
}

function writeItems(writer: Writer, item: Converter<unknown>, items: Iterable<unknown>): void {
  writer.beginArray();
  for (const value of items) item.write(writer, value);
  writer.endArray();
}

/** The least that a list can be: it has no `match`. */
export function list(model: Any): Any {
  return {
    bind(resolver) {
      const item = resolver.resolve(model);
      return {
        shape: { type: 'array', items: item.shape },
        read: (reader) => readItems(reader, item),
        write: (writer, items) =>
          writeItems(writer, item, Array.isArray(items) ? items : wrongType(writer, 'an array', items)),
      };
    },
  };
}

export function loopSet(model: Any): Any {
  return {
    bind(resolver) {
      const item = resolver.resolve(model);
      return {
        shape: { type: 'array', items: item.shape },
        read: (reader) => new Set(readItems(reader, item)),
        write: (writer, items) =>
          writeItems(writer, item, items instanceof Set ? items : wrongType(writer, 'a Set', items)),
        match: (value) => Number(value instanceof Set),
      };
    },
  };
}

export function mappedSet(model: Any): Any {
  const items = list(model);
  return {
    bind: (resolver) =>
      mapConverter<unknown[], unknown[], Set<unknown>>(resolver.resolve(items), {
        read: (values) => new Set(values),
        write: (values) => [...values],
        match: (value) => Number(value instanceof Set),
      }),
  };
}

export function pair(model: Any): Any {
  return {
    bind(resolver) {
      const item = resolver.resolve(model);
      return {
        shape: { type: 'tuple', items: [item.shape, item.shape], required: 2 },
        read: (reader) => readItems(reader, item),
        write: (writer, items) => writeItems(writer, item, items),
        match: (value) => Number(Array.isArray(value) && value.length === 2),
      };
    },
  };
}

function readEntries(reader: Reader, item: Converter<unknown>): [string, unknown][] {
  const entries: [string, unknown][] = [];
  reader.beginObject();
  for (let name = reader.nextName(); name !== undefined; name = reader.nextName()) {
    entries.push([name, item.read(reader)]);
  }
  return entries;
}

export function loopRecord(model: Any): Any {
  return {
    bind(resolver) {
      const item = resolver.resolve(model);
      return {
        shape: { type: 'object', members: [], rest: item.shape },
        read: (reader) => Object.fromEntries(readEntries(reader, item)),
        write(writer, object) {
          writer.beginObject();
          for (const [name, value] of Object.entries(object)) {
            writer.writeName(name);
            item.write(writer, value);
          }
          writer.endObject();
        },
        match: (value) => Number(isPlainObject(value)),
      };
    },
  };
}

/** A `Map` with integer keys. */
export function loopMap(model: Any): Any {
  return {
    bind(resolver) {
      const item = resolver.resolve(model);
      return {
        shape: { type: 'object', members: [], rest: item.shape, restNames: { type: 'integer' } },
        read: (reader) => new Map(readEntries(reader, item).map(([name, value]) => [Number(name), value])),
        write(writer, entries) {
          writer.beginObject();
          for (const [key, value] of entries) writer.writeMember(String(key), item, value);
          writer.endObject();
        },
        match: (value) => Number(value instanceof Map),
      };
    },
  };
}

export function membersRecord(model: Any, blank: () => object = () => ({})): Any {
  return {
    bind(resolver) {
      const converter = resolver.resolve(model);
      const rest: Rest<object, object> = {
        part: 'rest',
        converter,
        read(entries) {
          const object = blank();
          for (const [name, value] of entries) setProperty(object, name, value);
          return object;
        },
        write(writer, object) {
          for (const [name, value] of Object.entries(object)) writer.writeMember(name, converter, value);
        },
      };
      return resolver.object(rest);
    },
  };
}

/** A wrapper that passes on the shape of what it wraps. */
export function passing(model: Any): Any {
  return {
    bind(resolver) {
      const inner = resolver.resolve(model);
      return { shape: inner.shape, read: (reader) => inner.read(reader), write: (to, value) => inner.write(to, value) };
    },
  };
}
