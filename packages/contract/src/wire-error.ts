import { shareIdentity } from './brand.js';
import { formatPath, type Path } from './path.js';

/** What went wrong, for programs to branch on. Other packages, and your own converters, may add codes. */
export type ErrorCode =
  | 'invalid_json'
  | 'invalid_encoding'
  | 'wrong_type'
  | 'wrong_value'
  | 'inexact_number'
  | 'failed_check'
  | 'missing_member'
  | 'unknown_member'
  | 'duplicate_member'
  | 'unknown_variant'
  | 'no_matching_variant'
  | 'ambiguous_variant'
  | 'cycle'
  | 'source_unavailable'
  | 'converter_threw'
  | 'converter_misuse'
  | 'invalid_model'
  | 'invalid_option'
  | 'missing_service'
  | 'service_cycle'
  | 'captive_service'
  | 'service_threw'
  | 'depth_limit'
  | 'input_limit'
  | 'output_limit'
  | 'embedded_limit'
  | 'number_limit'
  | (string & {});

/** One problem. Its message names what was wanted and the kind that was found, and never quotes an input value. */
export interface Issue {
  readonly code: ErrorCode;
  readonly message: string;
  /** How to mend it. */
  readonly hint: string;
  readonly path: Path;
  /** From 1, in the outermost text. Absent where there is no input, as in writing and binding. */
  readonly line?: number | undefined;
  /** From 1, in UTF-16 units. */
  readonly column?: number | undefined;
  /** From 0, in UTF-16 units of the outermost text, not counting a byte-order mark. */
  readonly offset?: number | undefined;
  /** What a transform, converter or service threw. */
  readonly cause?: unknown;
}

/** The one error that wirefit throws. Its own fields are those of the first of its `issues`. */
export class WireError extends Error implements Issue {
  override readonly name = 'WireError';
  readonly code: ErrorCode;
  readonly hint: string;
  readonly path: Path;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly offset: number | undefined;
  /** Every mismatch that was found, up to 100. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const first = issues[0]!;
    super(summarize(first, issues.length - 1), 'cause' in first ? { cause: first.cause } : undefined);
    this.code = first.code;
    this.hint = first.hint;
    this.path = first.path;
    this.line = first.line;
    this.column = first.column;
    this.offset = first.offset;
    this.issues = issues;
  }

  static {
    shareIdentity(this, 'WireError');
  }
}

function summarize({ message, hint, path, line, column }: Issue, others: number): string {
  const place = path.length > 0 ? ` at ${abridge(formatPath(path))}` : '';
  const position = line === undefined ? '' : ` (line ${line}, column ${column})`;
  const more = others > 0 ? ` (${others} more ${others === 1 ? 'issue' : 'issues'})` : '';
  return `${message}${place}${position}. ${hint}${more}`;
}

/** The input decides how long a path is, and must not decide how long a log line is. */
function abridge(path: string): string {
  return path.length <= 300 ? path : `${path.slice(0, 150)}…${path.slice(-150)}`;
}

/** The error for a declaration that contradicts itself. Throw it from `bind`. */
export function modelError(message: string, hint: string): WireError {
  return new WireError([{ code: 'invalid_model', message, hint, path: [] }]);
}
