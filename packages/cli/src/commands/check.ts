import { createSerializer, WireError, type Model, type Serializer } from '@wirefit/core';
import { formatPointer } from '@wirefit/core/engine';
import { BAD_DATA, badUsage, CommandFailure, OK } from '../failure.js';
import { flagsFor, type InputFlags } from '../input/input.js';
import { openInput } from '../input/open.js';
import { readValues } from '../input/read.js';
import { BadInput, formatProblem, type Problem } from '../problem.js';
import { printable } from '../terminal/printable.js';
import type { Terminal } from '../terminal/terminal.js';
import { loadExport } from './load-export.js';

export interface CheckFlags extends InputFlags {
  readonly model?: string | undefined;
  readonly serializer?: string | undefined;
  readonly json?: boolean | undefined;
}

const anySyntax: Model<void, never> = {
  kind: 'skip',
  bind: () => ({ shape: { type: 'any' }, read: (reader) => reader.skip(), write: (writer) => writer.writeNull() }),
};

/** Checks every file, whatever it finds in the ones before, and gives the exit code. */
export async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<number> {
  const { model, serializer } = await loadModel(flags);
  let count = 0;
  let exitCode = OK;

  async function print(problems: readonly Problem[]): Promise<void> {
    for (const problem of problems) {
      const lead = count++ === 0 ? '[' : ',';
      await terminal.print(flags.json ? `${lead}\n  ${asJson(problem)}` : asText(problem, terminal));
    }
  }

  async function onProblems(problems: readonly Problem[]): Promise<void> {
    await print(problems);
    exitCode = Math.max(exitCode, BAD_DATA);
    // Nobody is reading, and the outcome is known.
    if (terminal.out.closed) throw new BadInput([]);
  }

  for (const path of paths) {
    try {
      // Other programs will take a file with this name for one document, so several in it are a fault.
      const ndjson = flags.ndjson ?? (/\.json(\.gz)?$/i.test(path) ? false : undefined);
      const input = await openInput(path, flagsFor(path, { ...flags, ndjson }), terminal);
      for await (const _ of readValues(model, input, { serializer, onProblems, isUsersModel: model !== anySyntax }));
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      exitCode = Math.max(exitCode, error.exitCode);
      if (error instanceof BadInput) await print(error.problems);
      else terminal.tell(error.message);
      if (terminal.out.closed) return exitCode;
    }
  }
  if (flags.json) await terminal.print(count === 0 ? '[]\n' : '\n]\n');
  else if (count > 0) terminal.tell(`Found ${count} ${count === 1 ? 'problem' : 'problems'}.`);
  return exitCode;
}

/** Binds the model at once, so that a fault in it is not blamed on the first file. */
async function loadModel(
  flags: CheckFlags,
): Promise<{ readonly model: Model<unknown, never>; readonly serializer: Serializer<never, never> }> {
  const model = flags.model === undefined ? anySyntax : await loadExport(flags.model, 'model', 'bind');
  const serializer =
    flags.serializer === undefined ? createSerializer() : await loadExport(flags.serializer, 'serializer', 'verify');
  const loaded = { model: model as Model<unknown, never>, serializer: serializer as Serializer<never, never> };
  try {
    loaded.serializer.verify(loaded.model);
  } catch (error) {
    throw error instanceof WireError ? badUsage(`the model cannot be used. ${error.message}`) : error;
  }
  return loaded;
}

function asText(problem: Problem, { out }: Terminal): string {
  const painted = formatProblem(problem).replace(/^.*/, (head) => out.paint('red', head));
  return `${painted}\n\n`;
}

function asJson({ file, record, issue: { line, column, path, code, message, hint } }: Problem): string {
  return printable(JSON.stringify({ file, record, line, column, pointer: formatPointer(path), code, message, hint }));
}
