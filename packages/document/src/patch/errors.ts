import { WireError, type Issue } from '@wirefit/contract';

/** Runs a step, and rewrites each issue that it fails with. */
export function amending<R>(amend: (issue: Issue) => Issue, step: () => R): R {
  try {
    return step();
  } catch (error) {
    throw error instanceof WireError ? new WireError(error.issues.map(amend)) : error;
  }
}

export function inOperation(index: number, issue: Issue): Issue {
  return { ...issue, message: `Operation ${index}: ${issue.message}` };
}

/** For an issue whose path and line are those of the patch, where they would be taken for the input's. */
export function inPatch(issue: Issue): Issue {
  return { ...issue, message: `${issue.message} in the patch` };
}
