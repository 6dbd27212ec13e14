import type { Form } from '../print/form.js';
import { KINDS, type Clause, type Kind } from '../schema/schema.js';
import { arrayDraft } from './arrays.js';
import { choiceToSplit, splitForm } from './choices.js';
import { ANY, NEVER, type Context, type Draft } from './context.js';
import { kindsOf, speaksOf, subjectFor, subjectOf } from './kinds.js';
import { objectDraft } from './objects.js';
import { withRule } from './rules.js';
import { literalsOf, numberDraft, stringDraft } from './scalars.js';
import { joined } from './unions.js';

/** The model for flattened clauses: a type that is as close as it can be, and a rule for whatever is left. */
export function formFor(all: readonly Clause[], context: Context): Form {
  const kinds = kindsOf(all);
  if (kinds.length === 0) return NEVER;
  for (const clause of all) if (clause.is === 'note') context.note(clause.note);
  const clauses = all.filter((clause) => clause.is !== 'note' && speaksOf(clause, kinds));
  const checks = clauses.filter(({ is }) => is !== 'type');

  const literals = literalsOf(clauses);
  if (literals !== undefined) {
    const left = checks.filter(({ is }) => is !== 'values');
    return literals.length === 0 ? NEVER : withRule({ kind: 'values', values: literals }, left, context);
  }
  const choice = choiceToSplit(clauses);
  if (choice !== undefined) return splitForm(clauses, choice, context);
  const hasParts = checks.some(({ is }) => is === 'members' || is === 'items' || is === 'content');
  if (kinds.length === KINDS.length && !hasParts) return withRule(ANY, checks, context);

  const logic = checks.filter((clause) => subjectOf(clause) === undefined);
  const formOfKind = (kind: Kind): Form => {
    const own = checks.filter((clause) => subjectOf(clause) === subjectFor(kind));
    const { form, left } = draftFor(kind, own, logic, context);
    return withRule(
      form,
      kinds.every((other) => subjectFor(other) === subjectFor(kind)) ? [...left, ...logic] : left,
      context,
    );
  };
  // The model for fractions takes integers too.
  const listed = kinds.filter((kind) => kind !== 'integer' || !kinds.includes('fraction'));
  if (listed.length === 1) return formOfKind(listed[0]!);
  const onlyAboutObjects =
    kinds.length === KINDS.length && checks.every((clause) => (subjectOf(clause) ?? 'object') === 'object');
  const forms: Form[] = onlyAboutObjects ? [formOfKind('object'), { kind: 'notObject' }] : listed.map(formOfKind);
  return withRule(joined(forms, false, context), logic, context);
}

function draftFor(kind: Kind, clauses: readonly Clause[], logic: readonly Clause[], context: Context): Draft {
  switch (kind) {
    case 'object':
      return objectDraft(clauses, logic, context);
    case 'array':
      return arrayDraft(clauses, context);
    case 'string':
      return stringDraft(clauses, context);
    case 'integer':
    case 'fraction':
      return numberDraft(clauses, kind === 'integer', context);
    case 'boolean':
      return { form: { kind: 'boolean' }, left: [] };
    case 'null':
      return { form: { kind: 'values', values: [null] }, left: [] };
  }
}
