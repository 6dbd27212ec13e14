import {
  isPlainObject,
  modelError,
  type AnyMember,
  type AnyModel,
  type Converter,
  type Group,
  type Infer,
  type InferInput,
  type InferNeeds,
  type MemberRule,
  type Members,
  type Model,
  type Resolver,
} from '@wirefit/contract';
import { bindEntry, type Entry, type ParentOf, type TraitsOf } from '../members/entry.js';
import { withOmissions } from '../members/omissions.js';
import { makeOptional } from '../members/presence.js';
import { omissions } from '../resolve/settings.js';

/** The properties of an object model, each a model or a member. */
export type Fields = { readonly [key: string]: Entry };

/** Makes the editor show one flat object in the place of an intersection. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** What reading an object model gives. */
export type ObjectValue<F extends Fields> = Flat<
  { -readonly [K in keyof F as TraitsOf<F[K]>['read'] extends 'required' ? K : never]: Infer<F[K]> } & {
    -readonly [K in keyof F as TraitsOf<F[K]>['read'] extends 'optional' ? K : never]?: Infer<F[K]>;
  }
>;

/** What writing an object model takes. */
export type ObjectInput<F extends Fields> = Flat<
  { -readonly [K in keyof F as TraitsOf<F[K]>['write'] extends 'required' ? K : never]: InferInput<F[K]> } & {
    -readonly [K in keyof F as TraitsOf<F[K]>['write'] extends 'optional' ? K : never]?: InferInput<F[K]> | undefined;
  } & Parents<F>
>;

/** All that computed members want to find on the object. */
type Parents<F extends Fields> = { [K in keyof F]: (parent: ParentOf<F[K]>) => void }[keyof F] extends (
  parent: infer All,
) => void
  ? All
  : never;

/** A model made by `object`, which `extend`, `pick`, `omit` and `partial` can build on. */
export interface ObjectModel<F extends Fields> extends Model<ObjectValue<F>, ObjectInput<F>, InferNeeds<F[keyof F]>> {
  readonly fields: F;
  /** The model that it was made from in any of those ways. That model's member rules hold for this one too. */
  readonly origin?: AnyModel;
}

/** A JSON object with declared members, written in this order. Members that it does not declare are checked and dropped. */
export function object<F extends Fields>(fields: F): ObjectModel<F> {
  return derive(fields, {});
}

/** A model with further members, or with some declared anew in their old place. Factories for `base` can match it too. */
export function extend<Base extends Fields, F extends Fields>(
  base: ObjectModel<Base>,
  fields: F,
): ObjectModel<Flat<Omit<Base, keyof F> & F>> {
  return derive({ ...fieldsOf(base), ...fields }, { base, origin: base });
}

export function fieldsOf(model: { readonly fields: Fields }): Fields {
  if (isPlainObject((model as Partial<typeof model> | undefined)?.fields)) return model.fields;
  throw modelError('Expected a model made by object()', 'Build on the object model first, and wrap the result.');
}

/** The result is typed by the caller's signature. */
export function derive<F extends Fields>(
  fields: Fields,
  lineage: { readonly base?: AnyModel; readonly origin?: AnyModel },
): ObjectModel<F> {
  const model: ObjectModel<F> = {
    kind: 'object',
    ...lineage,
    fields: fields as F,
    bind: (resolver) => bindObject(model, resolver) as Converter<never, unknown>,
  };
  return model;
}

function bindObject(model: AnyModel & { readonly fields: Fields }, resolver: Resolver): Converter<unknown, never> {
  const rules = resolver.settings.members.filter((rule) => comesFrom(model, rule.model));
  const properties = Object.entries(fieldsOf(model)).map(([key, declared]) => {
    const entry = rules.reduce<Entry>(
      (current, rule) => (rule.key === key ? applyRule(rule, current) : current),
      declared,
    );
    return bindEntry(entry, resolver, key);
  });
  const omit = omissions(resolver.settings.omit);
  const arrange = arrangementOf(model)?.(model, resolver);
  return resolver.settle(() => {
    const group: Group = { part: 'group', properties: properties.map((property) => withOmissions(property, omit)) };
    return resolver.object(arrange?.(group) ?? group);
  });
}

/**
 * How a bridge applies a rule about an object as a whole, such as that it is strict. It is kept on the `origin`, so that
 * it holds for every model made from that. The second function runs inside `resolver.settle`.
 */
export type Arrangement = (model: AnyModel, resolver: Resolver) => (group: Group) => Members;

function arrangementOf(model: Derived & { readonly '~arrange'?: Arrangement }): Arrangement | undefined {
  return model['~arrange'] ?? (model.origin && arrangementOf(model.origin));
}

type Derived = AnyModel & { readonly origin?: AnyModel };

/** An entry that may be missing, whatever it is. */
export function loosen(entry: Entry): AnyMember & { readonly loosened: Entry } {
  return { loosened: entry, bindMember: (resolver, key) => makeOptional(bindEntry(entry, resolver, key)) };
}

/** A rule is written for the member as it was declared, not for what `partial` made of it. */
function applyRule(rule: MemberRule, entry: Entry): Entry {
  return 'loosened' in entry ? loosen(applyRule(rule, entry.loosened as Entry)) : rule.change(entry);
}

function comesFrom(model: Derived, origin: AnyModel): boolean {
  return model === origin || (model.origin !== undefined && comesFrom(model.origin, origin));
}
