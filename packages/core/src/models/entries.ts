import type { Converter } from '@wirefit/contract';
import { raise } from '../failure.js';
import type { TextReader } from '../read/reader.js';
import { note, raiseAny, type MemberProblems } from '../read/shadowed.js';

/** Reads the members of the object just entered, all with one converter, and gives each to `add`. */
export function readEntries<T, Target>(
  reader: TextReader,
  inner: Converter<T, never>,
  target: Target,
  add: (target: Target, name: string, value: T, nameStart: number) => void,
): Target {
  const { depth } = reader;
  const seen = reader.unique ? new Set<string>() : undefined;
  let found: MemberProblems | undefined;
  for (let more = reader.more(125, true); more; more = reader.more(125, false)) {
    const nameStart = reader.pos;
    const name = reader.string();
    reader.colon();
    const at = reader.pos;
    try {
      if (seen !== undefined && seen.size === seen.add(name).size) raise([reader.duplicate(nameStart)], false);
      add(target, name, inner.read(reader), nameStart);
      found?.delete(name);
    } catch (error) {
      found = note(found, name, reader.recover(error, at, depth));
    }
  }
  raiseAny(found);
  return target;
}
