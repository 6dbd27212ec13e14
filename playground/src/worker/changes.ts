import { diffArrays, type ChangeObject } from 'diff';

/** Text that is removed at an offset of the old text, and what is put in its place. */
export interface Change {
  readonly at: number;
  removed: string;
  added: string;
}

/** A word or a number, an escape at any depth of strings, white space, or one other character. */
const TOKEN = /[\p{L}\p{N}_.+-]+|\\+(?:u[\da-fA-F]{4}|.)?|\s+|./gsu;

/** An exact diff takes time by the square of the number of tokens that differ, so this bounds them. */
const MOST_EDITS = 1000;
/** Past that bound, the texts are compared this many tokens at a time. */
const WINDOW = 200;

/** The changes that make one text of another, in order. They are worked out as they are asked for. */
export function* changesBetween(before: string, after: string): Generator<Change> {
  if (before === after) return;
  const head = sharedHead(before, after);
  const tail = sharedTail(before.slice(head), after.slice(head));
  const olds: string[] = before.slice(head, before.length - tail).match(TOKEN) ?? [];
  const news: string[] = after.slice(head, after.length - tail).match(TOKEN) ?? [];
  const runs = diffArrays(olds, news, { maxEditLength: MOST_EDITS }) ?? runsByWindow(olds, news);

  let at = head;
  let change: Change | undefined;
  for (const { added, removed, value } of runs) {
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

/** The length of what both texts start with, up to a comma so that no token is cut. */
function sharedHead(one: string, other: string): number {
  let head = 0;
  for (let at = 0; at < one.length && one[at] === other[at]; at++) {
    if (one[at] === ',') head = at + 1;
  }
  return head;
}

/** The same for what they end with. */
function sharedTail(one: string, other: string): number {
  let tail = 0;
  for (let size = 1; size <= one.length && one.at(-size) === other.at(-size); size++) {
    if (one.at(-size) === ',') tail = size;
  }
  return tail;
}

/** Still a true diff, though it may not be the shortest. */
function* runsByWindow(olds: string[], news: string[]): Generator<ChangeObject<string[]>> {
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
