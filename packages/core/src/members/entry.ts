import {
  modelError,
  quote,
  WireError,
  type AnyMember,
  type AnyModel,
  type Converter,
  type Field,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Member,
  type MemberTraits,
  type Presence,
  type Property,
  type Resolver,
} from '@wirefit/contract';

/** What a property of an object model can be: a model, or a member with these traits. */
export type Entry<With = unknown> = AnyModel | (AnyMember & { readonly '~traits'?: MemberTraits & With });

/** An entry with one wire name. */
export type FieldEntry<With = unknown> = Entry<{ readonly form: 'field' } & With>;

/** A member's traits, and what it wants the object around it to be when writing. */
export interface Traits<
  Read extends Presence,
  Write extends Presence,
  Form extends MemberTraits['form'],
  Parent = unknown,
> {
  readonly read: Read;
  readonly write: Write;
  readonly form: Form;
  readonly parent?: (parent: Parent) => void;
}

export type TraitsOf<E> = E extends AnyMember ? NonNullable<E['~traits']> : Traits<'required', 'required', 'field'>;

export type ParentOf<E> = TraitsOf<E> extends { readonly parent?: (parent: infer Parent) => void } ? Parent : unknown;

/** The member that an entry becomes, with the traits that are not given left as they were. */
export type Changed<
  E extends Entry,
  Read extends Presence = TraitsOf<E>['read'],
  Write extends Presence = TraitsOf<E>['write'],
  Form extends MemberTraits['form'] = TraitsOf<E>['form'],
  Parent = ParentOf<E>,
> = Member<Infer<E>, InferInput<E>, InferNeeds<E>, Traits<Read, Write, Form, Parent>>;

/** A property as core's own members pass it to each other. */
export interface BoundProperty extends Property {
  readonly key: string;
  /** The converter whose members these are, if they were lifted by `flatten`. */
  readonly flattened?: Converter<unknown, never>;
  /** Whether `named` has set its wire name. */
  readonly renamed?: boolean;
}

export function bindEntry(entry: Entry, resolver: Resolver, key: string): BoundProperty {
  if (typeof (entry as Partial<AnyMember> | undefined)?.bindMember === 'function')
    return { ...(entry as AnyMember).bindMember(resolver, key), key };
  const name: unknown = resolver.settings.naming(key);
  if (typeof name !== 'string')
    throw modelError(`The naming policy gave no name for ${quote(key)}`, 'It must return a string.');
  return {
    key,
    members: {
      part: 'field',
      name,
      ignoreCase: resolver.settings.ignoreCase,
      converter: resolveAt(resolver, entry as AnyModel, name),
    },
  };
}

/** Binds a member's model, and puts the member's name on the path of whatever is wrong inside it. */
function resolveAt(resolver: Resolver, model: AnyModel, name: string): Converter<unknown, never> {
  try {
    return resolver.resolve(model);
  } catch (error) {
    // A subclass is the resolver's own signal, which has to pass unchanged.
    if (!(error instanceof WireError) || error.constructor !== WireError) throw error;
    throw new WireError(error.issues.map((issue) => ({ ...issue, path: [name, ...issue.path] })));
  }
}

/** A member that changes the field of another. Its result is typed by the caller's signature. */
export function changeField<M extends AnyMember>(
  what: string,
  entry: Entry,
  change: (field: Field, property: BoundProperty) => Partial<BoundProperty>,
): M {
  const member: AnyMember = {
    bindMember(resolver, key) {
      const property = bindEntry(entry, resolver, key);
      if (property.members.part === 'field') return { ...property, ...change(property.members, property) };
      throw modelError(
        `The member ${quote(key)} is both ${what}() and spread over its parent`,
        `${what}() is for a member with one wire name, which a flattened member or a catch-all does not have.`,
      );
    },
  };
  return member as M;
}
