import { editing, patch } from './editors.js';
import { Random } from './random.js';
import { json5, lenient, scanner } from './readers.js';
import { routes } from './routes.js';
import * as streams from './streams.js';

/** Each makes one input, and throws if wirefit and the reference disagree about it. */
const TARGETS = { scanner, json5, lenient, ...streams, patch, editing, routes };

export const TARGET_COUNT = Object.keys(TARGETS).length;

export interface Finding {
  readonly target: string;
  readonly seed: number;
  readonly error: unknown;
}

/** Gives each target the input that a seed makes. */
export async function fuzz(seed: number): Promise<Finding | undefined> {
  for (const [target, run] of Object.entries(TARGETS)) {
    try {
      await run(new Random(seed));
    } catch (error) {
      return { target, seed, error };
    }
  }
  return undefined;
}
