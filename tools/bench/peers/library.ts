import type { Description } from '../workloads/description.js';

export type Read = (text: string) => unknown;
export type Write = (value: unknown) => string;

/** One way to read or write JSON. Making the reader or writer is set-up, and is not timed. */
export interface Library {
  readonly reader?: (description: Description) => Read;
  readonly writer?: (description: Description) => Write;
}

/** A library that checks plain values, put between the native calls. */
export function validating(checker: (description: Description) => (value: unknown) => unknown): Library {
  return {
    reader(description) {
      const check = checker(description);
      return (text) => check(JSON.parse(text));
    },
    writer(description) {
      const check = checker(description);
      return (value) => JSON.stringify(check(value));
    },
  };
}
