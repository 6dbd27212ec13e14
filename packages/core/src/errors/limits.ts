import type { Problem } from './failure.js';

/** Bounds on one call. Each has its own error code, such as `depth_limit`. */
export interface Limits {
  /** Nested containers and embedded layers. The default is 512. */
  readonly depth: number;
  /** Bytes of input, or UTF-16 units if it is a string. The default is 256 MiB. */
  readonly input: number;
  /** Bytes of UTF-8 output. The default is 256 MiB. */
  readonly output: number;
  /** The sum of all decoded embedded text. The default is 256 MiB. */
  readonly embedded: number;
  /** Characters in one number. The default is 10,000. */
  readonly number: number;
}

const LIMITED: Record<keyof Limits, string> = {
  depth: 'The nesting is deeper',
  input: 'The input is larger',
  output: 'The output is larger',
  embedded: 'The decoded embedded text is larger',
  number: 'A number is longer',
};

export function overLimit(limits: Limits, name: keyof Limits): Omit<Problem, 'at'> {
  return {
    code: `${name}_limit`,
    message: `${LIMITED[name]} than the limit of ${limits[name]}`,
    hint: `Raise \`limits.${name}\` if that is expected.`,
  };
}
