import { formatError, WireError, type Issue } from '@wirefit/core';
import { BAD_DATA, CommandFailure } from './failure.js';
import { isTooLarge, outOfMemory } from './memory/heap.js';
import { printableLines } from './terminal/printable.js';

/** One thing that is wrong with an input. */
export interface Problem {
  readonly file: string;
  /** Which record of a list, from 1. */
  readonly record: number | undefined;
  readonly issue: Issue;
  /** The line that the issue points into, as far as a code frame can show it. */
  readonly excerpt: { readonly text: string; readonly offset: number } | undefined;
}

const CONCATENATED = 'infer, unpack, get and check take --concatenated.';

/** The library's hints name its options, where the command has flags or no such choice. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/`dialect: 'lenient'`/, '--lenient'],
  [/`dialect: 'json5'`/, '--json5'],
  [/in the `encoding` option/, 'with --encoding'],
  [/read each line by itself\./, `pass --ndjson. For values in any layout, ${CONCATENATED}`],
  [/, or read an array with readArray\(\)/, ', or pass --no-ndjson to read the input as one document'],
  [/pass the bytes instead of decoding them as UTF-8/, 'name that with --encoding'],
  [/^Raise `limits\.input`.*/, 'Split it into NDJSON records, or read it with @wirefit/stream.'],
  [/^Raise `limits\.\w+`.*/, 'If that is expected, read it from a program with other `limits`.'],
];

/** More than a code frame shows on either side of a position. */
const REACH = 200;

/** The issues of an error. `text` is the document or the record that it is about, if that could be decoded. */
export function problemsOf(error: WireError, file: string, text: string | undefined, record?: number): Problem[] {
  return error.issues.map((found) => {
    const issue = isTooLarge(found.cause) ? { ...found, ...outOfMemory().issues[0]!, path: found.path } : found;
    // An offset counts from the start of the stream, while a record starts with its line.
    const at = record === undefined || issue.column === undefined ? issue.offset : issue.column - 1;
    const from = Math.max(0, (at ?? 0) - REACH);
    const excerpt =
      text === undefined || at === undefined ? undefined : { text: text.slice(from, at + REACH), offset: at - from };
    // An edit is made as a patch, whose operations the user never sees.
    const message = issue.message.replace(/^Operation \d+: /, '');
    const isSequence = issue.offset === 0 && text?.startsWith('\x1e');
    const hint = isSequence ? `For a JSON text sequence, ${CONCATENATED}` : reworded(issue.hint);
    return { file, record, issue: { ...issue, message, hint }, excerpt };
  });
}

function reworded(hint: string): string {
  return REWORDINGS.reduce((words, [pattern, instead]) => words.replace(pattern, instead), hint);
}

/** A problem as `file:line:column: message`, with a code frame and the hint below it. */
export function formatProblem({ file, issue, excerpt }: Problem): string {
  const error = new WireError([{ ...issue, offset: excerpt?.offset }]);
  return printableLines(formatError(error, excerpt?.text, { file }));
}

/** Stops a command that cannot go on with bad input. */
export class BadInput extends CommandFailure {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n\n'), BAD_DATA);
    this.problems = problems;
  }
}

/** Runs work on what has been read from `file`. That can still pass a limit, though at no line of the file. */
export async function withinLimits<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const known = isTooLarge(error) ? outOfMemory() : error;
    throw known instanceof WireError ? new BadInput(problemsOf(known, file, undefined)) : error;
  }
}
