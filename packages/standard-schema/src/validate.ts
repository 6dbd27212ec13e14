import { isBuiltIn, type Context, type Mismatch, type Path } from '@wirefit/contract';
import { alteredIn, losesDigits, valueAt, withLeaves, type Copied } from '@wirefit/core/engine';
import { coerced, inexact, objectedTo } from './integers.js';
import { expectedBy, messageOf, pathOf } from './issues.js';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** A schema may show its issues a few at a time, as the stages of a pipe do. The bound keeps the work linear. */
const RETRIES = 3;

export interface Validation {
  /** What the schema was last given. */
  readonly input: unknown;
  readonly output: unknown;
}

/** Runs a schema, or fails with all its issues. `hint` is for those that have none of their own. */
export function validate(
  schema: StandardSchemaV1,
  given: unknown,
  context: Context,
  { hint, copied }: { readonly hint?: string | undefined; readonly copied?: Copied },
): Validation {
  let altered: readonly Path[] = [];
  for (let input = given, retries = 0; ; retries++) {
    const result = run(schema, input, context);
    const issues = Array.from(result.issues ?? []);
    // It took a number and altered it, and now refuses the true digits.
    if (result.issues) failWithAny(context, altered.map(inexact));
    altered = result.issues ? [] : alteredIn(input, result.value);
    const retypings = result.issues ? objectedTo(input, issues) : coerced(input, altered);
    if (retypings.length > 0 && retries < RETRIES) {
      input = withLeaves(input, retypings, copied);
      continue;
    }
    const { vendor } = schema['~standard'];
    failWithAny(context, [...issues.map((issue) => toMismatch(issue, vendor, input, hint)), ...altered.map(inexact)]);
    return result.issues
      ? context.fail('failed_check', 'The schema refuses the value')
      : { input, output: result.value };
  }
}

function run(schema: StandardSchemaV1, input: unknown, context: Context): StandardSchemaV1.Result<unknown> {
  const result = schema['~standard'].validate(input);
  if (!('then' in result)) return result;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.then(undefined, () => {});
  rethrowFromZod(schema, input);
  return context.fail('invalid_model', 'The schema is asynchronous, and reading and writing are not', {
    hint: 'Run its asynchronous checks on the value afterwards.',
  });
}

/** zod also answers with a promise when a transform or a refinement throws. Its own `safeParse` tells the two apart. */
function rethrowFromZod(schema: StandardSchemaV1 & { safeParse?(input: unknown): unknown }, input: unknown): void {
  if (schema['~standard'].vendor !== 'zod') return;
  try {
    schema.safeParse?.(input);
  } catch (error) {
    if (!(isBuiltIn(error, Error) && error.message.includes('during synchronous parse'))) throw error;
  }
}

function toMismatch(issue: StandardSchemaV1.Issue, vendor: string, input: unknown, hint: string | undefined): Mismatch {
  const path = pathOf(issue);
  const value = valueAt(input, path);
  if (losesDigits(value) && /\b(number|int)\b/.test(expectedBy(issue) ?? '')) return { ...inexact(path), cause: issue };
  const isMissing = value === undefined && typeof path.at(-1) === 'string';
  // A rule about several members may be reported at one of them, and quote another.
  const message = messageOf(issue, vendor, valueAt(input, path.slice(0, -1)), value);
  return { code: isMissing ? 'missing_member' : 'failed_check', message, hint, path, cause: issue };
}

export function failWithAny(context: Context, [first, ...also]: readonly Mismatch[]): void {
  if (first !== undefined) context.fail(first.code, first.message, { ...first, also });
}
