import type { Form } from '../print/form.js';
import type { Clause, Note, Schema } from '../schema/schema.js';

/** What the parts of the builder have in common. */
export interface Context {
  /** Numbers without limits are taken to fit a double. */
  readonly narrow: boolean;
  /** The model for what meets all the clauses. The same clauses give the same one. */
  formOf(clauses: readonly Clause[]): Form;
  /** What a nameless model turned out to be, if it is finished. Any other form is given back. */
  peek(form: Form): Form;
  isWidened(schema: Schema): boolean;
  /** Reports something about the model that is being built. */
  note(note: Note): void;
}

/** A model for one kind of value, and the clauses that it leaves to a rule. */
export interface Draft {
  readonly form: Form;
  readonly left: readonly Clause[];
}

export const ANY: Form = { kind: 'json' };
export const NEVER: Form = { kind: 'checked', check: 'constrained', of: ANY, argument: 'false' };
