import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { likeliestPairs } from './likeness.js';
import { matchMembers } from './match-members.js';
import {
  areInterchangeable,
  byContent,
  byKey,
  isAtStake,
  refuseCopies,
  refuseForks,
  type Matching,
} from './matching.js';

/**
 * For each item of an edited array, the index of the original item that it is, if any. Items are matched by identity,
 * then by key, then by equal value, and by likeness or position only where a mistake could misplace no data.
 */
export function matchItems(context: Matching, oldArray: DraftNode, array: DraftNode): (number | undefined)[] {
  const olds = oldArray.children;
  const items = array.children;
  if (array.is('positional')) {
    const stayed = (i: number): boolean => !!olds[i] && !!items[i] && context.identity.agree(olds[i], items[i]);
    matchMembers(
      context,
      oldArray,
      array,
      new Set([...(olds.length > items.length ? olds : items).keys()].filter((i) => !stayed(i))),
    );
    return items.map((_, i) => (i < olds.length ? i : undefined));
  }
  const matcher = new Matcher(context, oldArray, array);
  matcher.byIdentity();
  matcher.byKey();
  matcher.byValue();
  matcher.byPosition();
  return matcher.matches;
}

class Matcher {
  readonly matches: (number | undefined)[];
  private readonly context: Matching;
  private readonly oldArray: DraftNode;
  private readonly array: DraftNode;
  /** The items on each side that are still open. */
  private readonly olds: Set<DraftNode>;
  private readonly items: Set<DraftNode>;
  /** The originals that are now elsewhere in the document. */
  private moved: readonly DraftNode[] = [];

  constructor(context: Matching, oldArray: DraftNode, array: DraftNode) {
    this.context = context;
    this.oldArray = oldArray;
    this.array = array;
    this.matches = array.children.map(() => undefined);
    this.olds = new Set(oldArray.children);
    this.items = new Set(array.children);
  }

  private pair(old: DraftNode, item: DraftNode): void {
    this.matches[item.step as number] = old.step as number;
    this.olds.delete(old);
    this.items.delete(item);
  }

  private get open(): boolean {
    return this.olds.size > 0 && this.items.size > 0;
  }

  byIdentity(): void {
    const { identity } = this.context;
    for (const item of this.items) {
      const old = this.oldArray.children[item.step as number];
      if (identity.isNew(item)) this.items.delete(item);
      else if (old !== undefined && identity.sameObject(old, item)) this.pair(old, item);
    }
    if (!this.open) return;
    const byObject = groupBy([...this.olds].reverse(), (old) => identity.survivor(old));
    for (const item of this.items) {
      const known = identity.known(item);
      const old = byObject.get(known)?.pop();
      if (old !== undefined) this.pair(old, item);
      // It has come from elsewhere in the document, and brings its own source.
      else if (known !== undefined) this.items.delete(item);
    }
    this.moved = [...byObject.values()].flat();
    for (const old of this.moved) this.olds.delete(old);
  }

  byKey(): void {
    if (this.context.keyOf === undefined || this.items.size === 0) return;
    refuseForks(this.context, [...this.items], this.moved);
    const olds = byKey(this.context, this.array, this.olds, true);
    const items = byKey(this.context, this.array, this.items, false);
    for (const [key, same] of items) {
      const others = olds.get(key);
      if (others === undefined) for (const item of same) this.items.delete(item);
      else if (others.length === 1 && same.length === 1) this.pair(others[0]!, same[0]!);
    }
    for (const [key, same] of olds) if (!items.has(key)) for (const old of same) this.olds.delete(old);
  }

  byValue(): void {
    if (!this.open) return;
    const olds = byContent(this.olds);
    const items = byContent(this.items);
    this.trimScalars();
    for (const [content, group] of items) {
      const same = group.filter((item) => this.items.has(item));
      const others = (olds.get(content) ?? []).filter((old) => this.olds.has(old));
      if (others.length !== same.length && !areInterchangeable(this.context, others, same.length))
        refuseCopies(this.context, same, others);
      for (let i = 0; i < same.length && i < others.length; i++) this.pair(others[i]!, same[i]!);
    }
    this.refuseReorderedTwins([...olds.values()].flat());
  }

  /**
   * Items that are alike but for their flags have nothing to be told apart by. Copies that look reordered may have had
   * those flags changed instead, or have passed each other.
   */
  private refuseReorderedTwins(olds: readonly DraftNode[]): void {
    const order = this.matches.filter((index) => index !== undefined);
    if (order.every((index, i) => i === 0 || index > order[i - 1]!)) return;
    const takers = new Map(this.matches.map((index, i) => [index, this.array.children[i]!]));
    for (const twins of groupBy(olds, (old) =>
      old.isContainer ? old.content.replace(/true|false/g, '') : undefined,
    ).values()) {
      const moved = twins
        .flatMap(({ step }) => takers.get(step as number) ?? [])
        .filter(({ step }) => this.matches[step as number] !== step);
      if (twins.length > 1 && moved.length > 0 && !areInterchangeable(this.context, twins, twins.length))
        refuseCopies(this.context, moved, twins);
    }
  }

  /** Equal scalars at either end are the ones that stayed, which keeps each one's spelling and comments with it. */
  private trimScalars(): void {
    const olds = this.oldArray.children;
    const items = this.array.children;
    const stayed = (old: DraftNode | undefined, item: DraftNode | undefined): boolean => {
      if (!old || !item || !this.olds.has(old) || !this.items.has(item)) return false;
      if (old.content !== item.content || isAtStake(this.context, old)) return false;
      this.pair(old, item);
      return true;
    };
    for (let i = 0; stayed(olds[i], items[i]); i++);
    for (let i = 1; stayed(olds[olds.length - i], items[items.length - i]); i++);
    // An item that was set in place must not take the spelling of an equal one further on.
    if (
      olds.length === items.length &&
      items.filter((item, i) => item.content !== olds[i]!.content).length * 2 <= items.length
    ) {
      olds.forEach((old, i) => stayed(old, items[i]));
    }
  }

  byPosition(): void {
    if (!this.open) return;
    const { alignment, identity } = this.context;
    const [olds, items] = [[...this.olds], [...this.items]];
    if (olds.some((old) => isAtStake(this.context, old))) {
      if (olds.length === 1 && items.length === 1 && identity.wasOnlySet(this.array))
        return this.pair(olds[0]!, items[0]!);
      // Position cannot tell an edited copy from a replacement, and only the first may have the old item's data.
      refuseCopies(this.context, items, olds);
    }
    for (const [old, item] of likeliestPairs(olds, items)) this.pair(old, item);
    // With fewer or more items than there were, position is a guess, and a comment must not end up on another item.
    const unsure = this.olds.size !== this.items.size;
    let next = 0;
    for (const item of this.array.children) {
      const old = this.oldArray.children[next];
      if (old !== undefined && this.items.has(item) && this.olds.has(old) && !(unsure && alignment.commentsOf(old))) {
        this.pair(old, item);
        identity.guessed.add(item);
      }
      next = (this.matches[item.step as number] ?? next - 1) + 1;
    }
  }
}
