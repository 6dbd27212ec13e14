// `array`, `tuple`, `set` and `record` as an outside author would write them. This file imports only the contract.
import {
  isPlainObject,
  mapConverter,
  setProperty,
  wrongType,
  type Converter,
  type ConverterFactory,
  type Model,
  type Reader,
  type Resolver,
  type Writer,
} from '@wirefit/contract';

/** The ways through a container that the contract offers. */
interface Loops {
  readItems(reader: Reader, read: (index: number) => unknown, length?: number): unknown[];
  readMembers(reader: Reader, read: () => unknown): Map<string, unknown>;
  writeItems(writer: Writer, items: unknown[], at: (index: number) => Converter<any>, cycles?: 'error' | 'omit'): void;
  writeMembers(writer: Writer, object: object, inner: Converter<any>, cycles: 'error' | 'omit'): void;
}

/** With the methods that list every issue, and that know a cycle at once. */
const whole: Loops = {
  readItems: (reader, read, length) => reader.readItems(read, length === undefined ? {} : { min: length, max: length }),
  readMembers: (reader, read) => reader.readMembers(read),
  writeItems(writer, items, at, cycles) {
    writer.beginArray(items);
    for (const [i, item] of items.entries()) writer.writeItem(at(i), item, cycles);
    writer.endArray();
  },
  writeMembers(writer, object, inner, cycles) {
    writer.beginObject(object);
    for (const [name, value] of Object.entries(object)) writer.writeMember(name, inner, value, cycles);
    writer.endObject();
  },
};

/** A step at a time, telling the engine nothing. */
const stepwise: Loops = {
  readItems(reader, read, length) {
    const items: any[] = [];
    for (reader.beginArray(); reader.nextItem();)
      items.push(items.length === length ? reader.skip() : read(items.length));
    if (length !== undefined && items.length !== length) reader.fail('wrong_value', `Expected ${length} items`);
    return items;
  },
  readMembers(reader, read) {
    const members = new Map();
    reader.beginObject();
    for (let name; (name = reader.nextName()) !== undefined;) members.set(name, read());
    return members;
  },
  writeItems(writer, items, at) {
    writer.beginArray();
    for (const [i, item] of items.entries()) at(i).write(writer, item);
    writer.endArray();
  },
  writeMembers(writer, object, inner) {
    writer.beginObject();
    for (const [name, value] of Object.entries(object)) {
      writer.writeName(name);
      inner.write(writer, value);
    }
    writer.endObject();
  },
};

function array(loops: Loops, resolver: Resolver, item: Model<any>): Converter<any[]> {
  const inner = resolver.resolve(item);
  return {
    shape: { type: 'array', items: inner.shape },
    read(reader) {
      const items = reader.announce<unknown[]>([]);
      for (const value of loops.readItems(reader, () => inner.read(reader))) items.push(value);
      return items;
    },
    write(writer, items) {
      if (!Array.isArray(items)) wrongType(writer, 'an array', items);
      loops.writeItems(writer, items, () => inner, resolver.settings.cycles);
    },
    match: (items) => Number(Array.isArray(items)),
  };
}

function tuple(loops: Loops, resolver: Resolver, models: readonly Model<any>[]): Converter<any[]> {
  const cells = models.map((model) => resolver.resolve(model));
  const { length } = cells;
  return {
    shape: { type: 'tuple', items: cells.map(({ shape }) => shape), required: length },
    read: (reader) => loops.readItems(reader, (i) => cells[i]!.read(reader), length),
    write(writer, items) {
      if (!Array.isArray(items)) wrongType(writer, 'an array', items);
      if (items.length !== length)
        writer.fail('wrong_value', `Expected ${length} ${length === 1 ? 'item' : 'items'}, found ${items.length}`);
      loops.writeItems(writer, items, (i) => cells[i]!);
    },
    match: (items) => Number(Array.isArray(items) && items.length === length),
  };
}

function set(loops: Loops, resolver: Resolver, item: Model<any>): Converter<Set<any>> {
  return mapConverter(array(loops, resolver, item), {
    read(items, reader) {
      const repeated = items.findIndex((value, i) => items.indexOf(value) < i);
      if (repeated < 0) return new Set(items);
      const hint = 'Use array() to keep repeats.';
      return reader.fail('wrong_value', 'The set already has this item', { path: [repeated], hint });
    },
    write: (values, writer) => (values instanceof Set ? [...values] : wrongType(writer, 'a Set', values)),
    match: (values) => Number(values instanceof Set),
  });
}

function record(loops: Loops, resolver: Resolver, value: Model<any>): Converter<any> {
  const inner = resolver.resolve(value);
  const { cycles } = resolver.settings;
  const checked = (writer: Writer, object: unknown) =>
    isPlainObject(object) ? object : wrongType(writer, 'an object', object);
  return {
    shape: { type: 'object', members: [], rest: inner.shape },
    read(reader) {
      const object = reader.announce({});
      for (const [name, item] of loops.readMembers(reader, () => inner.read(reader))) setProperty(object, name, item);
      return object;
    },
    write: (writer, object) => loops.writeMembers(writer, checked(writer, object), inner, cycles),
    members: {
      part: 'rest',
      converter: inner,
      read: (entries) => Object.fromEntries(entries),
      write(writer, object) {
        for (const [name, item] of Object.entries(checked(writer, object)))
          writer.writeMember(name, inner, item, cycles);
      },
    },
    match: (object) => (isPlainObject(object) ? Object.keys(object).length + 0.75 : 0),
  };
}

/** A tuple and a set do not show what they were made from, so a test that wants their twins says it here. */
export function madeFrom<M extends object>(model: M, parts: unknown): M {
  return Object.assign(model, { parts });
}

function twinsWith(loops: Loops): ConverterFactory<never> {
  return (model: any, resolver): Converter<any> | undefined => {
    if (model.kind === 'array') return array(loops, resolver, model.item);
    if (model.kind === 'record') return record(loops, resolver, model.value);
    if (model.kind === 'tuple' && model.parts) return tuple(loops, resolver, model.parts);
    if (model.kind === 'set' && model.parts) return set(loops, resolver, model.parts);
    return undefined;
  };
}

/** Factories that put a twin in the place of each of those models. */
export const TWINS = { whole: twinsWith(whole), stepwise: twinsWith(stepwise) };
