import { Decimal } from '@wirefit/core';
import { clausesOf, KINDS, LIMITS, type Clause, type Kind, type Schema } from '../schema/schema.js';
import type { Tree } from '../tree/tree.js';

/** The kinds that have keywords of their own. */
export type Subject = 'object' | 'array' | 'string' | 'number';

const known = new WeakMap<Clause, readonly Kind[]>();

/** The kinds of value that may meet all the clauses. It errs on the side of too many. */
export function kindsOf(clauses: readonly Clause[]): readonly Kind[] {
  return clauses.reduce((kinds, clause) => {
    if (!known.has(clause)) known.set(clause, kindsAllowed(clause));
    const allowed = known.get(clause)!;
    return kinds.filter((kind) => allowed.includes(kind));
  }, KINDS);
}

function kindsAllowed(clause: Clause): readonly Kind[] {
  switch (clause.is) {
    case 'type':
      return [...clause.kinds];
    case 'values':
      return [...new Set(clause.values.map(kindOf))];
    case 'all':
      return kindsOf(clause.schema.clauses);
    case 'not':
      return withIntegers(KINDS.filter((kind) => !takesEvery(clause.schema, kind)));
    case 'choice': {
      const { branches, exclusive } = clause;
      const fitsTwice = (kind: Kind): boolean => branches.filter((branch) => takesEvery(branch, kind)).length > 1;
      const fits = (kind: Kind): boolean => branches.some((branch) => kindsOf(branch.clauses).includes(kind));
      return withIntegers(KINDS.filter((kind) => fits(kind) && !(exclusive && fitsTwice(kind))));
    }
    default:
      return KINDS;
  }
}

/** No model takes fractions alone, so it is for a rule to refuse the integers. */
function withIntegers(kinds: readonly Kind[]): readonly Kind[] {
  return kinds.includes('fraction') ? [...kinds, 'integer'] : kinds;
}

/** Whether a schema is sure to take every value of a kind. */
function takesEvery({ clauses }: Schema, kind: Kind): boolean {
  return clauses.every((clause) => {
    if (clause.is === 'type') return clause.kinds.has(kind);
    if (clause.is === 'all') return takesEvery(clause.schema, kind);
    return isIdle(clause) || !speaksOf(clause, [kind]);
  });
}

/** Whether a clause refuses nothing by itself, however it is understood. */
export function isIdle(clause: Clause): boolean {
  return clause.is === 'format' || clause.is === 'content' || (clause.is === 'note' && !clause.widens);
}

/** Whether a clause has anything to say about values of these kinds. */
export function speaksOf(clause: Clause, kinds: readonly Kind[]): boolean {
  const subject = subjectOf(clause);
  return subject === undefined || kinds.some((kind) => subjectFor(kind) === subject);
}

export function subjectFor(kind: Kind): Subject | 'boolean' | 'null' {
  return kind === 'integer' || kind === 'fraction' ? 'number' : kind;
}

/** The values that a clause is about, if it passes all others. */
export function subjectOf(clause: Clause): Subject | undefined {
  switch (clause.is) {
    case 'limit':
      return LIMITS[clause.keyword];
    case 'format':
      // Only the formats of numbers choose a model.
      return 'number';
    case 'pattern':
    case 'content':
      return 'string';
    case 'items':
    case 'unique':
    case 'contains':
      return 'array';
    case 'members':
    case 'required':
    case 'names':
    case 'dependent':
      return 'object';
    default:
      return undefined;
  }
}

export function kindOf(value: Tree): Kind {
  if (value instanceof Decimal) return isWhole(value) ? 'integer' : 'fraction';
  if (typeof value === 'object') return value === null ? 'null' : Array.isArray(value) ? 'array' : 'object';
  return typeof value === 'string' ? 'string' : 'boolean';
}

function isWhole({ text }: Decimal): boolean {
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text)!;
  const point = Math.max(0, whole!.length + Number(exponent));
  return /^0*$/.test((whole + fraction).slice(point));
}

/** The only values that flattened clauses allow, if they list them and none is an object or an array. */
export function scalarsOf(clauses: readonly Clause[]): Tree[] | undefined {
  const [first, ...others] = clausesOf(clauses, 'values');
  const kinds = kindsOf(clauses);
  if (first === undefined || kinds.includes('object') || kinds.includes('array')) return undefined;
  return first.values.filter(
    (value) => kinds.includes(kindOf(value)) && others.every(({ values }) => hasScalar(values, value)),
  );
}

export function hasScalar(values: readonly Tree[], value: Tree): boolean {
  if (!(value instanceof Decimal)) return values.includes(value);
  return values.some((other) => other instanceof Decimal && other.equals(value));
}
