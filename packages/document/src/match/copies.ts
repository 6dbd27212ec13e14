import { groupBy } from '../lists/group-by.js';
import type { ValueNote } from '../trace/notes.js';
import type { DraftNode } from '../tree/draft-node.js';
import { keyIn, namesOf, sortOf, type MatchContext } from './context.js';
import { isAtStake, refuseCopies } from './stakes.js';

/** An object that only one of the two drafts has, with its key. */
interface Keyed {
  readonly node: DraftNode;
  readonly note: ValueNote;
  readonly key: unknown;
}

/**
 * Looks through the whole of an untracked document for the originals of copies. An original has `vanished` if the
 * edited value no longer has that very object.
 */
export class Copies {
  readonly vanished: readonly DraftNode[];
  readonly copies: readonly DraftNode[];
  private readonly context: MatchContext;
  private readonly keyed = new Map<DraftNode, Keyed>();
  /** For a copy, the originals of which it may be one that has moved. */
  private readonly rivals = new Map<DraftNode, readonly DraftNode[]>();
  private comparedValues = false;

  constructor(context: MatchContext) {
    this.context = context;
    const vanished = context.identity.missing();
    this.copies = vanished.length === 0 ? [] : context.identity.copies();
    this.vanished = this.copies.length === 0 ? [] : vanished;
    for (const node of context.keyOf ? [...this.vanished, ...this.copies] : []) {
      const found = keyIn(context, node);
      if (found !== undefined) this.keyed.set(node, { node, ...found });
    }
  }

  keyOf(node: DraftNode): unknown {
    return this.keyed.get(node)?.key;
  }

  /** Has a copy stand for an original, whatever their keys. */
  pair(copy: DraftNode, old: DraftNode): void {
    this.context.identity.equate(copy.objects[0]!, old.objects[0]!.value);
    // If the copy has another key, then some other copy may yet have the original's.
    if (this.keyOf(copy) === this.keyOf(old)) this.keyed.delete(old);
    this.keyed.delete(copy);
  }

  /** A copy is the original that alone has its key among objects of one sort. The key of an order says nothing about a customer. */
  followKeys(): void {
    for (const same of groupBy(this.keyed.values(), ({ key }) => key).values()) {
      const strays = this.settle(this.settle(same, sortOf), namesOf);
      this.contest(strays.map(({ node }) => node));
    }
  }

  /** Gives back those that have met no counterpart. */
  private settle(same: readonly Keyed[], sort: (node: DraftNode) => unknown): Keyed[] {
    return [...groupBy(same, ({ node }) => sort(node)).values()].flatMap((alike) => {
      const original = alike.find(({ node }) => this.isOriginal(node));
      const copy = alike.find(({ node }) => !this.isOriginal(node));
      if (!original || !copy) return alike;
      if (alike.length === 2) this.context.identity.equate(copy.note, original.note.value);
      else this.contest(alike.map(({ node }) => node));
      return [];
    });
  }

  /** Fails if an object that has no place may have come from elsewhere: it has the key, or the value, of one that has left. */
  refuseArrival(node: DraftNode): void {
    const { context } = this;
    if (!node.isContainer || node.objects.length === 0 || !context.identity.isCopy(node)) return;
    if (!this.comparedValues && !this.keyed.has(node)) {
      this.comparedValues = true;
      // A member is edited by putting a copy in its place, so only an item is sure to have left.
      const gone = this.vanished.filter((old) => old.isItem && context.identity.survivor(old) === undefined);
      const open = [...gone, ...this.copies.filter((copy) => context.identity.isCopy(copy))];
      const unkeyed = open.filter((each) => !this.keyed.has(each) && each.opener === '{');
      for (const same of groupBy(unkeyed, ({ content }) => content).values()) this.contest(same);
    }
    const rival = this.rivals.get(node)?.find((old) => isAtStake(context, old));
    if (rival !== undefined) refuseCopies(context, [node], [rival]);
  }

  /** Unless there are more of these than before, a copy without a place means that an original has left its own. */
  private contest(same: readonly DraftNode[]): void {
    const originals = same.filter((node) => this.isOriginal(node));
    if (originals.length * 2 < same.length) return;
    for (const node of same) if (!this.isOriginal(node)) this.rivals.set(node, originals);
  }

  private isOriginal(node: DraftNode): boolean {
    return node.draft === this.context.identity.before.draft;
  }
}
