import type { Tape } from './tape.js';

/** Searching is cheaper than indexing, for the few look-ups that a typical edit makes. */
const SEARCHES_BEFORE_INDEXING = 48;

/** Finds where an object first stands on a tape that has stopped growing. */
export class Finder {
  private readonly tape: Tape<unknown>;
  private known: Map<unknown, number> | undefined = undefined;
  private complete = false;

  constructor(tape: Tape<unknown>) {
    this.tape = tape;
  }

  /** -1 if it is not there. */
  indexOf(object: unknown): number {
    const { tape } = this;
    if (typeof object !== 'object' || object === null) return -1;
    const known = (this.known ??= new Map<unknown, number>());
    if (!this.complete && !known.has(object)) {
      this.complete = known.size >= SEARCHES_BEFORE_INDEXING;
      if (this.complete) for (let i = tape.length - 1; i >= 0; i--) known.set(tape.at(i), i);
      else known.set(object, tape.indexOf(object));
    }
    return known.get(object) ?? -1;
  }
}
