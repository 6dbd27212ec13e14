// Loops over a container that go on after a bad entry, so that one error lists all the issues.
import { MAX_ISSUES, raise, type Problem } from '../errors/failure.js';
import { note, raiseAny, type MemberProblems } from './member-problems.js';
import type { TextReader } from './reader.js';

/** Reads the members of the object just entered. `read` takes the value of each. */
export function readEntries(reader: TextReader, read: (name: string, nameStart: number) => unknown): void {
  const { depth } = reader;
  const seen = reader.unique ? new Set<string>() : undefined;
  let found: MemberProblems | undefined;
  for (let more = reader.more(125, true); more; more = reader.more(125, false)) {
    const nameStart = (reader.nameStart = reader.pos);
    const name = reader.string();
    reader.colon();
    const at = reader.pos;
    try {
      if (seen?.has(name)) raise([reader.duplicate(nameStart)], false);
      seen?.add(name);
      read(name, nameStart);
      found?.delete(name);
    } catch (error) {
      found = note(found, name, reader.recover(error, at, depth));
    }
  }
  raiseAny(found);
}

/** Reads an array of `min` to `max` items. `read` takes each, and any beyond `max` are only counted. */
export function readPositions<T>(reader: TextReader, read: (index: number) => T, min: number, max: number): T[] {
  const start = reader.enter(91, 'an array');
  const { depth } = reader;
  const values: T[] = [];
  const problems: Problem[] = [];
  let count = 0;
  for (; reader.more(93, count === 0); count++) {
    const at = reader.pos;
    try {
      if (count < max && problems.length < MAX_ISSUES) values.push(read(count));
      else reader.skipValue(false);
    } catch (error) {
      problems.push(...reader.recover(error, at, depth));
    }
  }
  if (count < min || count > max)
    problems.unshift(reader.problem(start, { code: 'wrong_value', message: wrongLength(min, max, count) }));
  return problems.length === 0 ? values : raise(problems, false);
}

export function wrongLength(min: number, max: number, found: number): string {
  const wanted = max === Infinity ? `at least ${min}` : min === max ? max : `${min} to ${max}`;
  return `Expected ${wanted} ${(max === Infinity ? min : max) === 1 ? 'item' : 'items'}, found ${found}`;
}
