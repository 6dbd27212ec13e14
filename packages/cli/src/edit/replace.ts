import type { Path } from '@wirefit/core';
import { NONE } from '../memory/hashes.js';
import { MOST_PEERS } from '../tree/along.js';
import { smallTrees } from '../tree/small-trees.js';
import { spanModel, type Span, type SpanList } from '../tree/span.js';
import { isContainer, type Tree } from '../tree/tree.js';
import type { Operation } from './operations.js';
import { packedLike } from './peers.js';
import type { Records } from './records.js';
import { refitRecords } from './refit-records.js';
import { pairSpans, refitSpan } from './refit-span.js';
import { refit } from './refit.js';
import { placesIn, sketchOf } from './sketch.js';

// `set` matches a small value as `pack` does, with the library's help. A larger one is never built.

/** The operations that put `wanted` in the place of `old`. */
export function replace(old: Span, wanted: Tree, path: Path, peers: readonly Tree[]): Operation[] {
  // A scalar has no use for the inside of what it replaces.
  const tree = isContainer(wanted) ? smallTrees({ length: 1, at: () => old })?.[0] : undefined;
  return tree === undefined ? refitSpan(old, wanted, path, peers) : refit(tree, wanted, path, peers, old.dialect);
}

/** NDJSON with these records in the place of its own. */
export function replaceRecords(file: Records, wanted: Tree[]): Uint8Array {
  const olds: SpanList = { length: file.length, at: file.readerOf(spanModel(file.dialect)) };
  if (smallTrees(olds) !== undefined) return refitRecords(file, { length: wanted.length, at: (i) => wanted[i]! });

  const sources = pairSpans(olds, wanted, file.dialect);
  const { items: places } = placesIn(wanted);
  const peers = Array.from({ length: places ? Math.min(olds.length, MOST_PEERS) : 0 }, (_, index) =>
    sketchOf(olds.at(index), places!),
  );
  return file.rewritten(wanted.length, (index) => {
    const source = sources[index]!;
    const record = wanted[index]!;
    if (source !== NONE) return { old: source, operations: refitSpan(olds.at(source), record, [], peers) };
    return { old: undefined, operations: [{ op: 'add', path: [], value: packedLike(peers, record) }] };
  });
}
