import { WireError, type Path } from '@wirefit/contract';
import type { SourceNode } from './tree/source-node.js';

/** A place in the text that was opened, counted as in errors: from line 1 and column 1, and from offset 0. */
export interface Location {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** Gives the issues that have no place yet the one that their path leads to in the source, as far as it goes there. */
export function withPlaces(error: WireError, root: SourceNode): WireError {
  const nearest = (path: Path): Location => locate(root, path) ?? nearest(path.slice(0, -1));
  return new WireError(
    error.issues.map((issue) => (issue.line === undefined ? { ...issue, ...nearest(issue.path) } : issue)),
  );
}

export function locate(root: SourceNode, path: Path): Location | undefined {
  let node: SourceNode | undefined = root;
  for (const step of path) {
    const content: SourceNode = node.content;
    const name = String(step);
    if (content.opener === '[') node = /^(0|[1-9]\d*)$/.test(name) ? content.entries[Number(name)]?.node : undefined;
    else if (content.opener === '{')
      node = (
        content.member(name) ??
        (content.log.aliases && content.entries.filter((entry) => entry.name === name).at(-1))
      )?.node;
    else node = undefined;
    if (node === undefined) return undefined;
  }
  const { line, column, offset } = node.log.source.locate(node.start);
  return { line, column, offset };
}
