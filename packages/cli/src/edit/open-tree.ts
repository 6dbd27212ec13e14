import { open, type Document } from '@wirefit/document';
import type { Input } from '../input/input.js';
import { openedTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';

/** Opens one document for editing. */
export function openTree(bytes: Uint8Array, options: Input['options']): Document<Tree> {
  // Edits are made in place, so an item that was not read from here is new, and no copy of one that has gone.
  return open(openedTree(options.dialect), bytes, { ...options, key: () => Symbol('item') });
}
