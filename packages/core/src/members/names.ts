import { changeField, type Changed, type FieldEntry } from './entry.js';

/** Gives a member its wire name outright. No naming policy applies to it. */
export function named<E extends FieldEntry>(name: string, entry: E): Changed<E> {
  return changeField('named', entry, (field) => ({ members: { ...field, name }, renamed: true }));
}

/** Also reads a member under these wire names, such as old ones. Its own name wins if both are present. */
export function aliased<E extends FieldEntry>(aliases: readonly string[], entry: E): Changed<E> {
  return changeField('aliased', entry, (field) => ({
    members: { ...field, aliases: [...(field.aliases ?? []), ...aliases] },
  }));
}
