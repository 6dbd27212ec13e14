import {
  isPlainObject,
  setProperty,
  type Converter,
  type Members,
  type Property,
  type Rest,
  type Writer,
} from '@wirefit/contract';

// An edit leaves members where the source has them, and adds new ones at the end. A shared object's body has to come
// first in that text, so while a document is edited, members are written in that order and not in the model's.

/** The indexes of a group's properties, in the order that their names had in the source. */
function propertyOrder(properties: readonly Property[], names: readonly unknown[], ignoreCase: boolean): number[] {
  const fold = (name: unknown): unknown => (ignoreCase ? (name as string).toLowerCase() : name);
  const places = new Map(names.map((name, place) => [fold(name), place]));
  const firsts = properties.map(({ members }) =>
    Math.min(names.length, ...namesOf(members).map((name) => places.get(fold(name)) ?? names.length)),
  );
  return properties.map((_, index) => index).sort((a, b) => firsts[a]! - firsts[b]!);
}

function namesOf(part: Members | undefined): readonly string[] {
  switch (part?.part) {
    case 'field':
      return [part.name, ...(part.aliases ?? [])];
    case 'group':
      return part.properties.flatMap(({ members }) => namesOf(members));
    case 'choice':
      return part.options.flatMap(namesOf);
    case 'mapped':
      return namesOf(part.inner);
    case 'pending':
      return namesOf(part.target);
    default:
      return [];
  }
}

/** Writes the entries of a dictionary one by one: those with these keys first, and then any others. */
function inKeyOrder(rest: Rest<unknown, unknown>, keys: readonly unknown[]): Rest<unknown, unknown> {
  return {
    ...rest,
    write(writer, value) {
      const entries = entriesOf(value);
      // Only its own converter knows how to take apart a value that does not hold its entries under their keys.
      if (!keys.some((key) => entries.has(key))) return rest.write(writer, value);
      for (const key of new Set([...keys.filter((each) => entries.has(each)), ...entries.keys()])) {
        const one = value instanceof Map ? new Map([[key, entries.get(key)]]) : {};
        if (!(one instanceof Map)) setProperty(one, key as string, entries.get(key));
        rest.write(writer, one);
      }
    },
  };
}

function entriesOf(value: unknown): ReadonlyMap<unknown, unknown> {
  if (value instanceof Map && value.constructor === Map) return value;
  return new Map(isPlainObject(value) ? Object.entries(value) : []);
}

/** The names of an object's members, or the keys of a dictionary, in the order that sorting gives them. */
export function sortedOrder(members: Members, value: unknown): unknown[] {
  const keys = members.part === 'rest' ? [...entriesOf(value).keys()] : [...namesOf(members)];
  return keys.sort((a, b) => Number(String(a) > String(b)) - Number(String(a) < String(b)));
}

function newCache(): Map<unknown, Map<string, Converter<unknown, unknown>>> {
  return new Map();
}

/**
 * The converter, made by `build`, that writes `members` in the order of `names`. The input decides how many orders
 * there are, so they are only kept for this call.
 */
export function inSourceOrder(
  writer: Writer,
  members: Members,
  names: readonly unknown[],
  ignoreCase: boolean,
  build: (members: Members) => Converter<unknown, unknown>,
): Converter<unknown, unknown> | undefined {
  if (members.part === 'rest') return build(inKeyOrder(members, names));
  if (members.part !== 'group') return undefined;
  const order = propertyOrder(members.properties, names, ignoreCase);
  if (order.every((index, place) => index === place)) return undefined;
  const cache = writer.state(newCache);
  const known = cache.get(members) ?? new Map<string, Converter<unknown, unknown>>();
  cache.set(members, known);
  const key = order.join();
  if (!known.has(key)) known.set(key, build({ ...members, properties: order.map((i) => members.properties[i]!) }));
  return known.get(key);
}
