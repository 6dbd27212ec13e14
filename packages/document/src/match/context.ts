import type { Path } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import type { ValueNote } from '../trace/notes.js';
import { Run } from '../trace/runs.js';
import type { Alignment } from '../tree/alignment.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';
import type { Identity } from './identity.js';

/** The key that the user declared for an object at `path`, as it was read or as it is now. */
export type KeyOf = (item: object, path: Path, asRead: boolean) => unknown;

/** What it takes to tell which part of the source a value stands for. */
export interface MatchContext {
  readonly alignment: Alignment;
  readonly identity: Identity;
  readonly keyOf: KeyOf | undefined;
}

/** The key that the user declared for a value, and the object that has it: the outermost, or what that wraps. */
export function keyIn(
  { keyOf, identity }: MatchContext,
  node: DraftNode,
  path: Path = node.path,
): { readonly key: unknown; readonly note: ValueNote } | undefined {
  let previous: unknown;
  for (const note of keyOf === undefined ? [] : node.objects) {
    if (note.value === previous || note.value instanceof Run) continue;
    previous = note.value;
    const key = keyOf!(note.value as object, path, node.draft === identity.before.draft);
    if (key !== undefined) return { key, note };
  }
  return undefined;
}

/** The children of `container`, or of what it was read as, by key. */
export function byKey(
  context: MatchContext,
  container: DraftNode,
  nodes: Iterable<DraftNode>,
): Map<unknown, DraftNode[]> {
  const { path } = container;
  const stepOf = ({ step, parent }: DraftNode): string | number =>
    typeof step === 'number' ? step + parent!.skipped : step;
  return groupBy(nodes, (node) => keyIn(context, node, [...path, stepOf(node)])?.key);
}

export function byContent(nodes: Iterable<DraftNode>): Map<unknown, DraftNode[]> {
  return groupBy(nodes, (node) => {
    if (node.abridged) throw new NeedsFullDrafts();
    return node.content;
  });
}

/** What objects of one sort have in common: their model, or their names where the model takes any value. */
export function sortOf(node: DraftNode): unknown {
  return node.shape?.type === 'any' ? namesOf(node) : node.model;
}

export function namesOf(node: DraftNode): string {
  return JSON.stringify(node.opener === '{' && node.children.map(({ step }) => step));
}
