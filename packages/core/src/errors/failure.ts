import {
  shareIdentity,
  WireError,
  type ErrorCode,
  type FailureDetails,
  type Issue,
  type Path,
} from '@wirefit/contract';

export const MAX_ISSUES = 100;

/** A position as an error reports it. */
export interface Place {
  readonly path: Path;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A document that can say where a position is. */
export interface Locatable {
  locate(position: number, steps?: Path): Place;
}

/** An issue before it is located. Paths are worked out from offsets, and only for problems that reach the caller. */
export interface Problem extends FailureDetails {
  readonly code: ErrorCode;
  readonly message: string;
  readonly at: number;
  /** The document that `at` is in. Nothing when writing, where `at` is in the output. */
  readonly source?: Locatable;
}

/** What unwinds a read or a write. It is no `Error`, since unions throw many and a stack trace is slow to take. */
export class Failure {
  readonly problems: readonly Problem[];
  /** Whether it ends the call. Otherwise it is a mismatch, after which the next value can still be looked at. */
  readonly fatal: boolean;

  constructor(problems: readonly Problem[], fatal: boolean) {
    this.problems = problems;
    this.fatal = fatal;
  }

  static {
    shareIdentity(this, 'Failure');
  }
}

export function raise(problems: readonly Problem[], fatal: boolean): never {
  // oxlint-disable-next-line typescript/only-throw-error -- see Failure
  throw new Failure(problems, fatal);
}

/** Passes on everything but a mismatch. */
export function asMismatch(error: unknown): Failure {
  if (error instanceof Failure && !error.fatal) return error;
  throw error;
}

// No regular expression may be used on the way up from a stack overflow: V8 aborts if it compiles one there.
const FATAL: readonly ErrorCode[] = [
  'depth_limit',
  'input_limit',
  'output_limit',
  'embedded_limit',
  'number_limit',
  'missing_service',
  'captive_service',
  'service_cycle',
  'service_threw',
  'converter_misuse',
  'invalid_model',
  'invalid_option',
  'source_unavailable',
];

/** A limit or a faulty set-up is not the value's doing, so no union may try another variant because of it. */
export function isFatal(code: ErrorCode): boolean {
  return FATAL.includes(code);
}

/** Whether no other input would mend the error, because the model or its services are at fault. */
export function blamesProgram(code: ErrorCode): boolean {
  return isFatal(code) && !code.endsWith('_limit');
}

/** It goes by the message alone, which is the same in every realm, and calls nothing of ours, since the stack is full. */
export function isStackOverflow(error: unknown): boolean {
  const message = (error as Partial<Error> | null | undefined)?.message;
  if (typeof message !== 'string') return false;
  // V8 has its own words for a stack that runs out while it compiles an expression.
  if (message.startsWith('Invalid regular expression'))
    return message.endsWith('Stack overflow') || message.endsWith('size exceeded');
  return message.startsWith('Maximum call stack') || message === 'too much recursion';
}

/** The problem that stands for an exception from a user's code. Its message is left in `cause`: it may quote input. */
export function thrownBy(name: string, cause: unknown): Omit<Problem, 'at'> {
  if (isStackOverflow(cause)) return STACK_EXHAUSTED;
  if (cause instanceof WireError && cause.line === undefined && isFatal(cause.code)) return { ...cause.issues[0]! };
  return { code: 'converter_threw', message: `${name} threw`, hint: 'The exception is in `cause`.', cause };
}

export const STACK_EXHAUSTED: Omit<Problem, 'at'> = {
  code: 'depth_limit',
  message: 'The nesting is deeper than the call stack allows',
  hint: 'Lower `limits.depth`, or look for a model that recurses without reading anything.',
};

export function misuse(name: string, what: string): Omit<Problem, 'at'> {
  return { code: 'converter_misuse', message: `${name} ${what}`, hint: 'A converter must handle exactly one value.' };
}

export function toIssue(
  problem: Omit<Problem, 'at'>,
  place: Pick<Issue, 'path' | 'line' | 'column' | 'offset'>,
): Issue {
  return {
    code: problem.code,
    message: problem.message,
    hint: problem.hint ?? 'Correct the value, or change the model to fit it.',
    ...place,
    path: [...place.path, ...(problem.path ?? [])],
    ...('cause' in problem && { cause: problem.cause }),
  };
}
