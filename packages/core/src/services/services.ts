import { quote, WireError, type ErrorCode } from '@wirefit/contract';
import { optionError } from '../errors/bad-options.js';
import type { Provider } from './providers.js';

/** Where a service comes from. */
interface Origin {
  readonly provider: Provider;
  /** The most derived level that has a say in how it is built. Its instance is kept there, and shared below. */
  readonly home: Services;
  /** The key of the per-call service that it is or holds, if there is one. */
  readonly perCall: string | undefined;
}

/** The providers of one serializer or call, on top of those of its parent. */
export class Services {
  private readonly parent: Services | undefined;
  private readonly level: number;
  private readonly providers = new Map<string, Provider>();
  private readonly origins = new Map<string, Origin>();
  readonly instances = new Map<string, unknown>();

  constructor(providers: readonly Provider[], parent?: Services) {
    this.parent = parent;
    this.level = parent === undefined ? 0 : parent.level + 1;
    checkProviders(providers);
    for (const provider of providers) {
      for (const key of provider.keys)
        if (!provider.yields || (this.find(key)?.provider ?? provider).yields) this.providers.set(key, provider);
    }
  }

  derive(providers: readonly Provider[] | undefined): Services {
    return providers === undefined ? this : new Services(providers, this);
  }

  /** Every key that has a provider. */
  keys(): string[] {
    return [...(this.parent?.keys() ?? []), ...this.providers.keys()];
  }

  /** The service for a key. `call` holds the per-call instances, and is absent while a model is being bound. */
  get(key: string, call: Map<string, unknown> | undefined): unknown {
    const { provider, home, perCall } = this.origin(key);
    if (call === undefined && perCall !== undefined) throw captive('A converter', perCall);
    const kept = provider.lifetime === 'serializer' ? home.instances : provider.lifetime === 'call' ? call : undefined;
    if (kept?.has(key)) return kept.get(key);
    if (provider.create === undefined) throw missing(key, "Pass it in this call's `services`.");
    const needs = provider.needs.map((need) => this.get(need.key, call));
    try {
      const service = provider.create(key, needs);
      kept?.set(key, service);
      return service;
    } catch (cause) {
      const message = `The provider of the service ${quote(key)} threw`;
      throw new WireError([{ code: 'service_threw', message, hint: 'The exception is in `cause`.', path: [], cause }]);
    }
  }

  /** Checks a service and all that it needs, without building any of them. */
  origin(key: string, askers: readonly string[] = []): Origin {
    const known = this.origins.get(key);
    if (known !== undefined) return known;
    if (askers.includes(key)) {
      // Told from the same key wherever it is entered, so that `verify` reports it once.
      const keys = askers.slice(askers.indexOf(key));
      const first = keys.indexOf([...keys].sort()[0]!);
      const circle = [...keys.slice(first), ...keys.slice(0, first + 1)].map(quote).join(' needs ');
      throw serviceError('service_cycle', `Services need each other: ${circle}`, 'Remove one of these dependencies.');
    }
    const found = this.find(key);
    if (found === undefined) {
      const asker = askers.length > 0 ? `The service ${quote(askers.at(-1)!)} needs it. ` : '';
      throw missing(key, `${asker}Add \`provide(token, service)\` to the \`services\` of the serializer or the call.`);
    }
    let { home } = found;
    let perCall = found.provider.lifetime === 'call' ? key : undefined;
    for (const need of found.provider.needs) {
      const origin = this.origin(need.key, [...askers, key]);
      if (origin.home.level > home.level) home = origin.home;
      perCall ??= origin.perCall;
    }
    if (perCall !== undefined && found.provider.lifetime === 'serializer')
      throw captive(`The service ${quote(key)}`, perCall);
    const origin = { provider: found.provider, home, perCall };
    this.origins.set(key, origin);
    return origin;
  }

  private find(key: string): Pick<Origin, 'provider' | 'home'> | undefined {
    const provider = this.providers.get(key);
    return provider === undefined ? this.parent?.find(key) : { provider, home: this };
  }
}

export function checkProviders(providers: readonly Provider[]): void {
  const list: unknown = providers;
  if (Array.isArray(list) && providers.every((provider: Provider | undefined) => Array.isArray(provider?.keys))) return;
  throw optionError('services', 'an array of providers, such as `[provide(token, service)]`');
}

function serviceError(code: ErrorCode, message: string, hint: string): WireError {
  return new WireError([{ code, message, hint, path: [] }]);
}

function missing(key: string, hint: string): WireError {
  return serviceError('missing_service', `Nothing provides the service ${quote(key)}`, hint);
}

function captive(holder: string, key: string): WireError {
  return serviceError(
    'captive_service',
    `${holder} lasts as long as the serializer, and would keep the per-call service ${quote(key)}`,
    "Give the holder the lifetime 'call', or ask the reader or writer for the service each time.",
  );
}
