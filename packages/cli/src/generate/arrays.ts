import type { Form } from '../print/form.js';
import { clausesOf, meets, type Clause } from '../schema/schema.js';
import { ANY, type Context, type Draft } from './context.js';
import { kindsOf } from './kinds.js';
import { bounded } from './scalars.js';
import { unionOf } from './unions.js';

/** A list of up to this many numbers, say, is better as a tuple. A longer one is no easier to use for it. */
const MOST_REPEATS = 4;

export function arrayDraft(clauses: readonly Clause[], context: Context): Draft {
  const lists = clausesOf(clauses, 'items');
  const longest = Math.max(0, ...lists.map(({ prefix }) => prefix.length));
  const at = (index: number): Clause[] =>
    lists.flatMap(({ prefix, others }) => prefix[index] ?? others ?? []).map(meets);
  const positions = (count: number): Clause[][] => Array.from({ length: count }, (_, index) => at(index));

  const limits = clausesOf(clauses, 'limit');
  const counts = (keyword: string): number[] =>
    limits.filter((limit) => limit.keyword === keyword).map(({ amount }) => amount.toNumber());
  const min = Math.max(0, ...counts('minItems'));
  const max = Math.min(kindsOf(at(longest)).length === 0 ? longest : Infinity, ...counts('maxItems'));
  if (min === max && max <= Math.max(longest, MOST_REPEATS)) {
    const items = positions(max).map((position) => context.formOf(position));
    return { form: { kind: 'tuple', items }, left: clauses.filter(({ is }) => is !== 'items' && is !== 'limit') };
  }

  // With a prefix, the type has what may be at any position, and a rule says what is where.
  const of: Form = lists.length === 0 ? ANY : unionOf(positions(Math.min(longest + 1, max)), context);
  const left = longest === 0 ? clauses.filter(({ is }) => is !== 'items') : clauses;
  return bounded({ kind: 'array', of }, 'length', left, { minItems: 'min', maxItems: 'max' });
}
