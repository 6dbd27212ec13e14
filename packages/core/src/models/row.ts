import {
  formatPath,
  modelError,
  type Converter,
  type Members,
  type Model,
  type ModelSettings,
} from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { Layout } from '../objects/layout.js';
import { matchMembers } from '../objects/match-value.js';
import { checkClaims, firstChoice, settled } from '../objects/member-tree.js';
import { buildValue, valueOfAbsent } from '../objects/read-object.js';
import { takeApart, writerOf } from '../objects/write-object.js';
import { readPositions } from '../read/containers.js';

/**
 * An object as an array of its members' values, in declared order: `{ colour, share }` is `["green",40.5]`. Members at
 * the end may be optional or have defaults.
 */
export function row<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return {
    kind: 'row',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return resolver.settle(() => {
        const members = inner.members?.part === 'pending' ? inner.members.target : inner.members;
        if (members === undefined)
          throw modelError('The model of a row is not an object on the wire', 'Give row() an object model.');
        return rowConverter(settled(members), resolver.settings) as Converter<T, Input>;
      });
    },
  };
}

function rowConverter(root: Members, settings: ModelSettings): Converter<unknown, unknown> {
  const layout = layOut(root, settings);
  const { fields } = layout;
  /** The fields that have a position. One that is neither read nor written has none. */
  const placed = fields.flatMap((field, slot) => (field.skipRead && field.skipWrite ? [] : [{ field, slot }]));
  const required = placed.reduce((count, { field }, i) => (field.optional || field.fallback ? count : i + 1), 0);
  const readers = placed.map(({ field }) =>
    field.skipRead ? { read: (reader: { skip(): void }) => reader.skip() } : field.converter,
  );
  const label = (slot: number): string => formatPath(layout.shape.members[slot]!.keys!);
  placed.forEach(({ field, slot }, i) => {
    if (field.skipWrite || (field.optional && i < required)) {
      const other = field.skipWrite
        ? 'is never written'
        : `is optional, before the required ${label(placed[required - 1]!.slot)}`;
      throw modelError(
        `In a row, the member ${label(slot)} ${other}`,
        'That would leave a gap. Use nullable() or ignored() instead.',
      );
    }
  });
  const shape = { type: 'tuple', items: placed.map(({ field }) => field.converter.shape), required } as const;
  return builtIn<unknown, unknown>({
    shape,
    read(reader) {
      const start = reader.position;
      const values = readPositions(reader, (i) => readers[i]!.read(reader), required, readers.length);
      const slots = fields.map((field, slot) => {
        const position = placed.findIndex((place) => place.slot === slot);
        return position >= 0 && position < values.length && !field.skipRead
          ? values[position]
          : valueOfAbsent(reader, field, start);
      });
      return buildValue(reader, layout, { start, slots, rest: undefined, created: undefined });
    },
    write(writer, value) {
      const { values } = takeApart(writer, root, value, true);
      const count = placed.reduce(
        (last, { slot }, i) => (values[slot] === undefined && i >= required ? last : i + 1),
        0,
      );
      writer.enter(91, layout, value);
      writer.trace?.shape(shape);
      for (const { field, slot } of placed.slice(0, count)) {
        writer.separate();
        writer.put(writerOf(writer, field.converter, values[slot]), values[slot]);
      }
      writer.leave(93);
    },
    match: (value) => matchMembers(root, value),
  });
}

function choiceLabel(part: Members): string {
  if (part.part === 'mapped') return choiceLabel(part.inner);
  const property = part.part === 'group' ? part.properties.find(({ members }) => firstChoice(members)) : undefined;
  return property ? `, through the member ${formatPath([String(property.key)])}` : '';
}

function layOut(root: Members, settings: ModelSettings): Layout {
  if (firstChoice(root) !== undefined) {
    throw modelError(
      `A row has a union or an optional object flattened into it${choiceLabel(root)}`,
      'Each position must have one meaning.',
    );
  }
  checkClaims(root);
  const layout = new Layout(root, settings);
  if (layout.catchAll === undefined) return layout;
  throw modelError(
    `A row has the catch-all ${formatPath(layout.catchAllKeys) || 'of a record'}`,
    'A row has no names, so nothing can be left over.',
  );
}
