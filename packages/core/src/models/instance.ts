import {
  mapConverter,
  setProperty,
  wrongType,
  type Mapped,
  type Members,
  type Model,
  type Reader,
  type Token,
} from '@wirefit/contract';
import { userContext, type UserContext } from './transform.js';

/** Outranks any count of matching properties, so that a union prefers an instance's own class. */
const CLASS_MATCH = 1_000_000;

type Class<T> = abstract new (...args: never[]) => T;

/** How `instance` builds an object whose constructor takes arguments. */
export interface Construct<T, Values, Needs extends Token = never> {
  /** The services that `create` asks for. */
  readonly needs?: readonly Needs[];
  readonly create: (values: Values, context: UserContext<NoInfer<Needs>>) => T;
}

/** How `instance` fills an object that it made with `new`, where setting each value as a property will not do. */
export interface Fill<T, Values> {
  readonly fill: (target: T, values: Values) => void;
}

/**
 * Real instances of a class. The model reads the values to build one from, and writes straight from the instance,
 * getters included. In a union, an instance is written by the variant of its most derived class.
 */
export function instance<T extends object, Values, Needs, Uses extends Token = never>(
  type: Class<T>,
  model: Model<Values, NoInfer<T>, Needs>,
  options: Construct<NoInfer<T>, NoInfer<Values>, Uses>,
): Model<T, T, Needs | NoInfer<Uses>>;
export function instance<T extends object, Values, Needs>(
  type: new () => T,
  model: Model<Values, NoInfer<T>, Needs>,
  options: Fill<NoInfer<T>, NoInfer<Values>>,
): Model<T, T, Needs>;
export function instance<T extends object, Values extends { [K in keyof T & keyof Values]?: T[K] | undefined }, Needs>(
  type: new () => T,
  model: Model<Values, NoInfer<T>, Needs>,
): Model<T, T, Needs>;
export function instance(
  type: Class<object>,
  model: Model<object, object, unknown>,
  options: Partial<Construct<object, object, Token> & Fill<object, object>> = {},
): Model<object, object, unknown> & { readonly type: Class<object> } {
  const { create, fill, needs = [] } = options;
  const blank = (): object => new (type as new () => object)();
  const rank = CLASS_MATCH + depthOf(type.prototype as object);

  return {
    kind: 'instance',
    type,
    bind(resolver) {
      resolver.need(...needs);
      const inner = resolver.resolve(model);
      let constants: ReadonlySet<PropertyKey> | undefined;
      const build = (values: object, reader: Reader, created?: object): object => {
        if (create !== undefined) return create(values, userContext(reader));
        const target = created ?? blank();
        if (fill !== undefined) fill(target, values);
        else assign(target, values, (constants ??= new Set(constantsIn(inner.members))));
        return target;
      };
      const converter = mapConverter<object, object, object>(inner, {
        read: (values, reader) => build(values, reader),
        write: (value, writer) =>
          value instanceof type ? value : wrongType(writer, `an instance of ${type.name}`, value),
        match: (value) => (value instanceof type ? rank : 0),
        // The user's own code may do anything with the values, so setting them as properties cannot stand in for it.
        transparent: !create && !fill,
      });
      const members = converter.members as Mapped<object, object> | undefined;
      return {
        ...converter,
        members: members && {
          ...members,
          create: create ? undefined : blank,
          read: (values, reader, start, created) =>
            created ? build(values as object, reader, created) : members.read(values, reader, start, undefined),
        },
      };
    },
  };
}

/** The properties that writing supplies itself, and that the class therefore need not have. */
function constantsIn(members: Members | undefined): PropertyKey[] {
  if (members?.part === 'group') return members.properties.flatMap(({ key, supply }) => (supply ? [key] : []));
  return members?.part === 'mapped'
    ? constantsIn(members.inner)
    : members?.part === 'pending'
      ? constantsIn(members.target)
      : [];
}

function assign(target: object, values: object, except: ReadonlySet<PropertyKey>): void {
  for (const key of Reflect.ownKeys(values)) if (!except.has(key)) setProperty(target, key, Reflect.get(values, key));
}

function depthOf(prototype: object | null): number {
  return prototype === null ? 0 : 1 + depthOf(Object.getPrototypeOf(prototype) as object | null);
}
