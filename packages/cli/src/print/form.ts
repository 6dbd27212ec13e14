import type { Scalar } from '@wirefit/contract';
import type { Wrapping } from '../tree/wrappings.js';

/** A model that has no parts. */
export type Leaf =
  | 'string'
  | 'boolean'
  | 'integer'
  | 'number'
  | 'int64'
  | 'uint64'
  | 'bigint'
  | 'decimal'
  | 'json'
  | 'anyInteger'
  | 'anyNumber'
  | 'notObject';

/** A model that is to be printed. `infer` and `generate` both arrive at these. */
export type Form =
  | { readonly kind: Leaf }
  | { readonly kind: 'values'; readonly values: readonly Scalar[] }
  | { readonly kind: 'array' | 'record' | 'nullable'; readonly of: Form }
  | { readonly kind: 'tuple'; readonly items: readonly Form[] }
  | { readonly kind: 'embedded'; readonly of: Form; readonly wrapping: Wrapping; readonly requireString?: boolean }
  | ObjectForm
  | { readonly kind: 'tagged'; readonly tag: string; readonly variants: readonly Form[]; readonly keep?: boolean }
  | { readonly kind: 'union'; readonly variants: readonly Form[]; readonly overlapping?: boolean }
  | { readonly kind: 'checked'; readonly of: Form; readonly check: Check; readonly argument: Term }
  | { readonly kind: 'use'; readonly declaration: Declaration };

export type Check = 'length' | 'range' | 'pattern' | 'constrained';

export interface ObjectForm {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Field>;
  /** The model of the catch-all. */
  readonly rest?: Form | undefined;
  readonly closed?: boolean;
  /** A plain object that this one adds to, and the fields that it does not share with that. */
  base?: { readonly declaration: Declaration; readonly changes: ReadonlyMap<string, Field> };
}

export interface Field {
  readonly form: Form;
  readonly optional: boolean;
  readonly doc?: Doc | undefined;
}

/** An argument: finished code, a model, or an array or object of those. */
export type Term = string | Form | Term[] | Map<string, Term>;

export interface Doc {
  readonly text: string;
  readonly deprecated: boolean;
}

/** A model that others can refer to. Without a name, it is written out wherever it is used. */
export interface Declaration {
  name: string | undefined;
  form: Form;
  readonly doc?: Doc | undefined;
  /** Remarks for whoever reads the module. */
  readonly notes: string[];
}

/** The models directly inside one. */
export function partsOf(form: Form): readonly Form[] {
  switch (form.kind) {
    case 'object': {
      const { base, rest } = form;
      const fields = [...(base?.changes ?? form.fields).values()].map((field) => field.form);
      return [...(base ? [use(base.declaration)] : []), ...fields, ...(rest ? [rest] : [])];
    }
    case 'tuple':
      return form.items;
    case 'tagged':
    case 'union':
      return form.variants;
    case 'checked':
      return [form.of, ...formsIn(form.argument)];
    default:
      return 'of' in form ? [form.of] : [];
  }
}

function formsIn(term: Term): Form[] {
  if (typeof term === 'string') return [];
  return Array.isArray(term) || term instanceof Map ? [...term.values()].flatMap(formsIn) : [term];
}

export function use(declaration: Declaration): Form {
  return { kind: 'use', declaration };
}

/** What is printed in a form's place. */
export function inlined(form: Form): Form {
  return form.kind === 'use' && form.declaration.name === undefined ? inlined(form.declaration.form) : form;
}
