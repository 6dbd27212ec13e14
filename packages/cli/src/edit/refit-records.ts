import { badData, type CommandFailure } from '../failure.js';
import { NONE } from '../memory/hashes.js';
import { MOST_PEERS } from '../tree/along.js';
import { openedTree } from '../tree/model.js';
import { hasSameContent, type Tree, type TreeList } from '../tree/tree.js';
import { pairRecords } from './pair-records.js';
import { packedLike } from './peers.js';
import type { Records } from './records.js';
import { refit } from './refit.js';

/** What `refit` does for an array, for the records of NDJSON and with only a few of them in memory at a time. */
export function refitRecords(file: Records, news: TreeList): Uint8Array {
  const olds: TreeList = { length: file.length, at: file.readerOf(openedTree(file.dialect)) };
  const shorter = Math.min(olds.length, news.length);
  let head = 0;
  let tail = 0;
  const isSame = (old: number, index: number): boolean => hasSameContent(olds.at(old), news.at(index));
  while (head < shorter && isSame(head, head)) head++;
  while (head + tail < shorter && isSame(olds.length - 1 - tail, news.length - 1 - tail)) tail++;

  const middleOf = (list: TreeList): TreeList => ({ length: list.length - head - tail, at: (i) => list.at(head + i) });
  const sources = pairRecords(middleOf(olds), middleOf(news));
  const peerCount = sources.length > 0 ? Math.min(olds.length, MOST_PEERS) : 0;
  const peers: Tree[] = Array.from({ length: peerCount }, (_, index) => olds.at(index));

  return file.rewritten(news.length, (index) => {
    if (index < head) return { old: index, operations: [] };
    if (index >= news.length - tail) return { old: index - news.length + olds.length, operations: [] };
    const source = sources[index - head]!;
    const wanted = news.at(index);
    if (source === NONE) {
      return { old: undefined, operations: [{ op: 'add', path: [], value: packedLike(peers, wanted) }] };
    }
    return { old: head + source, operations: refit(olds.at(head + source), wanted, [], peers, file.dialect) };
  });
}

export function notRecords(file: Records): CommandFailure {
  return badData(file.label, 'it is NDJSON, so its root must be an array of records');
}
