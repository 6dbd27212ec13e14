import {
  isBuiltIn,
  kindsOf,
  mapConverter,
  modelError,
  wrongType,
  type Converter,
  type Model,
  type Reader,
} from '@wirefit/contract';
import type { TextReader } from '../read/reader.js';
import { Source } from '../text/source.js';
import type { TextWriter } from '../write/writer.js';
import { array } from './array.js';
import { withChecks } from './with-checks.js';

/** A JSON array as a `Set`. An item that is there twice is an error, since the set would lose it. */
export function set<T, Input, Needs>(item: Model<T, Input, Needs>): Model<Set<T>, ReadonlySet<Input>, Needs> {
  const list = array(item);
  return {
    kind: 'set',
    bind(resolver) {
      const inner = resolver.resolve(list);
      return mapConverter<T[], readonly Input[], Set<T>, ReadonlySet<Input>>(inner, {
        shape: withChecks(inner.shape, holdsPrimitives(resolver.resolve(item)) ? { uniqueItems: true } : {}),
        read(items, reader) {
          const values = new Set<T>();
          const repeated = items.findIndex((value) => values.size === values.add(value).size);
          if (repeated < 0) return values;
          return reader.fail('wrong_value', 'The set already has this item', {
            path: [repeated],
            hint: 'Use array() to keep repeats.',
          });
        },
        write: (values, writer) =>
          isBuiltIn(values, Set) ? [...(values as Set<Input>)] : wrongType(writer, 'a Set', values),
        match: (values) => Number(isBuiltIn(values, Set)),
      });
    },
  };
}

/** Only then are a set's items different on the wire too. It can hold two equal dates, or decimals. */
function holdsPrimitives({ shape, match }: Converter<unknown, never>): boolean {
  if (!/^(string|number|integer|boolean)$/.test(shape.type)) return shape.type === 'enum';
  return ['', 0, 0n, true].some((primitive) => match?.(primitive));
}

/**
 * A list that may arrive as its only item, as from PowerShell or from converted XML. It is written as an array, unless
 * `writeLone` asks for the sender's habit.
 */
export function oneOrMany<T, Input, Needs>(
  item: Model<T, Input, Needs>,
  options: { readonly writeLone?: boolean } = {},
): Model<T[], readonly Input[], Needs> {
  const list = array(item);
  return {
    kind: 'oneOrMany',
    bind(resolver) {
      const one = resolver.resolve(item);
      const many = resolver.resolve(list);
      return resolver.settle(() => {
        if (options.writeLone && kindsOf(one.shape).has('array')) {
          throw modelError('A lone item that is an array would be read back as the list', 'Leave out `writeLone`.');
        }
        return {
          shape: { type: 'union', variants: [many.shape, one.shape] },
          read: (reader) => (reader.peek() === 'array' ? many.read(reader) : [one.read(reader)]),
          write(writer, items) {
            const lone = options.writeLone && Array.isArray(items) && items.length === 1 && items[0] !== null;
            const { trace, length: start } = writer as TextWriter;
            if (lone && trace === undefined) return one.write(writer, items[0] as Input);
            // An edit has to see the list, to keep the form that it arrived in.
            many.write(writer, items);
            if (lone) trace!.flag(start, 'lone');
          },
          match: many.match,
        };
      });
    },
  };
}

/** An object, record or map that may arrive as `[]` when it is empty, as from PHP. It is written as an object. */
export function orEmptyArray<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return {
    kind: 'orEmptyArray',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return resolver.settle(() => {
        const kinds = kindsOf(inner.shape);
        if (!kinds.has('object') || kinds.has('array')) {
          throw modelError(
            'The model in orEmptyArray() is not an object on the wire',
            'Give it an object, a record or a map.',
          );
        }
        return {
          shape: { type: 'union', variants: [inner.shape, { type: 'tuple', items: [], required: 0 }] },
          read: (reader) => asObject(reader as TextReader, (object) => inner.read(object)),
          write: (writer, value) => inner.write(writer, value),
          match: inner.match,
          fill: (reader, target, filler) =>
            asObject(reader as TextReader, (object) => filler.fill(object, inner, target)),
        };
      });
    },
  };
}

function asObject<T>(reader: TextReader, read: (reader: Reader) => T): T {
  if (reader.peek() !== 'array') return read(reader);
  const at = reader.position;
  reader.beginArray();
  if (reader.nextItem()) reader.fail('wrong_type', 'Expected an object or an empty array, found an array with items');
  return reader.readDocument(new Source('{}', undefined, { parent: reader.source, at, lead: undefined }), read);
}
