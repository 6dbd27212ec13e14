import { formatPath, WireError, type Converter, type Model } from '@wirefit/core';

/** The `WireError` that `run` throws. Anything else that it does fails the test. */
export function errorOf(run: () => unknown): WireError {
  try {
    run();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
  throw new Error('Expected a WireError, but nothing was thrown');
}

/** Each issue that `run` throws, as its code and its path: `wrong_type items[1]`. */
export function issuesOf(run: () => unknown): string[] {
  return errorOf(run).issues.map(({ code, path }) => `${code} ${formatPath(path)}`.trim());
}

/** A model with a converter of the test's own. What is left out skips a value, or writes null. */
export function custom<T = any>(parts: Partial<Converter<T>>): Model<T> {
  const idle: Converter<any> = {
    shape: { type: 'any' },
    read: (reader) => reader.skip(),
    write: (writer) => writer.writeNull(),
  };
  return { kind: 'mine', bind: () => ({ ...idle, ...parts }) };
}

/** A value as JavaScript could pass it, where the compiler would refuse it. */
export function untyped(value: unknown): any {
  return value;
}
