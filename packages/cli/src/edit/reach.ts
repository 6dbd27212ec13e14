import { readingModel } from '../tree/model.js';
import { Span } from '../tree/span.js';
import { isContainer, type Tree } from '../tree/tree.js';
import type { Editable } from './operations.js';
import { placesIn, sketchOf } from './sketch.js';

/** As little of a file as it takes to put a value into it. */
export interface Reached {
  /** What the steps lead through, with sketches of what they lead to and of its peers. */
  readonly tree: Tree;
  /** What they lead to, if the tree has anything there. */
  readonly target: Span | undefined;
}

export function reach(file: Editable, steps: readonly string[], value: Tree): Reached {
  const places = placesIn(value);
  // A scalar has no use for peers.
  const needsPeers = isContainer(value);
  let found: Span | undefined;
  const target = readingModel(() => (reader) => {
    // Of a repeated name the last counts, here as in the tree.
    found = Span.of(reader.readRaw().strictText, file.dialect);
    return needsPeers ? sketchOf(found, places) : null;
  });
  const peer = readingModel(() => (reader) => sketchOf(Span.of(reader.readRaw().strictText, file.dialect), places));
  const tree = file.read(steps, needsPeers ? { target, peer } : { target });
  return { tree, target: found };
}
