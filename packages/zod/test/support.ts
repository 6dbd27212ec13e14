import * as w from '@wirefit/core';
import { fromZod } from '@wirefit/zod';
import type * as z from 'zod/v4/core';

export const read = (schema: z.$ZodType, text: string, options?: w.Options<never, never, never>): any =>
  w.parse(fromZod(schema), text, options);
export const write = (schema: z.$ZodType, value: unknown, options?: w.Options<never, never, never>) =>
  w.stringify(fromZod(schema), value, options);
export const again = (schema: z.$ZodType, text: string, options?: w.Options<never, never, never>) =>
  write(schema, read(schema, text, options), options);

/** The error that a call throws. */
export function errorOf(call: () => unknown): w.WireError {
  try {
    call();
  } catch (error) {
    if (error instanceof w.WireError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
