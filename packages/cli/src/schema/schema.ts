import type { Decimal } from '@wirefit/core';
import type { Doc } from '../print/form.js';
import type { Tree } from '../tree/tree.js';
import type { Wrapping } from '../tree/wrappings.js';
import type { Place } from './place.js';

/** JSON's kinds of value, with the numbers in two. */
export type Kind = 'object' | 'array' | 'string' | 'integer' | 'fraction' | 'boolean' | 'null';

export const KINDS: readonly Kind[] = ['object', 'array', 'string', 'integer', 'fraction', 'boolean', 'null'];

/** The keywords that take a number, and the values that each is about. */
export const LIMITS = {
  minimum: 'number',
  maximum: 'number',
  exclusiveMinimum: 'number',
  exclusiveMaximum: 'number',
  multipleOf: 'number',
  minLength: 'string',
  maxLength: 'string',
  minItems: 'array',
  maxItems: 'array',
  minProperties: 'object',
  maxProperties: 'object',
} as const;

export type Limit = keyof typeof LIMITS;

/** A schema of any draft, as the clauses that a value must all meet. */
export interface Schema {
  clauses: Clause[];
  /** What to call it, if it is a definition or something refers to it. */
  name?: string | undefined;
  readonly doc?: Doc | undefined;
  /** OpenAPI's `readOnly` and `writeOnly`. */
  readonly onlyIn?: 'responses' | 'requests' | undefined;
}

/** Something in a schema that the models do not check. */
export interface Note {
  readonly place: Place;
  readonly message: string;
}

export type Clause =
  | { readonly is: 'type'; readonly kinds: ReadonlySet<Kind> }
  | { readonly is: 'values'; readonly values: readonly Tree[] }
  | { readonly is: 'limit'; readonly keyword: Limit; readonly amount: Decimal }
  | { readonly is: 'format'; readonly format: string }
  | { readonly is: 'pattern'; readonly pattern: RegExp }
  | { readonly is: 'content'; readonly schema: Schema; readonly wrapping: Wrapping }
  | { readonly is: 'items'; readonly prefix: readonly Schema[]; readonly others: Schema | undefined }
  | { readonly is: 'unique' }
  | ContainsClause
  | MembersClause
  | { readonly is: 'required'; readonly names: readonly string[] }
  | { readonly is: 'names'; readonly schema: Schema }
  | { readonly is: 'dependent'; readonly name: string; readonly schema: Schema }
  /** A reference, or an item of `allOf`. */
  | { readonly is: 'all'; schema: Schema }
  | ChoiceClause
  | { readonly is: 'not'; readonly schema: Schema; readonly place: Place }
  | ConditionClause
  /** Stands in for a keyword that cannot be followed. One that the draft says to ignore makes nothing wider. */
  | { readonly is: 'note'; readonly note: Note; readonly widens: boolean };

export interface ContainsClause {
  readonly is: 'contains';
  readonly schema: Schema;
  readonly min: Decimal | undefined;
  readonly max: Decimal | undefined;
  readonly place: Place;
}

export interface MembersClause {
  readonly is: 'members';
  readonly properties: ReadonlyMap<string, Schema>;
  readonly patterns: readonly (readonly [RegExp, Schema])[];
  readonly others: Schema | undefined;
}

export interface ChoiceClause {
  readonly is: 'choice';
  readonly exclusive: boolean;
  readonly branches: readonly Schema[];
  /** What `exclusive` is about, if the branches are these with more asked of them. */
  readonly rivals?: readonly Schema[];
  readonly place: Place;
  /** The member that an OpenAPI discriminator names. */
  readonly tag?: string;
  /** It is to be a rule, and not a union. */
  readonly onlyChecked?: boolean;
}

export interface ConditionClause {
  readonly is: 'condition';
  readonly test: Schema;
  readonly ifSo: Schema;
  readonly ifNot: Schema;
  readonly place: Place;
}

export const ANYTHING: Schema = { clauses: [] };
export const NOTHING: Schema = { clauses: [typeClause([])] };

export function typeClause(kinds: Iterable<Kind>): Clause {
  return { is: 'type', kinds: new Set(kinds) };
}

export function meets(schema: Schema): Clause {
  return { is: 'all', schema };
}

export function widening(place: Place, message: string): Clause {
  return { is: 'note', note: { place, message }, widens: true };
}

export function clausesOf<Is extends Clause['is']>(clauses: readonly Clause[], is: Is): Extract<Clause, { is: Is }>[] {
  return clauses.filter((clause): clause is Extract<Clause, { is: Is }> => clause.is === is);
}

/** The schemas that a clause applies to the value itself. */
export function appliedInPlace(clause: Clause): readonly Schema[] {
  if (clause.is === 'choice') return clause.branches;
  if (clause.is === 'condition') return [clause.test, clause.ifSo, clause.ifNot];
  return clause.is === 'all' || clause.is === 'not' || clause.is === 'dependent' ? [clause.schema] : [];
}

/** The schemas that a clause applies to the value's members, items, names or content. */
export function appliedWithin(clause: Clause): readonly Schema[] {
  switch (clause.is) {
    case 'members':
      return [...clause.properties.values(), ...clause.patterns.map(([, schema]) => schema), clause.others ?? ANYTHING];
    case 'items':
      return [...clause.prefix, clause.others ?? ANYTHING];
    case 'contains':
    case 'names':
    case 'content':
      return [clause.schema];
    default:
      return [];
  }
}

/** The clauses, with those of `allOf` and of references in their place. It leaves alone the schemas that `stopAt` picks. */
export function flattened(clauses: readonly Clause[], stopAt: (schema: Schema) => boolean = () => false): Clause[] {
  const seen = new Set<Schema | Clause>();
  const visit = (clause: Clause): Clause[] => {
    const identity = clause.is === 'all' ? clause.schema : clause;
    if (seen.has(identity)) return [];
    seen.add(identity);
    return clause.is === 'all' && !stopAt(clause.schema) ? clause.schema.clauses.flatMap(visit) : [clause];
  };
  return clauses.flatMap(visit);
}

export function isNamed({ name }: Schema): boolean {
  return name !== undefined;
}

/** The named schema that clauses are no more than a reference to. */
export function referredTo(clauses: readonly Clause[]): Schema | undefined {
  const [clause, other] = flattened(clauses, isNamed);
  return clause?.is === 'all' && other === undefined ? clause.schema : undefined;
}
