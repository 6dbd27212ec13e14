import { alternatives, type Context, type ErrorCode, type Mismatch, type Path, type Shape } from '@wirefit/contract';
import { alteredIn, printable, quotesFrom } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import type { Outcome } from './run.js';

const HINT = 'Correct the value, or change the schema to fit it.';
/** As many as an error lists. */
const MOST_ISSUES = 100;

export const INEXACT: Mismatch = {
  code: 'inexact_number',
  message: 'The schema would alter the digits of this number',
  hint: 'Hold it as a z.bigint(), a string or asZod(decimal()) from end to end. For JSON in a string, use asZod(embedded(…)).',
};

/** The hints of wirefit's own scalars name functions that a zod user has not called. */
export function hintFor(code: string): string {
  return code === 'inexact_number' ? 'Declare it as z.bigint(), or as asZod(decimal()).' : HINT;
}

const CODES: Readonly<Record<string, ErrorCode | undefined>> = {
  invalid_type: 'wrong_type',
  invalid_value: 'wrong_value',
  invalid_union: 'no_matching_variant',
  unrecognized_keys: 'unknown_member',
};

/** The value of an outcome, or else a failure with its issues. `shape` leads from properties to their wire names. */
export function valueOf({ value, issues }: Outcome, context: Context, shape?: Shape): unknown {
  return issues.length === 0 ? value : failWith(context, mismatchesOf(issues, shape));
}

export function failWith(context: Context, [first, ...also]: readonly Mismatch[], path: Path = []): never {
  const below = (mismatch: Mismatch): Mismatch => ({ ...mismatch, path: [...path, ...(mismatch.path ?? [])] });
  return context.fail(first!.code, first!.message, { ...below(first!), also: also.map(below) });
}

/** Fails if zod or the user's code has altered a number on the way from `input` to `output`. */
export function refuseAltered(input: unknown, output: unknown, context: Context, shape?: Shape): void {
  refuseInexact(
    alteredIn(input, output).map((path) => wirePath(path, shape)),
    context,
  );
}

export function refuseInexact(paths: readonly Path[], context: Context): void {
  if (paths.length > 0)
    failWith(
      context,
      paths.map((path) => ({ ...INEXACT, path })),
    );
}

export function mismatchesOf(issues: readonly z.$ZodRawIssue[], shape?: Shape): Mismatch[] {
  return issues.slice(0, MOST_ISSUES).flatMap((raw): Mismatch[] => {
    const cause = finalized(raw);
    const path = wirePath(cause.path, shape);
    if (raw.code === 'unrecognized_keys') {
      const message = messageOf(raw) ?? 'The schema has no such member';
      return raw.keys.map((name) => ({ code: 'unknown_member', message, hint: HINT, path: [...path, name], cause }));
    }
    const isDate = raw.code === 'invalid_type' && raw.expected === 'date' && typeof raw.input === 'string';
    const hint = isDate ? 'JSON has no dates. Use z.coerce.date(), a z.codec() or asZod(isoDate()).' : HINT;
    const isMissing = raw.code === 'invalid_type' && raw.input === undefined && typeof path.at(-1) === 'string';
    const code = isMissing ? 'missing_member' : (CODES[raw.code] ?? 'failed_check');
    return [{ code, message: messageOf(raw) ?? 'The schema refuses the value', hint, path, cause }];
  });
}

export function finalized(raw: z.$ZodRawIssue): z.$ZodIssue {
  return z.util.finalizeIssue(raw, undefined, z.config());
}

/** zod's message for an issue, or the user's, unless it quotes the input. */
export function messageOf(raw: z.$ZodRawIssue): string | undefined {
  const { message } = finalized(raw);
  const quoted = raw.code === 'unrecognized_keys' ? [raw.keys, raw.input] : raw.input;
  return !quotesFrom(message, quoted) || isSameForOtherInput(raw, message) ? printable(message) : undefined;
}

/** `expected number to be >5` has the input 5 in it only by chance. That shows when the message is made again. */
function isSameForOtherInput(raw: z.$ZodRawIssue, message: string): boolean {
  // A refinement that words its own issue cannot be asked again.
  if (raw.message !== undefined) return false;
  const keys = raw.code === 'unrecognized_keys' ? { keys: raw.keys.map(otherThan) } : {};
  try {
    return finalized({ ...raw, ...keys, input: otherThan(raw.input) } as z.$ZodRawIssue).message === message;
  } catch {
    // The user's function relies on what is in the input.
    return false;
  }
}

function otherThan(input: unknown): unknown {
  if (typeof input === 'string') return input.startsWith('#') ? '?' : '#';
  if (typeof input === 'number') return input === 1 ? 2 : 1;
  if (typeof input === 'bigint') return input + 1n;
  return Array.isArray(input) ? [] : {};
}

/** A check names the properties of a value, and an error names the members on the wire. */
function wirePath(keys: readonly PropertyKey[], root: Shape | undefined): Path {
  let shapes = root === undefined ? [] : [root];
  return keys.map((key) => {
    const forms = shapes.flatMap(formsOf);
    if (typeof key === 'number') {
      shapes = forms.flatMap((form) =>
        form.type === 'array' ? form.items : form.type === 'tuple' ? (form.items[key] ?? []) : [],
      );
      return key;
    }
    const objects = forms.filter((form) => form.type === 'object');
    const members = objects.flatMap((form) => form.members.filter((member) => member.keys?.join() === key));
    shapes = members.length > 0 ? members.map(({ shape }) => shape) : objects.flatMap(({ rest }) => rest ?? []);
    return members[0]?.name ?? String(key);
  });
}

function formsOf(shape: Shape): Shape[] {
  return alternatives(shape).flatMap((form) => (form.type === 'embedded' ? formsOf(form.content) : form));
}
