import { modelError, quote, type Infer, type MemberRule } from '@wirefit/contract';
import type { Entry } from '../members/entry.js';
import type { Fields, ObjectModel } from './object.js';

/**
 * Changes one member on one serializer's wire, in this model and in those made from it. `change` gets the declared
 * member and gives the one to use: `ignored` hides it, and `(member) => named('ID', member)` renames it.
 */
export function memberRule<F extends Fields, Key extends keyof F & string>(
  model: ObjectModel<F>,
  key: Key,
  change: (declared: F[Key]) => Entry & { readonly '~types'?: { readonly value: Infer<F[Key]> } },
): MemberRule {
  if (!Object.hasOwn(model.fields, key))
    throw modelError(`The model has no member ${quote(key)}`, 'Give the name of a declared property.');
  return { model, key, change: change as MemberRule['change'] };
}
