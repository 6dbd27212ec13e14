import { WireError } from '@wirefit/core';

/** The error that a call throws. */
export function errorOf(call: () => unknown): WireError {
  try {
    call();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
