import { getProperty, UNKNOWN_MEMBERS, type Members, type RawJson, type Rest } from '@wirefit/contract';
import { restOf, verbatim } from './extension-data.js';

/**
 * A value for the `unknownMembers` setting, of a serializer or of `scoped`, that keeps undeclared members at every
 * depth and writes them back after the declared ones. They ride on each object under a symbol, so the types do not
 * change and a spread copies them. A catch-all that an object declares comes first.
 */
export function keepUnknown(members: Members): Members {
  switch (members.part) {
    case 'group': {
      const kept: Rest = { ...restOf(verbatim), rank: -1, read: (entries) => (entries.size > 0 ? entries : undefined) };
      return { ...members, properties: [...members.properties, { key: UNKNOWN_MEMBERS, members: kept }] };
    }
    case 'mapped':
      return { ...members, inner: keepUnknown(members.inner) };
    case 'choice':
      return { ...members, options: members.options.map(keepUnknown) };
    default:
      return members;
  }
}

/** The members that `keepUnknown` kept on an object, if there were any. Changes to the map are written. */
export function unknownMembersOf(value: object): Map<string, RawJson> | undefined {
  return getProperty(value, UNKNOWN_MEMBERS) as Map<string, RawJson> | undefined;
}
