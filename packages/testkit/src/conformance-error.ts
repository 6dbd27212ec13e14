import { quote, WireError } from '@wirefit/contract';

/** One of the things that `checkConformance` holds a model to. */
export type Check =
  | 'samples'
  | 'one-value'
  | 'valid-output'
  | 'round-trip'
  | 'shape'
  | 'errors'
  | 'members'
  | 'fill'
  | 'adapters'
  | 'edits'
  | 'services';

/** Says which check a model failed, and on what. If the engine reported the fault, its `WireError` is the `cause`. */
export class ConformanceError extends Error {
  override readonly name = 'ConformanceError';
  readonly check: Check;
  /** The JSON that shows the fault, made as small as it would go. Absent if the fault lies in writing a given value. */
  readonly text: string | undefined;

  constructor(check: Check, problem: string, text?: string, cause?: unknown) {
    const lines = [`The check "${check}" failed: ${problem}`];
    if (text !== undefined) lines.push(`  input: ${show(text)}`);
    if (cause instanceof WireError) lines.push(`  error: ${cause.message}`);
    super(lines.join('\n'), cause === undefined ? undefined : { cause });
    this.check = check;
    this.text = text;
  }
}

/** JSON as it stands, but for characters that a terminal would act on. */
export function show(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) => quote(char).slice(1, -1));
}

/** The engine holds each converter to one value wherever it runs, so any check may be the one to hear of a breach. */
export function checkOneValue(error: WireError, text: string | undefined): void {
  const misuse = error.issues.find(({ code }) => code === 'converter_misuse');
  if (misuse !== undefined) throw new ConformanceError('one-value', `${misuse.message}.`, text, error);
}

/** Runs a read or a write that has to succeed. */
export function must<T>(check: Check, problem: string, text: string | undefined, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof WireError) checkOneValue(error, text);
    throw new ConformanceError(check, problem, text, error);
  }
}
