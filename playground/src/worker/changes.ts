import { diffArrays, type ChangeObject } from 'diff';

/** Text that is removed at an offset of the old text, and what is put in its place. */
export interface Change {
  readonly at: number;
  removed: string;
  added: string;
}

/** A word or a number, an escape at any depth of strings, or one other character. */
const TOKEN = /[\p{L}\p{N}_.+-]+|\\+(?:u[\da-fA-F]{4}|.)?|./gsu;

/** An exact diff takes time by the square of the number of tokens that differ, so this bounds them. */
const MOST_EDITS = 1000;
/** Past that bound, the texts are compared this many tokens at a time. */
const WINDOW = 200;

/** The changes that make one text of another, in order. They are worked out as they are asked for. */
export function* changesBetween(before: string, after: string): Generator<Change> {
  if (before === after) return;
  const olds: string[] = before.match(TOKEN) ?? [];
  const news: string[] = after.match(TOKEN) ?? [];
  while (olds.length > 0 && olds.at(-1) === news.at(-1)) {
    olds.pop();
    news.pop();
  }

  let at = 0;
  let change: Change | undefined;
  for (const { added, removed, value } of runsBetween(olds, news)) {
    const text = value.join('');
    if (added || removed) {
      change ??= { at, removed: '', added: '' };
      change[added ? 'added' : 'removed'] += text;
    } else if (change !== undefined) {
      yield change;
      change = undefined;
    }
    if (!added) at += text.length;
  }
  if (change !== undefined) yield change;
}

type Run = ChangeObject<string[]>;

function* runsBetween(olds: string[], news: string[]): Generator<Run> {
  let start = 0;
  while (start < olds.length && olds[start] === news[start]) start++;
  yield { added: false, removed: false, value: olds.slice(0, start), count: start };
  const oldRest = olds.slice(start);
  const newRest = news.slice(start);
  yield* diffArrays(oldRest, newRest, { maxEditLength: MOST_EDITS }) ?? runsByWindow(oldRest, newRest);
}

/** Still a true diff, though it may not be the shortest. */
function* runsByWindow(olds: string[], news: string[]): Generator<Run> {
  let oldAt = 0;
  let newAt = 0;
  while (oldAt < olds.length || newAt < news.length) {
    const runs = diffArrays(olds.slice(oldAt, oldAt + WINDOW), news.slice(newAt, newAt + WINDOW));
    // The windows end at different places in the document, so their second halves are left to the next pair.
    const halfway = oldAt + newAt + WINDOW;
    for (const run of runs) {
      yield run;
      if (!run.added) oldAt += run.count;
      if (!run.removed) newAt += run.count;
      if (oldAt + newAt >= halfway) break;
    }
  }
}
