import type { Field, Member, Model, Scalar } from '@wirefit/contract';
import { changeField, type Changed, type FieldEntry, type Traits, type TraitsOf } from '../members/entry.js';
import { literal } from './literals.js';

/** Without a default, a member that is never written has to be optional, or what is written could not be read. */
type Unwritten<E> = [TraitsOf<E>['read'], TraitsOf<E>['write']] extends ['required', 'optional']
  ? 'required'
  : 'optional';

/** A member that is read, and never written, such as a password. It is optional unless it has a default. */
export function neverWritten<E extends FieldEntry>(entry: E): Changed<E, Unwritten<E>, 'optional'> {
  return changeField('neverWritten', entry, skipWrite);
}

/** A member that is written, from a property or a getter, and passed over on read. */
export function neverRead<E extends FieldEntry>(entry: E): Changed<E, 'absent'> {
  return changeField('neverRead', entry, skipRead);
}

/**
 * A member that is read, and never written. In OpenAPI the word means the opposite.
 *
 * @deprecated Use `neverWritten`, which does the same.
 */
export function readOnly<E extends FieldEntry>(entry: E): Changed<E, Unwritten<E>, 'optional'> {
  return changeField('readOnly', entry, skipWrite);
}

/**
 * A member that **is written**, and passed over on read. In OpenAPI the word means the opposite.
 *
 * @deprecated Use `neverRead`, which does the same. For a password, use `neverWritten`.
 */
export function writeOnly<E extends FieldEntry>(entry: E): Changed<E, 'absent'> {
  return changeField('writeOnly', entry, skipRead);
}

function skipWrite(field: Field): { members: Field } {
  return { members: { ...field, skipWrite: true, optional: !field.fallback } };
}

function skipRead(field: Field): { members: Field } {
  return { members: { ...field, skipRead: true } };
}

/** A property that stays in memory: it is never written, and its name is passed over on read. A default still applies. */
export function ignored<E extends FieldEntry>(entry: E): Changed<E, Unwritten<E>, 'optional'> {
  return changeField('ignored', entry, (field) => ({ members: { ...field, skipRead: true, skipWrite: true } }));
}

/**
 * A member that is worked out from the object being written, and passed over on read. Annotate the parameter with the
 * properties that you use, and the compiler holds what is written to that.
 */
export function computed<Input, Needs, Parent>(
  model: Model<unknown, Input, Needs>,
  compute: (parent: Parent) => NoInfer<Input>,
): Member<never, never, Needs, Traits<'absent', 'absent', 'field', Parent>> {
  return changeField('computed', model, (field) => ({
    members: { ...field, skipRead: true },
    supply: (parent) => compute(parent),
  }));
}

/** A literal that writing supplies itself, so that a class needs no property for its tag. */
export function constant<const V extends Scalar>(
  value: V,
  options?: { readonly aliases?: readonly Scalar[] },
): Member<V, unknown, never, Traits<'required', 'optional', 'field'>> {
  return changeField('constant', literal(value, options), () => ({ supply: () => value }));
}
