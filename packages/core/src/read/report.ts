import { WireError } from '@wirefit/contract';
import { MAX_ISSUES, toIssue, type Problem } from '../errors/failure.js';
import type { Source } from '../text/source.js';
import { syntaxHint } from '../text/syntax-check.js';

/** Locates the problems of a read. The error keeps nothing of the input but the names on its paths. */
export function toReadError(problems: readonly Problem[]): WireError {
  return new WireError(
    problems.slice(0, MAX_ISSUES).map((problem) => {
      const source = problem.source as Source;
      const hint =
        problem.hint ?? (problem.code === 'invalid_json' ? syntaxHint(source, problem.at, problem.message) : undefined);
      return toIssue({ ...problem, hint }, source.locate(problem.at, problem.path));
    }),
  );
}
