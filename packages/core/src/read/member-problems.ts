import { MAX_ISSUES, raise, type Problem } from '../errors/failure.js';

/** The mismatches in one object, by member. A later occurrence of a name wins, so it also takes back the earlier one's. */
export type MemberProblems = Map<unknown, readonly Problem[]>;

/** Records the problems of a member, after those of the members before it. */
export function note(found: MemberProblems | undefined, member: unknown, problems: readonly Problem[]): MemberProblems {
  const all = found ?? new Map<unknown, readonly Problem[]>();
  all.delete(member);
  return all.set(member, problems);
}

export function raiseAny(found: MemberProblems | undefined): void {
  if (found === undefined || found.size === 0) return;
  const problems: Problem[] = [];
  for (const some of found.values()) if (problems.push(...some) >= MAX_ISSUES) break;
  raise(problems.slice(0, MAX_ISSUES), false);
}
