import type { TextReader } from './reader.js';

export function peekNames(reader: TextReader): string[] {
  const start = reader.enter(123, 'an object');
  const names = new Set<string>();
  while (reader.more(125, names.size === 0)) {
    names.add(reader.string());
    reader.colon();
    reader.skipValue(true);
  }
  reader.pos = start;
  return [...names];
}

/** Picks among occurrences as an object's owner does: the most exact name, and of those the last. */
export function seekMember(reader: TextReader, names: readonly string[], ignoreCase: boolean): boolean {
  const folded = ignoreCase ? names.map((name) => name.toLowerCase()) : undefined;
  let best = -1;
  let bestLooseness = 4;
  reader.enter(123, 'an object');
  for (let first = true; reader.more(125, first); first = false) {
    const name = reader.string();
    reader.colon();
    const exact = names.indexOf(name);
    const index = exact >= 0 ? exact : (folded?.indexOf(name.toLowerCase()) ?? -1);
    const looseness = Math.min(index, 1) + (exact >= 0 ? 0 : 2);
    if (index >= 0 && looseness <= bestLooseness) {
      best = reader.pos;
      bestLooseness = looseness;
    }
    reader.skipValue(true);
  }
  if (best < 0) return false;
  reader.pos = best;
  reader.depth++;
  return true;
}
