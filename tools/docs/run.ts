import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import type { CompiledSample } from './compile.js';
import type { Problem } from './page.js';
import { END_OF_STEP, type Step } from './samples.js';

const TIME_LIMIT_MS = 30_000;

/** Runs a sample in plain Node, and compares what each step prints with the page. */
export function runSample({ sample: { page, steps }, script }: CompiledSample): Problem[] {
  const { failure, printed } = execute(script);
  const outputs = printed.split(END_OF_STEP);
  // What follows the last mark comes from a step that did not finish, or from callbacks that the last step left.
  const rest = outputs.pop()!;

  if (failure || outputs.length < steps.length) {
    const thrownAt = /sample-\d+\.mts:(\d+)/.exec(rest)?.[1];
    const line = thrownAt ? Number(thrownAt) : (steps[outputs.length] ?? steps.at(-1)!).code.line;
    return [{ page, line, message: `the sample ${failure ?? 'exits before its end'}\n${indent(rest.trim())}` }];
  }
  outputs.push(outputs.pop()! + rest);
  return steps.flatMap((step, index) => outputProblems(page, step, outputs[index]!));
}

function execute(script: string): { failure: string | undefined; printed: string } {
  // One file takes both streams, in the order in which a terminal would show them.
  const log = `${script}.log`;
  const descriptor = openSync(log, 'w');
  const { status, signal, error } = spawnSync(process.execPath, ['--enable-source-maps', '--no-warnings', script], {
    cwd: mkdtempSync(`${script}-`),
    env: { ...process.env, FORCE_COLOR: '0', TZ: 'UTC' },
    stdio: ['ignore', descriptor, descriptor],
    timeout: TIME_LIMIT_MS,
  });
  closeSync(descriptor);
  const failure = status === 0 ? undefined : `fails (${error?.message ?? signal ?? `exit code ${status}`})`;
  return { failure, printed: readFileSync(log, 'utf8') };
}

function outputProblems(page: string, { code, output }: Step, printed: string): Problem[] {
  const actual = trimLineEnds(printed);
  const expected = trimLineEnds(output?.body.join('\n') ?? '');
  if (actual === expected) return [];
  const message = output
    ? `the output differs. The page says\n${indent(expected)}\nbut the sample prints\n${indent(actual)}`
    : `the sample has no "text output" block, but prints\n${indent(actual)}`;
  return [{ page, line: (output ?? code).line, message }];
}

/** Editors and the formatter drop trailing spaces, so a page cannot be held to them. */
function trimLineEnds(text: string): string {
  return text.replace(/[ \t\r]+$/gm, '').trimEnd();
}

function indent(text: string): string {
  return text.replace(/^/gm, '    ');
}
