import { NONE } from '../memory/hashes.js';
import { contentText } from '../tree/content-text.js';
import type { Tree, TreeList } from '../tree/tree.js';
import { fingerprintsOfTrees } from './fingerprints.js';
import { pairByHashes } from './pairing.js';
import { rearrange } from './rearrange.js';

/** Up to this much on either side is matched as the items of an array are, with all of it in memory. */
const FEW_RECORDS = 2000;
const FEW_CHARACTERS = 250_000;

/** For each new record, the index of the old one that it is a copy of, or `NONE`. */
export function pairRecords(olds: TreeList, news: TreeList): ArrayLike<number> {
  const before = loadIfFew(olds);
  const after = before && loadIfFew(news);
  if (before && after) return pairAsItems(before, after);
  return pairByHashes(fingerprintsOfTrees(olds), fingerprintsOfTrees(news));
}

function loadIfFew(list: TreeList): Tree[] | undefined {
  if (list.length > FEW_RECORDS) return undefined;
  const trees: Tree[] = [];
  for (let size = 0; trees.length < list.length;) {
    const tree = list.at(trees.length);
    size += contentText(tree).length;
    if (size > FEW_CHARACTERS) return undefined;
    trees.push(tree);
  }
  return trees;
}

function pairAsItems(olds: readonly Tree[], news: readonly Tree[]): number[] {
  const sources = [...olds.keys()];
  for (const operation of rearrange(olds, news, []).operations) {
    const index = operation.path[0] as number;
    if (operation.op === 'move') sources.splice(index, 0, ...sources.splice(operation.from[0] as number, 1));
    else if (operation.op === 'remove') sources.splice(index, 1);
    else sources.splice(index, 0, NONE);
  }
  return sources;
}
