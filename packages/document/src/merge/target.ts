import { Source } from '@wirefit/core/engine';
import { Pieces } from '../text/pieces.js';
import type { Style } from '../text/style.js';
import type { SourceNode } from '../tree/source-node.js';
import { pointerTo } from './operations.js';

/** Where text is being written: into which pieces, of which document, and at which pointer if changes are wanted. */
export interface Target {
  readonly out: Pieces;
  /** Nothing inside a string that is new. */
  readonly source: Source | undefined;
  /** Only worked out when a new container needs it. */
  readonly style: () => Style;
  readonly pointer: string | undefined;
}

export function below({ pointer }: Target, step: string | number): string | undefined {
  return pointer === undefined ? undefined : pointerTo(pointer, step);
}

export function copyNode(node: SourceNode, target: Target): void {
  const { source } = node.log;
  transplant(node, target, ({ out }) =>
    out.copy(source, source.toOriginal(node.start), source.toOriginal(node.end, true)),
  );
}

/** Writes text that is based on `node`. If that moves into a document of another dialect, it is made strict. */
export function transplant(node: SourceNode, target: Target, write: (target: Target) => void): void {
  const { source } = node.log;
  if (source.grammar === undefined || source.grammar === target.source?.grammar) return write(target);
  const out = new Pieces();
  write({ ...target, out, source });
  target.out.add(new Source(out.toString(), source.grammar).text);
}
