import type { Doc, Field, Form } from '../print/form.js';
import { ANYTHING, appliedInPlace, clausesOf, meets, NOTHING } from '../schema/schema.js';
import type { Clause, MembersClause, Schema } from '../schema/schema.js';
import { ANY, type Context, type Draft } from './context.js';
import { kindsOf, subjectOf } from './kinds.js';
import { clausesFor, declaredNames, neededNames, onlyIn, requiredNames, schemasFor } from './members.js';
import { unionOf } from './unions.js';

/** What becomes of the members that are not declared, and the clauses that a rule has to check for them. */
interface Others {
  readonly rest: Form | 'refused' | 'ignored';
  readonly left: readonly Clause[];
}

/** `logic` has the conditions and choices that a rule around the object will check. */
export function objectDraft(clauses: readonly Clause[], logic: readonly Clause[], context: Context): Draft {
  const declared = declaredNames(clauses);
  const others = othersOf(clausesOf(clauses, 'members'), context);
  const left = [...others.left, ...clauses.filter(({ is }) => is !== 'members' && is !== 'required')];
  const demands = demandsOf([...left, ...logic]);
  // Members that a rule looks at have to be there again when the value is written.
  const keepsAll = declared.length === 0 || demands.some(looksAtEveryMember);
  const rest = others.rest === 'ignored' && keepsAll ? ANY : others.rest;
  const mentioned =
    rest === 'ignored' ? [...declaredNames(demands), ...requiredNames(demands), ...triggers(demands)] : [];

  const needed = new Set(neededNames(clauses));
  const fields = new Map<string, Field>();
  for (const name of new Set([...declared, ...requiredNames(clauses), ...mentioned])) {
    const own = clausesFor(clauses, name);
    const optional = !needed.has(name);
    if (optional && rest === 'refused' && kindsOf(own).length === 0) continue;
    fields.set(name, { form: context.formOf(own), optional, doc: docOf(schemasFor(clauses, name)) });
  }
  if (typeof rest === 'string') return { form: { kind: 'object', fields, closed: rest === 'refused' }, left };
  return { form: fields.size === 0 ? { kind: 'record', of: rest } : { kind: 'object', fields, rest }, left };
}

function othersOf(all: readonly MembersClause[], context: Context): Others {
  const [matched, ...alsoMatched] = all.filter(({ patterns }) => patterns.length > 0);
  const common = all.flatMap(({ patterns, others }) => (patterns.length === 0 && others ? [meets(others)] : []));
  if (kindsOf(common).length === 0) return { rest: 'refused', left: [] };
  if (matched === undefined) return { rest: common.length === 0 ? 'ignored' : context.formOf(common), left: [] };

  const { patterns, others = ANYTHING } = matched;
  const takesAnyName = patterns.some(([{ source }]) => /^(\(\?:\)|\^?\.\*|\.\*\$|\^)$/.test(source));
  const schemas = [...patterns.map(([, schema]) => schema), ...(takesAnyName ? [] : [others])];
  const possible = schemas.filter((schema) => kindsOf(schema.clauses).length > 0);
  const rest = unionOf(
    possible.map((schema) => [meets(schema), ...common]),
    context,
  );
  if (takesAnyName && patterns.length === 1) return { rest, left: alsoMatched };
  // If there is one sort of value, the catch-all checks that, and the rule is left with the names.
  const unchecked = (schema: Schema): Schema => {
    if (possible.length > 1) return schema;
    return possible.includes(schema) ? ANYTHING : NOTHING;
  };
  const names: MembersClause = {
    is: 'members',
    properties: new Map(),
    patterns: patterns.map(([pattern, schema]) => [pattern, unchecked(schema)]),
    others: takesAnyName ? undefined : unchecked(others),
  };
  return { rest, left: [names, ...alsoMatched] };
}

/** The clauses, and all those that they may apply to the same value. */
function demandsOf(clauses: readonly Clause[]): Clause[] {
  const found = new Set(clauses);
  for (const clause of found)
    for (const schema of appliedInPlace(clause)) for (const inner of schema.clauses) found.add(inner);
  return [...found];
}

function looksAtEveryMember(clause: Clause): boolean {
  if (clause.is === 'members') return clause.patterns.length > 0 || clause.others !== undefined;
  if (clause.is === 'values') return clause.values.some((value) => value instanceof Map);
  return clause.is === 'names' || (clause.is === 'limit' && subjectOf(clause) === 'object');
}

function triggers(clauses: readonly Clause[]): string[] {
  return clausesOf(clauses, 'dependent').map(({ name }) => name);
}

function docOf(schemas: readonly Schema[]): Doc | undefined {
  const doc = schemas.filter((schema) => schema.doc !== undefined && schema.name === undefined).at(-1)?.doc;
  const direction = onlyIn(schemas.map(meets));
  if (direction === undefined) return doc;
  return { text: `${doc?.text.trim() ?? ''}\nOnly in ${direction}.`, deprecated: doc?.deprecated ?? false };
}
