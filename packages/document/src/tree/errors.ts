import { WireError, type Path } from '@wirefit/contract';
import type { SourceNode } from './source-node.js';

/** Thrown when a placeholder hides something that the merge needs. The drafts are then written out in full. */
export class NeedsFullDrafts extends Error {}

/** An error about an edit, at the place in the source that it concerns, if there is one. */
export function editError(code: string, message: string, hint: string, path: Path, node?: SourceNode): WireError {
  return new WireError([{ code, message, hint, ...node?.log.source.locate(node.start), path }]);
}

/** The result of a trial, or nothing if the model refuses it. */
export function unlessRefused<R>(run: () => R): R | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof WireError) return undefined;
    throw error;
  }
}
