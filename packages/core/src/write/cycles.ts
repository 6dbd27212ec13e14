import { Failure, raise, type Problem } from '../errors/failure.js';

export const CYCLE: Omit<Problem, 'at'> = {
  code: 'cycle',
  message: 'The value contains itself',
  hint: "Make the back-reference optional and set `cycles: 'omit'`, or give it a shallow model with pick().",
};

/** A call of a converter from outside the engine that has not returned yet. */
export interface GuardedWrite {
  readonly converter: unknown;
  readonly value: unknown;
  readonly start: number;
  readonly outer: GuardedWrite | undefined;
}

/**
 * Calls a write that has run into a limit a cycle, if it has been going round through this value. It cannot be called
 * that any sooner: a converter may well meet a value inside itself and end there, as by writing a reference.
 */
export function raiseIfCycle(error: unknown, write: GuardedWrite): void {
  const problem = error instanceof Failure ? error.problems[0] : undefined;
  if (problem === undefined || typeof write.value !== 'object') return;
  if (!['depth_limit', 'output_limit', 'cycle'].includes(problem.code)) return;
  const starts: number[] = [];
  for (let each: GuardedWrite | undefined = write; each !== undefined; each = each.outer)
    if (each.value === write.value && each.converter === write.converter) starts.push(each.start);
  if (starts.length < 3) return;
  // The error belongs where the first value came round again.
  const at = starts.at(-2)!;
  if (problem.code !== 'cycle' || at < problem.at) raise([{ ...CYCLE, at }], true);
}
