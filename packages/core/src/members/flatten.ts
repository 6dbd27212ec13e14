import { modelError, quote, type AnyMember } from '@wirefit/contract';
import { bindEntry, type BoundProperty, type Changed, type FieldEntry, type TraitsOf } from './entry.js';
import { membersOf } from './members-of.js';
import { optionalMembers } from './optional-members.js';

type PlainOrOptional =
  { readonly read: 'required'; readonly write: 'required' } | { readonly read: 'optional'; readonly write: 'optional' };

/**
 * Lifts the members of an object, or of a union of objects, into the parent on the wire: `{ data: { id } }` is
 * `{"id":…}`. A flattened record or map takes the members that are left over.
 */
export function flatten<E extends FieldEntry<PlainOrOptional>>(
  entry: E,
): Changed<E, TraitsOf<E>['read'], TraitsOf<E>['write'], 'spread'> {
  const member: AnyMember = {
    bindMember(resolver, key): BoundProperty {
      const { members: field, renamed, supply, omitWhen } = bindEntry(entry, resolver, key);
      if (
        field.part !== 'field' ||
        renamed ||
        supply ||
        omitWhen ||
        field.aliases ||
        field.fallback ||
        field.skipRead ||
        field.skipWrite
      ) {
        throw modelError(
          `The member ${quote(key)} is both flattened and declared with a name, a default or a rule of its own`,
          'flatten() takes a model, or optional() of one.',
        );
      }
      const { converter } = field;
      return field.optional
        ? { key, members: optionalMembers(converter) }
        : { key, members: membersOf(converter), flattened: converter };
    },
  };
  return member as never;
}
