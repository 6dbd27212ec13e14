import type { Form } from '../print/form.js';
import {
  clausesOf,
  flattened,
  KINDS,
  meets,
  typeClause,
  type ChoiceClause,
  type Clause,
  type Schema,
} from '../schema/schema.js';
import { NEVER, type Context } from './context.js';
import { kindsOf, scalarsOf } from './kinds.js';
import { clausesFor, declaredNames, neededNames } from './members.js';
import { anyOverlap, findTag } from './overlap.js';
import { OVERLAP_UNCHECKED } from './rules.js';
import { givesForm, unionOf } from './unions.js';

const checkedCopies = new WeakMap<Clause, Clause>();

/** The choice among flattened clauses that is to be a union, if any is. The others become rules. */
export function choiceToSplit(clauses: readonly Clause[]): ChoiceClause | undefined {
  const declared = new Set(declaredNames(clauses));
  return clausesOf(clauses, 'choice').find(({ branches, onlyChecked, tag }) => {
    if (onlyChecked || !branches.some((branch) => givesForm(branch.clauses))) return false;
    if (declared.size === 0 || tag !== undefined || kindsOf(clauses).length > 1) return true;
    // Branches that only say which of an object's members go together would each repeat the whole object.
    const flat = branches.map((branch) => flattened(branch.clauses));
    const addsForm = (branch: readonly Clause[]): boolean =>
      declaredNames(branch).some((name) => !declared.has(name)) || clausesOf(branch, 'choice').length > 0;
    return (
      flat.some(addsForm) ||
      findTag(
        flat.map((branch) => [...clauses, ...branch]),
        undefined,
      ) !== undefined
    );
  });
}

/** A union with a variant for each branch, each of which also meets the other clauses. */
export function splitForm(clauses: readonly Clause[], choice: ChoiceClause, context: Context): Form {
  const kinds = kindsOf(clauses);
  const shared = [
    ...(kinds.length < KINDS.length ? [typeClause(kinds)] : []),
    // Splitting a second choice too would multiply the variants.
    ...clauses.filter((clause) => clause !== choice && clause.is !== 'type').map(onlyChecked),
  ];
  const variants = choice.branches.map((branch) => [...shared, meets(branch)]).filter(isPossible);
  if (variants.length === 0) return NEVER;
  const union = unionOf([...variants, ...forSeveralBranches(shared, choice)], context, choice.tag);
  const rivals = (choice.rivals ?? choice.branches).filter((one) => kindsOf([...shared, meets(one)]).length > 0);
  if (!choice.exclusive || !anyOverlap(rivals.map((one) => [...shared, meets(one)]))) return union;
  if (rivals.some((one) => context.isWidened(one))) {
    context.note({ place: choice.place, message: OVERLAP_UNCHECKED });
    return union;
  }
  // With the type, a branch is the same model as its variant unless there is more to share.
  const types = clausesOf(shared, 'type');
  const branches = rivals.map((one) => context.formOf([...types, meets(one)]));
  return { kind: 'checked', check: 'constrained', of: union, argument: new Map([['oneOf', branches]]) };
}

/** A variant is not, if it needs a member for which no value is left. */
function isPossible(variant: readonly Clause[]): boolean {
  const flat = flattened(variant);
  const kinds = kindsOf(variant);
  const hasNoValue = (name: string): boolean => scalarsOf(flattened(clausesFor(flat, name)))?.length === 0;
  return kinds.length > 0 && !(kinds.join() === 'object' && neededNames(flat).some(hasNoValue));
}

/**
 * An object may fit several branches of an `anyOf`, and the variant of one would drop the members of the others. This
 * gives a further variant that has them all, or none if there is no such object or some branch has them all already.
 */
function forSeveralBranches(shared: readonly Clause[], choice: ChoiceClause): Clause[][] {
  if (choice.exclusive || choice.tag !== undefined) return [];
  const asObject = (branch: Schema): Clause[] => flattened([...shared, typeClause(['object']), meets(branch)]);
  const dropsOthers = (flat: readonly Clause[]): boolean =>
    declaredNames(flat).length > 0 &&
    clausesOf(flat, 'members').every(({ others, patterns }) => !others && patterns.length === 0);
  const open = choice.branches.filter((branch) => isPossible(asObject(branch)) && dropsOthers(asObject(branch)));
  const overlapping = open.filter((a) => open.some((b) => a !== b && anyOverlap([asObject(a), asObject(b)])));
  const members = overlapping.flatMap((branch) => clausesOf(flattened(branch.clauses), 'members'));
  const base = [...shared, typeClause(['object'])];
  const names = new Set(declaredNames([...base, ...members]));
  const hasAll = (branch: Schema): boolean => new Set(declaredNames(asObject(branch))).size === names.size;
  if (overlapping.length < 2 || overlapping.some(hasAll)) return [];
  return [overlapping.length === 2 ? [...base, ...overlapping.map(meets)] : [...base, ...members, onlyChecked(choice)]];
}

function onlyChecked(clause: Clause): Clause {
  if (clause.is !== 'choice' || clause.onlyChecked) return clause;
  if (!checkedCopies.has(clause)) checkedCopies.set(clause, { ...clause, onlyChecked: true });
  return checkedCopies.get(clause)!;
}
