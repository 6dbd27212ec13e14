// What no model can state becomes the rule of `constrained`, whose keywords are JSON Schema's again.
import { Decimal } from '@wirefit/core';
import type { Form, Term } from '../print/form.js';
import { literal, regExp } from '../print/text.js';
import { flattened, isNamed, meets, referredTo } from '../schema/schema.js';
import type { Clause, ConditionClause, ContainsClause, Kind, MembersClause, Schema } from '../schema/schema.js';
import type { Tree } from '../tree/tree.js';
import type { Context } from './context.js';
import { isIdle, kindsOf } from './kinds.js';
import { limitTerm, numberTerm } from './scalars.js';

type Keywords = [keyword: string, value: Term][];

export const OVERLAP_UNCHECKED = 'a value may fit several of these, since one of them is itself widened';
const UNCHECKED = 'this is not checked, since it depends on a part that is widened';

/** The model under a rule for the clauses, if they ask for anything. */
export function withRule(of: Form, clauses: readonly Clause[], context: Context): Form {
  const argument = ruleFor(clauses, context);
  return argument === 'true' ? of : { kind: 'checked', check: 'constrained', of, argument };
}

function ruleOf(schema: Schema, context: Context): Term {
  const clauses = flattened([meets(schema)], isNamed);
  if (kindsOf(clauses).length === 0) return 'false';
  return referredTo(clauses) ? context.formOf(clauses) : ruleFor(clauses, context);
}

function ruleFor(clauses: readonly Clause[], context: Context): Term {
  const rule = new Map<string, Term>();
  const allOf: Term[] = [];
  const dependents = new Map<string, Term>();
  const taken = new Set<string>();
  for (const clause of clauses) {
    if (clause.is === 'note') context.note(clause.note);
    else if (clause.is === 'all') allOf.push(context.formOf([clause]));
    else if (clause.is === 'dependent' && !dependents.has(clause.name))
      dependents.set(clause.name, ruleOf(clause.schema, context));
    else if (!isIdle(clause)) {
      const keywords = keywordsOf(clause, context);
      // The keywords of one clause act together, so those of a second of its sort cannot stand beside them.
      const sort = clause.is === 'limit' ? clause.keyword : clause.is;
      const isCrowded = taken.has(sort) || clause.is === 'dependent' || keywords.some(([keyword]) => rule.has(keyword));
      taken.add(sort);
      if (!isCrowded) for (const [keyword, value] of keywords) rule.set(keyword, value);
      else if (keywords.length > 0) allOf.push(new Map(keywords));
    }
  }
  if (dependents.size > 0) rule.set('dependentSchemas', dependents);
  if (allOf.length > 0) rule.set('allOf', allOf);
  return rule.size === 0 ? 'true' : rule;
}

function keywordsOf(clause: Clause, context: Context): Keywords {
  const rule = (schema: Schema): Term => ruleOf(schema, context);
  switch (clause.is) {
    case 'type':
      return [['type', typeNames(clause.kinds).map(literal)]];
    case 'values':
      return [['enum', clause.values.map(valueTerm)]];
    case 'limit':
      return [[clause.keyword, limitTerm(clause.keyword, clause.amount)]];
    case 'pattern':
      return [['pattern', regExp(clause.pattern)]];
    case 'unique':
      return [['uniqueItems', 'true']];
    case 'items':
      return [...nonEmpty('prefixItems', clause.prefix.map(rule)), ...unlessTrue('items', clause.others, context)];
    case 'contains':
      return containsKeywords(clause, context);
    case 'members':
      return membersKeywords(clause, context);
    case 'required':
      return nonEmpty('required', clause.names.map(literal));
    case 'names':
      return unlessTrue('propertyNames', clause.schema, context);
    case 'dependent':
      return [['dependentSchemas', new Map([[clause.name, rule(clause.schema)]])]];
    case 'choice': {
      const isUnsure = clause.exclusive && (clause.rivals ?? clause.branches).some((one) => context.isWidened(one));
      if (isUnsure) context.note({ place: clause.place, message: OVERLAP_UNCHECKED });
      const branches = clause.branches.map(rule);
      if (!clause.exclusive || isUnsure) return [['anyOf', branches]];
      if (clause.rivals === undefined) return [['oneOf', branches]];
      return [
        ['anyOf', branches],
        ['oneOf', clause.rivals.map(rule)],
      ];
    }
    case 'not':
      if (!context.isWidened(clause.schema)) return [['not', rule(clause.schema)]];
      context.note({ place: clause.place, message: UNCHECKED });
      return [];
    case 'condition':
      return conditionKeywords(clause, context);
    default:
      return [];
  }
}

function membersKeywords({ properties, patterns, others }: MembersClause, context: Context): Keywords {
  const named = [...properties].map(([name, schema]) => [name, ruleOf(schema, context)] as const);
  const matched = patterns.map(([pattern, schema]) => [regExp(pattern), ruleOf(schema, context)]);
  const additional = unlessTrue('additionalProperties', others, context);
  // A member that may be anything is only worth listing to keep it from being an additional one.
  const listed = named.filter(([, rule]) => rule !== 'true' || additional.length > 0);
  const keywords: Keywords = listed.length > 0 ? [['properties', new Map(listed)]] : [];
  return [...keywords, ...nonEmpty('patternProperties', matched), ...additional];
}

function containsKeywords({ schema, min, max, place }: ContainsClause, context: Context): Keywords {
  const keywords: Keywords = [['contains', ruleOf(schema, context)]];
  if (min !== undefined) keywords.push(['minContains', String(min.toNumber())]);
  if (max !== undefined && context.isWidened(schema)) context.note({ place, message: `for maxContains, ${UNCHECKED}` });
  else if (max !== undefined) keywords.push(['maxContains', String(max.toNumber())]);
  return keywords;
}

function conditionKeywords({ test, ifSo, ifNot, place }: ConditionClause, context: Context): Keywords {
  const outcomes = [...unlessTrue('then', ifSo, context), ...unlessTrue('else', ifNot, context)];
  if (outcomes.length === 0) return [];
  if (!context.isWidened(test)) return [['if', ruleOf(test, context)], ...outcomes];
  context.note({ place, message: UNCHECKED });
  return outcomes.length < 2 ? [] : [['anyOf', outcomes.map(([, rule]) => rule)]];
}

function unlessTrue(keyword: string, schema: Schema | undefined, context: Context): Keywords {
  const rule = schema === undefined ? 'true' : ruleOf(schema, context);
  return rule === 'true' ? [] : [[keyword, rule]];
}

function nonEmpty(keyword: string, terms: Term[]): Keywords {
  return terms.length === 0 ? [] : [[keyword, terms]];
}

function typeNames(kinds: ReadonlySet<Kind>): string[] {
  const names = [...kinds].filter((kind) => kind !== 'integer' || !kinds.has('fraction'));
  return names.map((kind) => (kind === 'fraction' ? 'number' : kind));
}

function valueTerm(value: Tree): Term {
  if (value instanceof Decimal) return numberTerm(value);
  if (Array.isArray(value)) return value.map(valueTerm);
  if (value instanceof Map) return new Map([...value].map(([name, member]) => [name, valueTerm(member)]));
  return literal(value as string | boolean | null);
}
