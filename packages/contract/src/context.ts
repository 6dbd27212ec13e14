import type { Path } from './path.js';
import type { Token } from './token.js';
import type { ErrorCode } from './wire-error.js';

/** What `fail` may be told besides the code and the message. */
export interface FailureDetails {
  /** How to mend it, as a sentence. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
  /** Steps to add to the path, for something inside the current value. The line and column follow them. */
  readonly path?: Path | undefined;
  /** A reader position to blame instead of the current value. */
  readonly at?: number | undefined;
  /** Further problems with the same value, as from a validator that finds them all at once. */
  readonly also?: readonly Mismatch[] | undefined;
}

/** One of several problems that `fail` reports together. */
export interface Mismatch extends Omit<FailureDetails, 'at' | 'also'> {
  readonly code: ErrorCode;
  readonly message: string;
}

/** A change to per-call state, made so that a union's failed attempt can take it back. */
export interface Effect {
  undo(): void;
  /** Makes the change again when a remembered attempt is reused. `false` says it no longer holds: read afresh. */
  redo(): boolean;
}

/** What a reader and a writer have in common: one call's services, state and errors. */
export interface Context {
  /** Whether the next value is a whole document, be that the outermost or an embedded one. */
  readonly atRoot: boolean;
  service<T>(token: Token<string, T>): T;
  /** State that lasts for this call, such as a table of ids. `create` makes it on first use and is also its key. */
  state<S>(create: () => S): S;
  /** As `state`, but each embedded document has its own. */
  documentState<S>(create: () => S): S;
  /** Registers a change that was just made to that state. */
  effect(effect: Effect): void;
  /** Reports a problem with the current value. The engine adds the location. Do not quote input in `message`. */
  fail(code: ErrorCode, message: string, details?: FailureDetails): never;
}
