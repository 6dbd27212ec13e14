/**
 * The source of one generated function, and the values that it refers to. Nothing from a model reaches the source but
 * numbers and, through `literal`, escaped strings.
 */
export class Unit {
  private readonly values: unknown[] = [];

  /** The name by which the source can use a value. */
  use(value: unknown): string {
    const known = this.values.indexOf(value);
    return `$${known < 0 ? this.values.push(value) - 1 : known}`;
  }

  /** Runs `body`, which returns the function. It throws where generating code is forbidden. */
  build<F>(body: string): F {
    const constants = this.values.map((_, i) => `const $${i} = values[${i}];`).join('');
    // oxlint-disable-next-line typescript/no-implied-eval -- this is the one place that does
    return (new Function('values', `"use strict";${constants}\n${body}`) as (values: unknown[]) => F)(this.values);
  }
}

export function literal(text: string): string {
  return JSON.stringify(text);
}

/** Engines stop optimising a function beyond some size, and the interpreter is then the faster. */
export const MOST_FIELDS = 120;

/** Learnt once, so that a Content-Security-Policy is not asked, and does not report, again and again. */
let forbidden = false;

/** Nothing where the runtime forbids generating code. */
export function ifAllowed<F>(generate: () => F | undefined): F | undefined {
  try {
    return forbidden ? undefined : generate();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    forbidden = true;
    return undefined;
  }
}
