import { formatPointer } from '@wirefit/core/engine';
import { BadInput, type Problem } from '../../../packages/cli/src/problem.js';
import type { Fault } from '../messages.js';
import { EXPANDED } from './inputs.js';
import { Refusal } from './refusal.js';

/** The command's hints name its flags, where the page has menus or no such choice. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/pass --lenient/, 'choose Lenient under Syntax'],
  [/pass --json5/, 'choose JSON5 under Syntax'],
  [/with --encoding/, 'under Encoding'],
  [/--(no-ndjson|ndjson|concatenated)/, '$& to the command'],
];

/** Why a job failed. `isEdit` says that it read the expanded view, in which a place in the original means nothing. */
export function faultOf(error: unknown, isEdit: boolean): Fault {
  if (error instanceof Refusal) return error.fault;
  if (error instanceof BadInput) return describe(error.problems[0]!, isEdit);
  return { message: error instanceof Error ? error.message : String(error) };
}

function describe({ file, issue }: Problem, isEdit: boolean): Fault {
  const { line, column, offset, path } = issue;
  const message = path.length > 0 ? `${issue.message} at ${formatPointer(path)}` : issue.message;
  const hint = REWORDINGS.reduce((words, [pattern, instead]) => words.replace(pattern, instead), issue.hint);
  const isLocated = line !== undefined && column !== undefined && offset !== undefined;
  if (!isLocated || (isEdit && file !== EXPANDED)) return { message, hint };
  return { message, hint, place: { line, column, offset } };
}
