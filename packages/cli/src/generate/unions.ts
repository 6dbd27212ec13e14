import type { Scalar } from '@wirefit/contract';
import type { Form } from '../print/form.js';
import { clausesOf, flattened, type Clause, type Kind } from '../schema/schema.js';
import { ANY, NEVER, type Context } from './context.js';
import { kindsOf } from './kinds.js';
import { findTag } from './overlap.js';

/** The model for what meets any one of the variants. `tag` is the member to go by, if that can be done. */
export function unionOf(all: readonly (readonly Clause[])[], context: Context, tag?: string): Form {
  const possible = all.filter((clauses) => kindsOf(clauses).length > 0);
  const variants = [...new Map(possible.map((clauses) => [context.formOf(clauses), clauses])).values()];
  const formsOf = (some: typeof variants): Form[] => some.map((clauses) => context.formOf(clauses));
  if (variants.length < 2) return formsOf(variants)[0] ?? NEVER;
  if (variants.some((clauses) => flattened(clauses).length === 0)) return ANY;

  const taking = (kind: Kind): typeof variants => variants.filter((clauses) => kindsOf(clauses).includes(kind));
  const objects = taking('object');
  const found = objects.length > 1 && objects.every(isOneObject) ? findTag(objects, tag) : undefined;
  const opensStrings = variants.some((clauses) => clausesOf(flattened(clauses), 'content').length > 0);
  const overlapping =
    (objects.length > 1 && found === undefined) ||
    taking('array').length > 1 ||
    (opensStrings && taking('string').length > 1);
  if (found === undefined) return joined(formsOf(variants), overlapping, context);
  const others = formsOf(variants.filter((clauses) => !objects.includes(clauses)));
  return joined([{ kind: 'tagged', tag: found, variants: formsOf(objects) }, ...others], overlapping, context);
}

/** Whether the model will be an object and no more, as a variant of `tagged` has to be. */
function isOneObject(clauses: readonly Clause[]): boolean {
  const choices = clausesOf(flattened(clauses), 'choice');
  const isSplit = choices.some(
    ({ branches, onlyChecked }) => !onlyChecked && branches.some((one) => givesForm(one.clauses)),
  );
  return kindsOf(clauses).length === 1 && !isSplit;
}

/** Whether clauses say what a value is made of, and do not only limit it. */
export function givesForm(clauses: readonly Clause[]): boolean {
  return flattened(clauses).some((clause) =>
    clause.is === 'choice'
      ? clause.branches.some((branch) => givesForm(branch.clauses))
      : ['type', 'values', 'members', 'items', 'content'].includes(clause.is),
  );
}

/** The plainest union of the forms: `null` becomes `nullable`, and literals one enumeration. */
export function joined(forms: readonly Form[], overlapping: boolean, context: Context): Form {
  const variants: Form[] = [];
  const values = new Set<Scalar>();
  /** Holds the place of the first literal until all are known. */
  const enumeration: Form = { kind: 'values', values: [] };
  let nullable = false;
  function add(given: Form): void {
    const form = context.peek(given);
    if (form.kind === 'nullable') {
      nullable = true;
      add(form.of);
    } else if (form.kind === 'values') {
      nullable ||= form.values.includes(null);
      for (const value of form.values) if (value !== null) values.add(value);
      if (values.size > 0 && !variants.includes(enumeration)) variants.push(enumeration);
    } else if (form.kind === 'union' && !form.overlapping) form.variants.forEach(add);
    else if (!variants.some((other) => isSame(context.peek(other), form))) variants.push(given);
  }
  forms.forEach(add);
  if (values.size > 0) variants[variants.indexOf(enumeration)] = { kind: 'values', values: [...values] };
  if (variants.length === 0) return nullable ? { kind: 'values', values: [null] } : NEVER;
  const form: Form = variants.length === 1 ? variants[0]! : { kind: 'union', variants, overlapping };
  return nullable ? { kind: 'nullable', of: form } : form;
}

function isSame(a: Form, b: Form): boolean {
  return a === b || (a.kind === b.kind && Object.keys(a).length === 1);
}
