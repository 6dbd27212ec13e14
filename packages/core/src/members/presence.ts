import {
  freshly,
  modelError,
  quote,
  type AnyMember,
  type Infer,
  type Omission,
  type WireError,
} from '@wirefit/contract';
import { omissions } from '../resolve/settings.js';
import {
  bindEntry,
  changeField,
  type BoundProperty,
  type Changed,
  type Entry,
  type FieldEntry,
  type ParentOf,
  type TraitsOf,
} from './entry.js';
import { optionalMembers } from './optional-members.js';

type Needed = { readonly write: 'required' };

/** A member that may be missing. It is then left off the value, and `undefined` is not written. `null` is not missing. */
export function optional<E extends Entry<Needed>>(
  entry: E,
): Changed<E, TraitsOf<E>['read'] extends 'absent' ? 'absent' : 'optional', 'optional'> {
  const member: AnyMember = {
    bindMember(resolver, key) {
      const property = bindEntry(entry, resolver, key);
      if (property.members.part === 'field' && property.members.fallback) throw optionalAndDefault(key);
      return makeOptional(property);
    },
  };
  return member as never;
}

/** A catch-all is left as it is: it can be empty already. */
export function makeOptional(property: BoundProperty): BoundProperty {
  const { key, members, flattened } = property;
  if (members.part === 'field') return { ...property, members: { ...members, optional: true, fallback: undefined } };
  return flattened ? { key, members: optionalMembers(flattened) } : property;
}

/**
 * A member that takes a value when it is missing. Give a function, or a value that is then copied each time, so that
 * no two results share it. Writing fills it in too, unless `omit` says to leave defaults out.
 */
export function withDefault<E extends FieldEntry<Needed>>(
  entry: E,
  value: NoInfer<Infer<E> | (() => Infer<E>)>,
): Changed<E, TraitsOf<E>['read'], 'optional'> {
  return changeField('withDefault', entry, (field, { key }) => {
    if (field.optional) throw optionalAndDefault(key);
    return { members: { ...field, fallback: freshly(value) } };
  });
}

function optionalAndDefault(key: string): WireError {
  return modelError(
    `The member ${quote(key)} is both optional() and withDefault()`,
    'A default already lets it be missing.',
  );
}

/** Sets `omit` for one member, in place of the serializer's or the scope's. */
export function omitting<E extends FieldEntry>(entry: E, omit: Omission | readonly Omission[]): Changed<E> {
  return changeField('omitting', entry, () => ({ omit: omissions(omit) }));
}

/**
 * Leaves a member out whenever `test` holds for its value and the object around it. The member has to be optional or
 * have a default, or what is written could not be read.
 */
export function omitWhen<E extends FieldEntry<{ readonly write: 'optional' | 'absent' }> & AnyMember, Parent = unknown>(
  entry: E,
  test: (value: NoInfer<Infer<E>>, parent: Parent) => boolean,
): Changed<E, TraitsOf<E>['read'], TraitsOf<E>['write'], 'field', ParentOf<E> & NoInfer<Parent>> {
  return changeField('omitWhen', entry, (field, { key, omitWhen: other }) => {
    if (!field.optional && !field.fallback && !field.skipRead) {
      throw modelError(
        `The member ${quote(key)} is both required and omitWhen()`,
        'Wrap it in optional() or withDefault() first.',
      );
    }
    return { omitWhen: (value, parent, writer) => test(value, parent) || (other?.(value, parent, writer) ?? false) };
  });
}
