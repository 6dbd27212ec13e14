import type { Wrapping } from '../tree/wrappings.js';

/** What one place in the samples holds. With no forms, nothing is known: it was always null or empty. */
export interface Guess {
  readonly nullable: boolean;
  /** At most one for each kind of JSON value, except that embedded JSON and a `$ref` come before their plain kinds. */
  readonly forms: readonly Form[];
}

export type NumberKind = 'integer' | 'number' | 'int64' | 'uint64' | 'decimal';

export type Form =
  | { readonly kind: 'string' | 'boolean' | 'json' | NumberKind }
  | { readonly kind: 'literal'; readonly value: string }
  | { readonly kind: 'array' | 'record'; readonly of: Guess }
  | { readonly kind: 'embedded'; readonly wrapping: Wrapping; readonly of: Guess }
  | { readonly kind: 'tuple'; readonly items: readonly Guess[] }
  | Declared
  | BackReference;

/** A form that gets a name and a declaration of its own. */
export type Declared = ObjectForm | TaggedForm;

export interface ObjectForm {
  readonly kind: 'object';
  readonly fields: Map<string, Field>;
}

export interface Field {
  readonly optional: boolean;
  readonly guess: Guess;
}

export interface TaggedForm {
  readonly kind: 'tagged';
  readonly tag: string;
  readonly variants: ReadonlyMap<string, ObjectForm>;
}

/** The same form as at another place: one that it is inside, or one that a `$ref` here points to. */
export interface BackReference {
  readonly kind: 'back';
  /** Filled in once that form is complete. A `$ref` may point to an object that gets none. */
  readonly target: { form?: Declared | undefined };
}
