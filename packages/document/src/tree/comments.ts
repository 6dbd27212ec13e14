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
  return gapOf(source, start, source.toOriginal(entries[i]?.start ?? container.end - 1), i === entries.length);
}

export function commentsOf(container: SourceNode, value: SourceNode | undefined): Comments | undefined {
  if (value?.parent !== container || !container.isContainer) return undefined;
  const { entries } = container;
  const index = countBefore(entries, ({ end }) => end, value.start);
  const { leading } = gapAt(container, index);
  const { trailing } = gapAt(container, index + 1);
  return leading.end > leading.start || trailing.end > trailing.start
    ? { source: container.log.source, leading, trailing }
    : undefined;
}

/** Whether there is a comment anywhere inside a value. Those of an entry that is to be `skipped` do not count. */
export function holdsComments(node: SourceNode, skipped: (part: SourceNode) => boolean = () => false): boolean {
  const { content } = node;
  if (!content.isContainer) return false;
  const { entries, log } = content;
  const parts = entries.map((entry) => (skipped(entry.node) ? undefined : entry.node));
  const isComment = ({ start, end }: Span): boolean => log.source.original.slice(start, end).trim() !== '';
  for (let i = 0; log.source.grammar !== undefined && i <= entries.length; i++) {
    const { beforeComma, trailing, detached, leading } = gapAt(content, i);
    if (isComment(beforeComma) || isComment(detached)) return true;
    if (isComment(trailing) && (i === 0 || parts[i - 1] !== undefined)) return true;
    if (isComment(leading) && (i === entries.length || parts[i] !== undefined)) return true;
  }
  return parts.some((part) => part !== undefined && holdsComments(part, skipped));
}
