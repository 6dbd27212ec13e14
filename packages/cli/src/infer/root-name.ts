import { typeName } from '../print/names.js';

/** What the files are all called, numbers and extensions aside. */
export function rootNameFor(fileNames: readonly string[]): string {
  const names = new Set(fileNames.map((name) => typeName(name.replace(/\d*\..*/s, ''))));
  return (names.size === 1 && [...names][0]) || 'Root';
}
