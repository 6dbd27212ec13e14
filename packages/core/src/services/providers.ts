import type { ServiceOf, Token } from '@wirefit/contract';
import { checkChoice } from '../errors/bad-options.js';

/** How long a service lasts: as long as the serializer, for one `parse` or `stringify`, or for one request of it. */
export type Lifetime = 'serializer' | 'call' | 'use';

/** Supplies the services for `Tokens`, with the help of those for `Needs`. Make one with the `provide` functions. */
export interface Provider<out Tokens extends Token = Token, out Needs extends Token = Token> {
  readonly '~supplies'?: Tokens;
  readonly keys: readonly string[];
  readonly needs: readonly Needs[];
  readonly lifetime: Lifetime;
  /** Gives way to any other provider of the same token. */
  readonly yields?: boolean;
  /** Absent if each call has to bring the service. */
  readonly create?: (key: string, needs: readonly unknown[]) => unknown;
}

/** Supplies a ready-made service. */
export function provide<K extends Token>(token: K, service: NoInfer<ServiceOf<K>>): Provider<K, never> {
  return { keys: [token.key], needs: [], lifetime: 'serializer', create: () => service };
}

/** Supplies a service that is built on first use, from the services in `needs`. It lasts for the serializer by default. */
export function provideFactory<K extends Token, const Needs extends readonly Token[] = []>(
  token: K,
  factory: {
    readonly needs?: Needs;
    readonly lifetime?: Lifetime;
    readonly create: (...needs: { -readonly [I in keyof Needs]: ServiceOf<Needs[I]> }) => NoInfer<ServiceOf<K>>;
  },
): Provider<K, NoInfer<Needs[number]>> {
  const { needs = [], lifetime = 'serializer' } = factory;
  checkChoice('lifetime', lifetime, ['serializer', 'call', 'use']);
  const create = factory.create as (...needs: readonly unknown[]) => unknown;
  return { keys: [token.key], needs, lifetime, create: (_, services) => create(...services) };
}

/**
 * Falls back on a container of your own for these tokens, where no other provider has them. It is asked on each use,
 * so its own lifetimes hold.
 */
export function provideFrom<const Tokens extends readonly Token[]>(
  tokens: Tokens,
  resolve: (key: Tokens[number]['key']) => unknown,
): Provider<Tokens[number], never> {
  return {
    keys: tokens.map(({ key }) => key),
    needs: [],
    lifetime: 'use',
    yields: true,
    create: (key) => resolve(key),
  };
}

/** Tells `verify` that each call brings this service in its own `services`. The compiler still checks that it does. */
export function providedPerCall(token: Token): Provider<never, never> {
  return { keys: [token.key], needs: [], lifetime: 'call' };
}

type SupplierOf<Need, P> =
  P extends Provider<infer Tokens>
    ? string extends Tokens['key']
      ? [Tokens] extends [never]
        ? never
        : Provider<Token, never>
      : [Extract<Tokens, Need>] extends [never]
        ? never
        : P
    : never;

type NeedsOf<P> = P extends Provider<Token, infer Needs> ? Needs : never;

/** The keys of the services that `Needs` leads to and the providers `P` lack. Untyped tokens are left to run time. */
type Unmet<Needs, P, Seen = never> =
  Needs extends Token<infer Key>
    ? string extends Key
      ? never
      : Key extends Seen
        ? never
        : [SupplierOf<Needs, P>] extends [never]
          ? Key
          : Unmet<NeedsOf<SupplierOf<Needs, P>>, P, Seen | Key>
    : never;

/** Intersected with a model's type, makes a missing service a compile error that names it. */
export type Supplied<Needs, Providers> = [Unmet<Needs, Providers>] extends [never]
  ? unknown
  : { readonly 'missing service': Unmet<Needs, Providers> };
