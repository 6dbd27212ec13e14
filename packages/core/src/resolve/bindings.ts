import { WireError, type Converter } from '@wirefit/contract';
import type { SpeedUps } from '../converters/speed-ups.js';
import { stub } from '../converters/stub.js';
import { isStackOverflow } from '../errors/failure.js';
import type { Services } from '../services/services.js';

/** Thrown by a stub that is looked into too early. `settle` waits and tries again; anywhere else it is the error. */
class Unfinished extends WireError {
  constructor() {
    const hint = 'A converter that looks into the shape or members of another must do so inside `resolver.settle`.';
    super([{ code: 'invalid_model', message: 'A recursive model was inspected before it was bound', hint, path: [] }]);
  }
}

/** Thrown by a stub that is looked into while it is itself being built. */
export class Circular extends WireError {
  constructor() {
    const hint = 'Put the recursion inside a member or an array.';
    super([{ code: 'invalid_model', message: 'A model contains itself with nothing in between', hint, path: [] }]);
  }
}

export function unfinished(): never {
  throw new Unfinished();
}

/** What the scopes of one serializer share. It makes the outermost lookup a transaction: all is cached, or nothing. */
export class Bindings {
  readonly services: Services;
  readonly speedUps: SpeedUps;
  /** The keys of the services that converters took while they were bound, and of those they will ask for later. */
  readonly taken = new Set<string>();
  readonly needed = new Set<string>();
  private active = false;
  private readonly undo: (() => void)[] = [];
  private readonly waiting: (() => unknown)[] = [];

  constructor(services: Services, speedUps: SpeedUps) {
    this.services = services;
    this.speedUps = speedUps;
  }

  transact<R>(lookup: () => R): R {
    const { active } = this;
    const undone = this.undo.length;
    const waited = this.waiting.length;
    this.active = true;
    try {
      const result = lookup();
      // Finishing one may add another, which this loop then reaches.
      if (!active) for (const finish of this.waiting) finish();
      return result;
    } catch (cause) {
      // An inner lookup is undone too, since whoever asked may catch this and carry on.
      for (const undo of this.undo.splice(undone)) undo();
      this.waiting.length = waited;
      throw active || cause instanceof WireError ? cause : bindError(cause);
    } finally {
      this.active = active;
      if (!active) this.undo.length = this.waiting.length = 0;
    }
  }

  onFailure(undo: () => void): void {
    this.undo.push(undo);
  }

  settle<T, Input>(build: () => Converter<T, Input>): Converter<T, Input> {
    try {
      return build();
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
    }
    let built: Converter<T, Input> | undefined;
    let building = false;
    const finish = (): Converter<T, Input> => {
      if (built !== undefined) return built;
      if (building) {
        throw new Circular();
      }
      building = true;
      try {
        return (built = build());
      } finally {
        building = false;
      }
    };
    this.waiting.push(finish);
    return stub(finish);
  }
}

function bindError(cause: unknown): WireError {
  const hint = isStackOverflow(cause)
    ? 'A function given to lazy() must return the same model each time round a recursion, not a new one.'
    : 'The exception is in `cause`.';
  return new WireError([{ code: 'invalid_model', message: 'Binding a model threw', hint, path: [], cause }]);
}
