import {
  alternatives,
  readsName,
  type Choice,
  type Converter,
  type Members,
  type ObjectShape,
  type Shape,
} from '@wirefit/contract';
import { membersOf } from './members-of.js';

const NOTHING: Members = {
  part: 'mapped',
  inner: { part: 'group', properties: [] },
  read: () => undefined,
  write: () => ({}),
  match: (value) => Number(value === undefined),
};

/** A flattened object that may be missing. It is there if any member is, that would otherwise not be accounted for. */
export function optionalMembers(converter: Converter<unknown, never>): Choice<unknown> {
  return {
    part: 'choice',
    options: [NOTHING, membersOf(converter)],
    chooser([without, present]) {
      const own = objectsIn(converter.shape);
      const others = objectsIn(without!.shape);
      // If the parent keeps other members too, as under `keepUnknown`, they are no sign of this object.
      const takesRest = own.some(({ rest }) => rest !== undefined) && others.every(({ rest }) => rest === undefined);
      const isOwn = (name: string): boolean => !claims(others, name) && (claims(own, name) || takesRest);
      return (reader) => (reader.peekNames().some(isOwn) ? present! : without!).read(reader);
    },
    reserves: (option) =>
      option === 0
        ? objectsIn(converter.shape).flatMap(({ members }) =>
            members.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
          )
        : [],
    pick: (value) => Number(value !== undefined),
  };
}

function objectsIn(shape: Shape): ObjectShape[] {
  return alternatives(shape).filter((form) => form.type === 'object');
}

function claims(objects: readonly ObjectShape[], name: string): boolean {
  return objects.some((object) => object.members.some((member) => readsName(object, member, name)));
}
