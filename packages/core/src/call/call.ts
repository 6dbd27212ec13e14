import type { Effect, Token } from '@wirefit/contract';
import type { Provider } from '../services/providers.js';
import type { Services } from '../services/services.js';
import type { TextOptions } from './options.js';

/** What lasts for one `parse` or `stringify`: its options, services and state. Most calls use only the options. */
export class Call {
  readonly options: TextOptions;
  /** Per-call state, keyed by the function that made it. */
  states: Map<unknown, unknown> | undefined = undefined;
  private readonly effects: Effect[] = [];
  private services: Services;
  private extra: readonly Provider[] | undefined;
  private instances: Map<string, unknown> | undefined = undefined;

  constructor(options: TextOptions, services: Services, extra: readonly Provider[] | undefined) {
    this.options = options;
    this.services = services;
    this.extra = extra;
  }

  /** A call with the same services and no state, for work whose effects must not count. */
  fork(options: TextOptions = this.options): Call {
    const call = new Call(options, this.scope(), undefined);
    call.instances = this.instances ??= new Map();
    return call;
  }

  service<T>(token: Token<string, T>): T {
    return this.scope().get(token.key, (this.instances ??= new Map())) as T;
  }

  /** With `document`, the state is kept for that document alone. */
  state<S>(create: () => S, document?: object): S {
    let states = (this.states ??= new Map());
    if (document !== undefined)
      states = (states.get(document) ?? states.set(document, new Map()).get(document)) as typeof states;
    if (!states.has(create)) states.set(create, create());
    return states.get(create) as S;
  }

  effect(effect: Effect): void {
    this.effects.push(effect);
  }

  get effectCount(): number {
    return this.effects.length;
  }

  /** Takes back all but the first `count` effects, and returns them in their order. */
  undoTo(count: number): Effect[] {
    const undone = this.effects.splice(count);
    for (let i = undone.length - 1; i >= 0; i--) undone[i]!.undo();
    return undone;
  }

  /** Makes all of the effects again, or none. */
  redo(effects: readonly Effect[]): boolean {
    const count = this.effects.length;
    for (const effect of effects) {
      if (!effect.redo()) {
        this.undoTo(count);
        return false;
      }
      this.effects.push(effect);
    }
    return true;
  }

  private scope(): Services {
    if (this.extra !== undefined) this.services = this.services.derive(this.extra);
    this.extra = undefined;
    return this.services;
  }
}
