import { isBuiltIn, modelError, type WireError } from '@wirefit/contract';
import * as z from 'zod/v4/core';
import type { Schema } from './schemas.js';

/** What zod makes of a value. It is good only if there are no issues. */
export type Outcome = z.ParsePayload;

/** Has zod decode a value that is in memory. */
export function decode(schema: Schema, value: unknown): Outcome {
  return run(schema, value, { async: false });
}

/** Has zod encode one. Nothing, if it meets a transform that goes only one way. */
export function encode(schema: Schema, value: unknown): Outcome | undefined {
  try {
    return run(schema, value, { async: false, direction: 'backward' });
  } catch (error) {
    if (isBuiltIn(error, Error) && error.name === 'ZodEncodeError') return undefined;
    throw error;
  }
}

function run(schema: Schema, value: unknown, context: z.ParseContextInternal): Outcome {
  let outcome: Outcome | Promise<Outcome>;
  try {
    outcome = schema._zod.run({ value, issues: [] }, context);
  } catch (error) {
    if (isBuiltIn(error, Error) && error.message.startsWith('Unmergable intersection')) return unmergeable(value);
    // By name too, since the schema may come from zod's CommonJS copy.
    const isAsync =
      error instanceof z.$ZodAsyncError || (error as Error | undefined)?.constructor?.name === '$ZodAsyncError';
    throw isAsync ? asynchronous() : error;
  }
  if (!('then' in outcome)) return outcome;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  outcome.catch(() => {});
  throw asynchronous();
}

function asynchronous(): WireError {
  return modelError(
    'The schema is asynchronous, and reading and writing are not',
    'Run its asynchronous checks on the value afterwards.',
  );
}

/** zod throws for this, although it is the input that makes the two sides disagree. */
function unmergeable(value: unknown): Outcome {
  const message = 'The two sides of the intersection give different values';
  return { value, issues: [{ code: 'custom', message, input: undefined }] };
}
