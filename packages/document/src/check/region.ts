import { isPlainObject, type Converter } from '@wirefit/contract';
import type { Anatomy } from '@wirefit/core/engine';
import { get, isObject } from '../lists/values.js';
import type { History } from '../trace/history.js';
import type { ReadLog } from '../trace/read-log.js';

/** A part of the document that can be read by itself, and that holds all that an edit has changed. */
export interface Region {
  readonly converter: Converter<unknown, unknown>;
  /** How many containers it is in. */
  readonly depth: number;
  readonly original: unknown;
  readonly edited: unknown;
  /** Its text before the edit and after. */
  readonly before: string;
  readonly after: string;
}

/** The smallest such part, if it is less than the whole document and the text around it is as it was. */
export function changedRegion(
  root: Anatomy,
  log: ReadLog,
  history: History,
  value: unknown,
  text: string,
): Region | undefined {
  let anatomy = root;
  let original = history.snapshot.root;
  let edited = value;
  let depth = 0;
  for (; history.snapshot.plain; depth++) {
    const then = history.asRead(original);
    const key = onlyChange(history, then, edited);
    const part = key === undefined ? undefined : anatomy.partAt(key);
    if (part === undefined || !isObject(get(then, key))) break;
    [anatomy, original, edited] = [part, get(then, key), get(edited, key)];
  }
  // A converter from outside reports the whole of its text, and the engine may have made the object from a part of that.
  const position = depth === 0 ? undefined : (log.given.startOf(original) ?? log.own.startOf(original));
  if (position === undefined) return undefined;
  const { source } = log;
  const start = source.toOriginal(position);
  const end = source.toOriginal(source.outline.endOf(position), true);
  const newEnd = text.length - (source.original.length - end);
  const isAlone =
    newEnd > start &&
    text.slice(0, start) === source.original.slice(0, start) &&
    text.slice(newEnd) === source.original.slice(end);
  if (!isAlone) return undefined;
  return {
    converter: anatomy.converter,
    depth,
    original,
    edited,
    before: source.original.slice(start, end),
    after: text.slice(start, newEnd),
  };
}

/** The one index or property in which two containers differ. */
function onlyChange(history: History, then: unknown, now: unknown): string | number | undefined {
  const changed: (string | number)[] = [];
  if (Array.isArray(then) && Array.isArray(now) && then.length === now.length) {
    for (let i = 0; i < then.length && changed.length < 2; i++)
      if (!history.isUntouched(then[i], now[i])) changed.push(i);
  } else if (isPlainObject(then) && isPlainObject(now) && Object.keys(then).length === Object.keys(now).length) {
    for (const key in now) if (!(key in then) || !history.isUntouched(then[key], now[key])) changed.push(key);
  }
  return changed.length === 1 ? changed[0] : undefined;
}
