import { ConformanceError } from '@wirefit/testkit';
import { expect } from 'vitest';

export function failureOf(run: () => unknown): ConformanceError {
  try {
    run();
  } catch (error) {
    if (error instanceof ConformanceError) return error;
    throw error;
  }
  return expect.fail('Nothing failed');
}
