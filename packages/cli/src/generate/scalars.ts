import type { Scalar } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import type { Check, Form, Leaf, Term } from '../print/form.js';
import { regExp } from '../print/text.js';
import { clausesOf, type Clause, type Limit } from '../schema/schema.js';
import type { Context, Draft } from './context.js';
import { scalarsOf } from './kinds.js';

/** The key in a check's bounds for each keyword that it covers. */
type Covered = Partial<Record<Limit, string>>;

type LimitClause = Extract<Clause, { is: 'limit' }>;

const RANGE: Covered = {
  minimum: 'min',
  exclusiveMinimum: 'exclusiveMin',
  maximum: 'max',
  exclusiveMaximum: 'exclusiveMax',
};

/** The values that flattened clauses list, if `enumeration` can hold them all. */
export function literalsOf(clauses: readonly Clause[]): Scalar[] | undefined {
  const values = scalarsOf(clauses);
  if (values === undefined || values.some((value) => value instanceof Decimal && !isDouble(value))) return undefined;
  return [...new Set(values.map((value) => (value instanceof Decimal ? value.toNumber() : (value as Scalar))))];
}

export function stringDraft(clauses: readonly Clause[], context: Context): Draft {
  const [content] = clausesOf(clauses, 'content');
  if (content !== undefined) {
    const of = context.formOf([{ is: 'all', schema: content.schema }]);
    // The other keywords are about the string, which is no longer there in memory.
    return { form: { kind: 'embedded', of, wrapping: content.wrapping, requireString: true }, left: clauses };
  }
  const { form, left } = bounded({ kind: 'string' }, 'length', clauses, { minLength: 'min', maxLength: 'max' });
  const patterns = new Set(clausesOf(left, 'pattern').map(({ pattern }) => regExp(pattern)));
  return {
    form: [...patterns].reduce<Form>((of, argument) => ({ kind: 'checked', check: 'pattern', of, argument }), form),
    left: left.filter(({ is }) => is !== 'pattern'),
  };
}

export function numberDraft(clauses: readonly Clause[], isInteger: boolean, { narrow }: Context): Draft {
  return bounded({ kind: numberLeaf(clauses, isInteger, narrow) }, 'range', clauses, RANGE);
}

function numberLeaf(clauses: readonly Clause[], isInteger: boolean, narrow: boolean): Leaf {
  const formats = clausesOf(clauses, 'format').map(({ format }) => format);
  const has = (format: RegExp): boolean => formats.some((one) => format.test(one));
  const limits = clausesOf(clauses, 'limit');
  const amounts = (keyword: RegExp): Decimal[] =>
    limits.filter((one) => keyword.test(one.keyword)).map((one) => one.amount);
  const [lows, highs] = [amounts(/minimum/i), amounts(/maximum/i)];
  const safe = Number.MAX_SAFE_INTEGER;
  const isSafe = lows.some((low) => low.compare(-safe) >= 0) && highs.some((high) => high.compare(safe) <= 0);
  const reachesFar = lows.some((low) => low.compare(-safe) < 0) || highs.some((high) => high.compare(safe) > 0);

  if (has(/^(decimal(128)?|big-?(decimal|int|integer))$/i)) return isInteger ? 'bigint' : 'decimal';
  if (!isInteger) {
    if (has(/^[us]?int64$/)) return 'decimal';
    return isSafe || has(/^(double|float)$/) || (narrow && !reachesFar) ? 'number' : 'anyNumber';
  }
  if (has(/^uint64$/)) return 'uint64';
  // Some schemas say `int64` of an unsigned one, and show it by their maximum.
  if (has(/^s?int64$/)) return highs.some((high) => high.compare(2n ** 63n) > 0) ? 'bigint' : 'int64';
  return isSafe || has(/^[us]?int(8|16|32)$/) || (narrow && !reachesFar) ? 'integer' : 'anyInteger';
}

/** A model under one check that has the tightest of the limits. */
export function bounded(of: Form, check: Check, clauses: readonly Clause[], covered: Covered): Draft {
  const limits = clausesOf(clauses, 'limit').filter(({ keyword }) => keyword in covered);
  const low = tightest(limits, /min/i, -1);
  const high = tightest(limits, /max/i, 1);
  // A check refuses to be made with bounds that nothing is within. A rule takes them.
  const order = low && high ? low.amount.compare(high.amount) : -1;
  const isEmpty = order > 0 || (order === 0 && (isExclusive(low!) || isExclusive(high!)));
  if (limits.length === 0 || isEmpty) return { form: of, left: clauses };
  const argument = new Map<string, Term>();
  for (const limit of [low, high])
    if (limit) argument.set(covered[limit.keyword]!, limitTerm(limit.keyword, limit.amount));
  const left = clauses.filter((clause) => clause.is !== 'limit' || !limits.includes(clause));
  return { form: { kind: 'checked', check, of, argument }, left };
}

function tightest(limits: readonly LimitClause[], side: RegExp, direction: 1 | -1): LimitClause | undefined {
  const byTightness = (a: LimitClause, b: LimitClause): number =>
    direction * a.amount.compare(b.amount) || Number(isExclusive(b)) - Number(isExclusive(a));
  return limits.filter(({ keyword }) => side.test(keyword)).sort(byTightness)[0];
}

function isExclusive({ keyword }: LimitClause): boolean {
  return keyword.startsWith('exclusive');
}

export function limitTerm(keyword: Limit, amount: Decimal): string {
  // No string or container is so long that a rounded count would matter.
  return /Length|Items|Properties/.test(keyword) ? String(amount.toNumber()) : numberTerm(amount);
}

/** The code for exactly this amount. */
export function numberTerm(amount: Decimal): string {
  if (isDouble(amount)) return String(amount.toNumber());
  return /^-?\d+$/.test(amount.text) ? `${amount.text}n` : `new w.Decimal('${amount.text}')`;
}

/** Past 2^53 a double's value is not the one that its digits show, and it would compare wrongly with a bigint. */
function isDouble(amount: Decimal): boolean {
  const value = amount.toNumber();
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && amount.compare(value) === 0;
}
