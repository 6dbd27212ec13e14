// Whether one value can fit two variants of a union. An answer of "no" is proven, and "yes" may only be caution.
import { clausesOf, flattened, type Clause } from '../schema/schema.js';
import type { Tree } from '../tree/tree.js';
import { hasScalar, kindsOf, scalarsOf } from './kinds.js';
import { clausesFor, isAlwaysThere, neededNames, requiredNames } from './members.js';
import { literalsOf } from './scalars.js';

/** How many members and choices deep the search for a difference goes. */
const MOST_DEPTH = 3;

export function anyOverlap(variants: readonly (readonly Clause[])[]): boolean {
  const flat = variants.map((variant) => flattened(variant));
  return flat.some((a, i) => flat.slice(i + 1).some((b) => !areApart(a, b, MOST_DEPTH)));
}

function areApart(a: readonly Clause[], b: readonly Clause[], depth: number): boolean {
  const kinds = kindsOf([...a, ...b]);
  if (kinds.length === 0 || scalarsOf([...a, ...b])?.length === 0) return true;
  if (excludes(a, b) || excludes(b, a)) return true;
  if (depth === 0) return false;
  const differAt = (name: string): boolean =>
    areApart(flattened(clausesFor(a, name)), flattened(clausesFor(b, name)), depth - 1);
  const differInNeeded = (one: readonly Clause[]): boolean =>
    requiredNames(one).some((name) => isAlwaysThere(one, name) && differAt(name));
  if (kinds.join() === 'object' && (differInNeeded(a) || differInNeeded(b))) return true;
  const allApart = (one: readonly Clause[], other: readonly Clause[]): boolean =>
    clausesOf(one, 'choice').some(({ branches }) =>
      branches.every((branch) => areApart(flattened(branch.clauses), other, depth - 1)),
    );
  return allApart(a, b) || allApart(b, a);
}

/** Whether one says `not` of what the other is. */
function excludes(one: readonly Clause[], other: readonly Clause[]): boolean {
  return clausesOf(one, 'not').some(({ schema }) =>
    flattened(schema.clauses).every((clause) => other.includes(clause)),
  );
}

/** A member that every variant requires, with literals that no other variant has there. */
export function findTag(variants: readonly (readonly Clause[])[], preferred: string | undefined): string | undefined {
  const flat = variants.map((variant) => flattened(variant));
  const needed = flat.map(neededNames);
  const isTag = (name: string): boolean => {
    const seen: Tree[] = [];
    return flat.every((variant, i) => {
      const member = flattened(clausesFor(variant, name));
      const values = needed[i]!.includes(name) && literalsOf(member) ? scalarsOf(member) : undefined;
      if (values === undefined || values.length === 0 || values.some((value) => hasScalar(seen, value))) return false;
      seen.push(...values);
      return true;
    });
  };
  return [...(preferred === undefined ? [] : [preferred]), ...needed[0]!].find(isTag);
}
