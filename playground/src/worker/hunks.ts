import type { Diff, Hunk, Piece } from '../messages.js';
import { changesBetween, type Change } from './changes.js';

/** More than anyone reads, and few enough to draw at once. */
const MOST_CHANGES = 100;
/** Characters on each side of a change. A line can be the whole document. */
const CONTEXT = 16;
const LONGEST_PIECE = 400;

const GAP: Piece = { kind: 'skipped', text: '…' };

/** The differences between two texts, cut down to what is worth showing. */
export function diffOf(before: string, after: string): Diff {
  const changes: Change[] = [];
  let isComplete = true;
  for (const change of changesBetween(before, after)) {
    isComplete = changes.length < MOST_CHANGES;
    if (!isComplete) break;
    changes.push(change);
  }

  let line = 1;
  let counted = 0;
  const hunks = groupsOf(changes, before).map((group): Hunk => {
    const { at } = group[0]!;
    line += before.slice(counted, at).split('\n').length - 1;
    counted = at;
    return { line, pieces: piecesOf(group, before) };
  });
  return { hunks, count: changes.length, isComplete };
}

/** Changes go together if one would be in the text that is shown around the other. */
function groupsOf(changes: readonly Change[], before: string): Change[][] {
  const groups: Change[][] = [];
  let end = -Infinity;
  for (const change of changes) {
    const isNear = change.at - end <= CONTEXT && !before.slice(end, change.at).includes('\n');
    if (isNear) groups.at(-1)!.push(change);
    else groups.push([change]);
    end = change.at + change.removed.length;
  }
  return groups;
}

function piecesOf(group: readonly Change[], before: string): Piece[] {
  let end = group[0]!.at;
  const pieces = leadUpTo(end, before);
  for (const { at, removed, added } of group) {
    pieces.push({ kind: 'same', text: before.slice(end, at) });
    pieces.push(...shortened('removed', removed), ...shortened('added', added));
    end = at + removed.length;
  }
  pieces.push(...restFrom(end, before));
  return pieces.filter(({ text }) => text !== '');
}

function leadUpTo(at: number, text: string): Piece[] {
  const start = Math.max(0, at - CONTEXT);
  const lines = text.slice(start, at).split(/[\r\n]/);
  const lead: Piece = { kind: 'same', text: lines.at(-1)!.trimStart() };
  return start > 0 && lines.length === 1 ? [GAP, lead] : [lead];
}

function restFrom(at: number, text: string): Piece[] {
  const lines = text.slice(at, at + CONTEXT).split(/[\r\n]/);
  const rest: Piece = { kind: 'same', text: lines[0]! };
  return at + CONTEXT < text.length && lines.length === 1 ? [rest, GAP] : [rest];
}

function shortened(kind: 'removed' | 'added', text: string): Piece[] {
  if (text.length <= LONGEST_PIECE) return [{ kind, text }];
  return [
    { kind, text: text.slice(0, LONGEST_PIECE) },
    { kind: 'skipped', text: `… ${text.length - LONGEST_PIECE} more ${kind} ` },
  ];
}
