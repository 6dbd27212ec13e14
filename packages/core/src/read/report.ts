import { isBuiltIn, WireError } from '@wirefit/contract';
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

/**
 * Until an error's `stack` is read or set, V8 keeps the objects of all its frames, and through them the whole input.
 * Reading it is slow, so an error that is only kept as data, perhaps one of thousands, goes without.
 */
export function releaseFrames(error: WireError, keepStack: boolean): WireError {
  error.stack = (keepStack && error.stack) || String(error);
  for (const { cause } of error.issues) if (isBuiltIn(cause, Error)) Reflect.get(cause, 'stack');
  return error;
}
