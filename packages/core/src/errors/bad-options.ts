import { quote, WireError } from '@wirefit/contract';

export function optionError(name: string, wanted: string): WireError {
  return new WireError([
    { code: 'invalid_option', message: `The option ${quote(name)} is not valid`, hint: `Use ${wanted}.`, path: [] },
  ]);
}

/** Refuses a misspelled choice, which would otherwise pass silently for the default. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw optionError(name, choices.map((choice) => JSON.stringify(choice)).join(' or '));
}

/** Refuses a misspelled or misplaced key, for the same reason. The keys come in two lists to spare a caller joining them. */
export function checkKeys(
  name: string,
  options: unknown,
  known: readonly string[],
  more: readonly string[] = [],
): void {
  const listed = (): string => [...known, ...more].join(', ');
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw optionError(name, `an object with any of ${listed()}`);
  for (const key in options)
    if (!more.includes(key) && !known.includes(key)) throw optionError(key, `one of ${listed()} here`);
}
