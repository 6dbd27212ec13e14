import type { Source } from '@wirefit/core/engine';
import { countBefore } from '../lists/search.js';
import { gapOf, type Gap, type Span } from '../text/gaps.js';
import type { SourceNode } from './source-node.js';

/** The comments that belong to one member or item. */
export interface Comments {
  readonly source: Source;
  readonly leading: Span;
  readonly trailing: Span;
}

/** Gap `i` of a container comes before entry `i`, and the last one before the closing bracket. */
export function gapAt(container: SourceNode, i: number): Gap {
  const {
    entries,
    log: { source },
  } = container;
  const start = source.toOriginal(entries[i - 1]?.end ?? container.start + 1, true);
  return gapOf(source.original, start, source.toOriginal(entries[i]?.start ?? container.end - 1), i === entries.length);
}

export function commentsOf(container: SourceNode, value: SourceNode | undefined): Comments | undefined {
  if (value === undefined || value === container) return undefined;
  const { entries } = container;
  const index = countBefore(entries, ({ end }) => end, value.start);
  const { leading } = gapAt(container, index);
  const { trailing } = gapAt(container, index + 1);
  return leading.end > leading.start || trailing.end > trailing.start
    ? { source: container.log.source, leading, trailing }
    : undefined;
}
