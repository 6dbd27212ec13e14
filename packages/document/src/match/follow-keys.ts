import { groupBy } from '../group-by.js';
import type { DraftNode } from '../merge/draft-node.js';
import { isAtStake, keyIn, type Matching } from './matching.js';

/** An object that only one of the two drafts has, and its key. */
interface Stray {
  readonly node: DraftNode;
  readonly object: unknown;
  readonly key: unknown;
  readonly asRead: boolean;
}

/**
 * Lets each copy stand for its original wherever it is, if they alone have their key. Keys are only compared within one
 * model, or between objects with the same names: that of an order says nothing about a customer.
 */
export function followKeys(context: Matching): void {
  const { identity, keyOf } = context;
  if (keyOf === undefined) return;
  const copies = identity.copies();
  const strays = (nodes: readonly DraftNode[], asRead: boolean): Stray[] =>
    nodes.flatMap((node) => {
      const found = keyIn(context, node, node.path, asRead);
      return found ? [{ ...found, node, asRead }] : [];
    });
  const olds = copies.length === 0 ? [] : strays(identity.missing(), true);
  if (olds.length === 0) return;

  /** Gives back those that have met no counterpart. */
  const settle = (same: readonly Stray[], sortOf: (node: DraftNode) => unknown): Stray[] =>
    [...groupBy(same, ({ node }) => sortOf(node)).values()].flatMap((alike) => {
      const originals = alike.filter(({ asRead }) => asRead);
      const others = alike.filter(({ asRead }) => !asRead);
      if (originals.length === 0 || others.length === 0) return alike;
      if (alike.length === 2) identity.equate(others[0]!.object, originals[0]!.object);
      else if (others.length <= originals.length) {
        let atStake: DraftNode[] | undefined;
        const rivals = (): DraftNode[] =>
          (atStake ??= originals.map(({ node }) => node).filter((old) => isAtStake(context, old)));
        for (const { node } of others) identity.contested.set(node, rivals);
      }
      return [];
    });
  for (const same of groupBy([...olds, ...strays(copies, false)], ({ key }) => key).values()) {
    const left = settle(same, ({ model }) => model);
    if (left.length > 1)
      settle(left, (node) => JSON.stringify(node.isContainer && node.children.map(({ step }) => step)));
  }
}
