import { quote, type Path } from '@wirefit/contract';
import { isContainer, printable, quotesFrom } from '@wirefit/core/engine';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** What zod, valibot and arktype put on an issue beyond the standard. */
interface Extras {
  readonly expected?: unknown;
  /** The input as valibot prints it. */
  readonly received?: unknown;
  /** The input as arktype prints it. */
  readonly actual?: unknown;
  /** The sort of zod's issue. */
  readonly code?: unknown;
  /** The values of a zod 3 enum. */
  readonly options?: unknown;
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

/** The schema's own message where that does not quote the input, and otherwise what it expected. */
export function messageOf(issue: StandardSchemaV1.Issue, vendor: string, parent: unknown, value: unknown): string {
  const { type, code, options } = issue as Extras;
  const expected = expectedBy(issue);
  let message = 'The schema refuses the value';
  if (!quotesInput(issue, vendor, parent, value)) message = issue.message;
  else if (code === 'invalid_enum_value') message = `Expected one of ${JSON.stringify(options)}`;
  else if (expected !== undefined) message = `Expected ${expected}`;
  else if (typeof type === 'string') message = `The value fails the check ${quote(type)}`;
  // arktype leaves out the subject when it has no path to put there.
  return printable(message.replace(/^must /, 'The value must '));
}

function quotesInput(issue: StandardSchemaV1.Issue, vendor: string, parent: unknown, value: unknown): boolean {
  const { message, received, actual = received, code } = issue as StandardSchemaV1.Issue & Extras;
  if (typeof message !== 'string') return true;
  // zod 3 tells what it received, and `custom` issues are worded by the user. The rest show only the schema's own limits.
  if (vendor === 'zod' && code !== 'custom') return code === 'invalid_enum_value';
  if (typeof actual === 'string') return message.includes(actual);
  const siblings =
    isContainer(parent) && !Array.isArray(parent) ? Object.values(parent).filter((each) => !isContainer(each)) : [];
  return quotesFrom(message, [value, siblings]);
}
