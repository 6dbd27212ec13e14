import { quote, type Path } from '@wirefit/contract';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** What zod, valibot and arktype put on an issue beyond the standard. */
interface Extras {
  readonly expected?: unknown;
  /** The input as valibot prints it. */
  readonly received?: unknown;
  /** The input as arktype prints it. */
  readonly actual?: unknown;
  /** The name of valibot's check. */
  readonly type?: unknown;
}

export function pathOf({ path = [] }: StandardSchemaV1.Issue): Path {
  // Not `path.map`, since arktype's path is an array of a class of its own.
  return Array.from(path, (segment) => {
    const key = typeof segment === 'object' ? segment.key : segment;
    return typeof key === 'number' ? key : String(key);
  });
}

export function expectedBy(issue: StandardSchemaV1.Issue): string | undefined {
  const { expected } = issue as Extras;
  return typeof expected === 'string' ? expected : undefined;
}

/** The schema's own message where that is known not to quote the input, and otherwise what it expected. */
export function messageOf(issue: StandardSchemaV1.Issue, vendor: string): string {
  const { received, actual = received, type } = issue as Extras;
  const expected = expectedBy(issue);
  let message = 'The schema refuses the value';
  if (vendor === 'zod' || (typeof actual === 'string' && !issue.message.includes(actual))) message = issue.message;
  else if (expected !== undefined) message = `Expected ${expected}`;
  else if (typeof type === 'string') message = `The value fails the check ${quote(type)}`;
  // arktype leaves out the subject when it has no path to put there.
  message = message.replace(/^must /, 'The value must ');
  // A message may name a member, and a name can hold anything.
  return message.replace(/[^ -~]/gu, (char) => quote(char).slice(1, -1));
}
