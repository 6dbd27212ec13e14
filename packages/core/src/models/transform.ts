import { mapConverter, type Context, type Model, type ServiceOf, type Token } from '@wirefit/contract';
import type { TextWriter } from '../write/writer.js';
import { withChecks } from './with-checks.js';

/** What a user's function can reach during a call: the services that it declared, and a located `fail`. */
export interface UserContext<Needs extends Token = never> {
  readonly service: <K extends Needs>(token: K) => ServiceOf<K>;
  readonly fail: Context['fail'];
}

/** The context for a user's function, which unlike the reader or writer can be destructured. */
export function userContext<Needs extends Token>(context: Context): UserContext<Needs> {
  return {
    service: <K extends Needs>(token: K) => context.service(token) as ServiceOf<K>,
    fail: (code, message, details) => context.fail(code, message, details),
  };
}

/** Both directions of a `transform`. */
export interface Transform<From, FromInput, To, Needs extends Token = never> {
  /** The services that `read` and `write` ask for. */
  readonly needs?: readonly Needs[];
  readonly read: (value: From, context: UserContext<NoInfer<Needs>>) => To;
  readonly write: (value: To, context: UserContext<NoInfer<Needs>>) => FromInput;
  /** Whether a value is one that `write` is meant for. Without it, a union tries `write` and sees what happens. */
  readonly is?: (value: unknown) => boolean;
}

/** The same wire form with another value in memory. What either function throws is the `cause` of a located error. */
export function transform<From, FromInput, Needs, To, Uses extends Token = never>(
  model: Model<From, FromInput, Needs>,
  { needs = [], read, write, is }: Transform<NoInfer<From>, NoInfer<FromInput>, To, Uses>,
): Model<To, To, Needs | NoInfer<Uses>> {
  return {
    kind: 'transform',
    bind(resolver) {
      resolver.need(...needs);
      const inner = resolver.resolve(model);
      const converter = mapConverter<From, FromInput, To>(inner, {
        shape: withChecks(inner.shape, { opaque: true, converted: true }),
        read: (value, reader) => read(value, userContext(reader)),
        write: (value, writer) => write(value, userContext(writer)),
        match: is && ((value) => Number(is(value))),
      });
      return {
        ...converter,
        write(given, value) {
          if (typeof value !== 'object') return converter.write(given, value);
          // A `write` that makes copies hides a cycle from the containers below it.
          const writer = given as TextWriter;
          writer.descend(converter, value);
          converter.write(writer, value);
          writer.ancestors.length -= 2;
        },
      };
    },
  };
}

/** Writes `mask(value)` in the place of a value, such as a secret on its way to a log. Reading is unchanged. */
export function masked<T, Input, Needs>(
  model: Model<T, Input, Needs>,
  mask: (value: NoInfer<Input>) => NoInfer<Input>,
): Model<T, Input, Needs> {
  return {
    kind: 'masked',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return mapConverter<T, Input, T, Input>(inner, {
        // A check around it is about the real value, and the mask need not pass it.
        shape: /string|number|integer/.test(inner.shape.type)
          ? withChecks(inner.shape, { converted: true })
          : undefined,
        read: (value) => value,
        write(value, writer) {
          writer.noteLossy();
          return mask(value);
        },
        match: inner.match,
        transparent: true,
      });
    },
  };
}

/** Marks a type so that, say, a user's id and an order's cannot be mixed up. It exists only for the compiler. */
export interface Brand<Name extends string> {
  readonly '~brand': { readonly [N in Name]: true };
}

type Branded<T, Name extends string> = T extends null | undefined ? T : T & Brand<Name>;

/** The same model with a branded type. Reading is then the way to get a value of that type. */
export function brand<T, Input, Needs, const Name extends string>(
  model: Model<T, Input, Needs>,
  _name: Name,
): Model<Branded<T, Name>, Branded<Input, Name>, Needs> {
  return model as Model<never, unknown, Needs>;
}
