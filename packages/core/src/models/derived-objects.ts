import { modelError, quote } from '@wirefit/contract';
import { changeField, type Changed, type Entry, type FieldEntry, type TraitsOf } from '../members/entry.js';
import { optional } from '../members/presence.js';
import { derive, fieldsOf, loosen, type Fields, type Flat, type ObjectModel } from './object.js';

function select<F extends Fields>(model: ObjectModel<never>, keys: readonly string[], keep: boolean): ObjectModel<F> {
  const fields = fieldsOf(model);
  const stray = keys.find((key) => !Object.hasOwn(fields, key));
  if (stray !== undefined)
    throw modelError(`The model has no member ${quote(stray)}`, 'List the names of declared properties.');
  return derive(Object.fromEntries(Object.entries(fields).filter(([key]) => keys.includes(key) === keep)), {
    origin: model,
  });
}

/** A model with only these members, in their declared order. */
export function pick<F extends Fields, const Key extends keyof F & string>(
  model: ObjectModel<F>,
  keys: readonly Key[],
): ObjectModel<Flat<Pick<F, Key>>> {
  return select(model as never, keys, true);
}

/** A model without these members. */
export function omit<F extends Fields, const Key extends keyof F & string>(
  model: ObjectModel<F>,
  keys: readonly Key[],
): ObjectModel<Flat<Omit<F, Key>>> {
  return select(model as never, keys, false);
}

type Loosened<E extends Entry> = [TraitsOf<E>['form'], TraitsOf<E>['write']] extends
  ['spread', 'optional'] | ['field', 'absent']
  ? E
  : Changed<E, TraitsOf<E>['read'] extends 'absent' ? 'absent' : 'optional', 'optional'>;

/** A model whose members may all be missing, as in a patch. Defaults are dropped, so that missing stays missing. */
export function partial<F extends Fields>(model: ObjectModel<F>): ObjectModel<{ [K in keyof F]: Loosened<F[K]> }> {
  return derive(mapFields(fieldsOf(model), loosen), { origin: model });
}

/**
 * A dictionary in which each key has a model of its own, as in `{"Ground":{…},"Health":{…}}`. Any key may be missing,
 * and since keys are data no naming policy touches them.
 */
export function dictionary<F extends { readonly [key: string]: FieldEntry<{ readonly write: 'required' }> }>(
  models: F,
): ObjectModel<{ [K in keyof F]: Changed<F[K], 'optional', 'optional'> }> {
  return derive(
    mapFields(models, (entry, key) =>
      optional(
        changeField<never>('dictionary', entry, (field, { renamed }) =>
          renamed ? {} : { members: { ...field, name: key } },
        ),
      ),
    ),
    {},
  );
}

function mapFields(fields: Fields, change: (entry: Entry, key: string) => Entry): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, entry]) => [key, change(entry, key)]));
}
