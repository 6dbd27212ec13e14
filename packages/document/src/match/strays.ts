import type { Converter } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { isAtStake, keyIn, refuseCopies, type Matching } from './matching.js';

/** An object that only one of the two drafts has. */
interface Stray {
  readonly node: DraftNode;
  readonly asRead: boolean;
}

/** One with a key, and the object that has it. */
interface Keyed extends Stray {
  readonly object: unknown;
  readonly key: unknown;
}

/** Looks through the whole document for the originals of copies, where matching siblings cannot find them. */
export class Strays {
  private readonly context: Matching;
  /** For a copy, the originals with undeclared data of which it may be one that has moved. */
  private readonly rivals = new Map<DraftNode, () => readonly DraftNode[]>();
  private readonly keyed = new Set<DraftNode>();
  private comparedValues = false;

  constructor(context: Matching) {
    this.context = context;
  }

  /**
   * Lets each copy stand for its original, if they alone have their key among objects of one sort. The key of an order
   * says nothing about a customer.
   */
  followKeys(): void {
    const { context } = this;
    if (context.keyOf === undefined) return;
    const keyed = this.all().flatMap((stray): Keyed[] => {
      const found = keyIn(context, stray.node, stray.node.path, stray.asRead);
      if (found) this.keyed.add(stray.node);
      return found ? [{ ...stray, ...found }] : [];
    });
    /** Gives back those that have met no counterpart. */
    const settle = (same: readonly Keyed[], sortOf: (node: DraftNode) => unknown): Keyed[] =>
      [...groupBy(same, ({ node }) => sortOf(node)).values()].flatMap((alike) => {
        const original = alike.find(({ asRead }) => asRead);
        const copy = alike.find(({ asRead }) => !asRead);
        if (!original || !copy) return alike;
        if (alike.length === 2) context.identity.equate(copy.object, original.object);
        else this.contest(alike);
        return [];
      });
    for (const same of groupBy(keyed, ({ key }) => key).values()) this.contest(settle(settle(same, sortOf), namesOf));
  }

  /** Fails if an object that is about to be written as new may have come from elsewhere, and left undeclared data behind. */
  checkArrival(node: DraftNode): void {
    if (!node.isContainer || node.objects.length === 0 || !this.context.identity.isCopy(node)) return;
    if (!this.comparedValues && !this.keyed.has(node)) {
      this.comparedValues = true;
      // A member is edited by putting a copy in its place, so only an item is sure to be gone.
      const open = this.all().filter(
        ({ node: each, asRead }) => !this.keyed.has(each) && each.opener === '{' && (!asRead || isItem(each)),
      );
      for (const same of groupBy(open, (stray) => stray.node.content).values()) this.contest(same);
    }
    const rivals = this.rivals.get(node)?.() ?? [];
    if (rivals.length > 0) refuseCopies(this.context, [node], rivals);
  }

  /** Nothing, unless both drafts have some. */
  private all(): Stray[] {
    const { identity } = this.context;
    const missing = identity.missing();
    const copies = missing.length === 0 ? [] : identity.copies();
    if (copies.length === 0) return [];
    return [...missing.map((node) => ({ node, asRead: true })), ...copies.map((node) => ({ node, asRead: false }))];
  }

  /** Unless there are more of these than before, a copy without a place means that an original has left its own. */
  private contest(same: readonly Stray[]): void {
    const originals = same.filter(({ asRead }) => asRead).map(({ node }) => node);
    if (originals.length * 2 < same.length) return;
    let atStake: DraftNode[] | undefined;
    const rivals = (): DraftNode[] => (atStake ??= originals.filter((old) => isAtStake(this.context, old)));
    for (const { node, asRead } of same) if (!asRead) this.rivals.set(node, rivals);
  }
}

/** A model that takes any value, as under a foreign schema, does not tell one sort from another. */
function sortOf(node: DraftNode): unknown {
  return (node.model as Partial<Converter<unknown>>).shape?.type === 'any' ? namesOf(node) : node.model;
}

function namesOf(node: DraftNode): string {
  return JSON.stringify(node.opener === '{' && node.children.map(({ step }) => step));
}

function isItem({ parent, step }: DraftNode): boolean {
  return typeof step === 'number' && !parent!.is('positional');
}
