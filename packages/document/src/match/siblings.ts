import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';
import { byContent, byKey, type MatchContext } from './context.js';
import { isSameScalar } from './identity.js';
import { likeliestPairs } from './likeness.js';
import {
  lookSwapped,
  refuseForks,
  refuseLookAlikes,
  refuseRenamed,
  refuseReorderedTwins,
  refuseUnlessEvident,
} from './sibling-doubts.js';
import { areInterchangeable, hasComments, hasUndeclared, isAtStake, refuseCopies } from './stakes.js';

/**
 * Pairs the children of an edited container with those that it had. The rules run in order of their certainty, and each
 * sees only what those before it have left open. Members and the cells of a tuple are `named`: they have a place of their
 * own, and only the exceptions are paired here.
 */
export class Siblings {
  readonly pairs = new Map<DraftNode, DraftNode>();
  /** The children that nothing but their position was matched by. */
  readonly guessed: DraftNode[] = [];
  private readonly context: MatchContext;
  private readonly oldParent: DraftNode;
  private readonly parent: DraftNode;
  private readonly named: boolean;
  /** The children on each side that are still open. */
  private readonly olds: Set<DraftNode>;
  private readonly news: Set<DraftNode>;

  /** Of named children, those that are `unchanged` in their place are left out. */
  constructor(context: MatchContext, oldParent: DraftNode, parent: DraftNode, unchanged?: ReadonlySet<unknown>) {
    this.context = context;
    this.oldParent = oldParent;
    this.parent = parent;
    this.named = unchanged !== undefined;
    const isOpen = (child: DraftNode): boolean =>
      !unchanged || (!unchanged.has(child.step) && (child.isContainer || child.elided));
    this.olds = new Set(oldParent.children.filter(isOpen));
    this.news = new Set(parent.children.filter(isOpen));
  }

  run(): this {
    const moved = this.byIdentity();
    if (this.context.identity.tracking === undefined && this.context.keyOf !== undefined) {
      refuseForks(this.context, [...this.news], moved);
      if (this.isOpen) this.byKey();
    }
    if (this.isOpen && this.named) this.byName();
    if (this.isOpen && !this.named) this.byEnds();
    if (this.isOpen) this.byValue();
    if (this.isOpen && this.named) this.byRenaming();
    if (this.isOpen && !this.named) this.byPosition();
    return this;
  }

  private get isOpen(): boolean {
    return this.olds.size > 0 && this.news.size > 0;
  }

  private pair(old: DraftNode, node: DraftNode): void {
    this.pairs.set(node, old);
    this.olds.delete(old);
    this.news.delete(node);
  }

  /** The open original that has the name or the index of `node`. */
  private homeOf(node: DraftNode): DraftNode | undefined {
    const old = this.oldParent.child(node.step);
    return old !== undefined && this.olds.has(old) ? old : undefined;
  }

  private refuse(nodes: readonly DraftNode[], rivals: readonly DraftNode[]): void {
    if (nodes.length > 0 && rivals.some((old) => isAtStake(this.context, old)))
      refuseCopies(this.context, nodes, rivals);
  }

  /** Settles the objects that are known. Gives the originals that are now elsewhere in the document. */
  private byIdentity(): DraftNode[] {
    const { identity } = this.context;
    for (const node of this.news) {
      const old = this.named ? undefined : this.homeOf(node);
      if (identity.isNew(node)) this.news.delete(node);
      else if (old !== undefined && identity.sameObject(old, node)) this.pair(old, node);
    }
    if (!this.isOpen) return [];
    const byObject = groupBy([...this.olds].reverse(), (old) => identity.survivor(old));
    for (const node of this.news) {
      const known = identity.known(node);
      const old = this.named ? undefined : byObject.get(known)?.pop();
      if (old !== undefined) this.pair(old, node);
      // It brings its own source, from wherever it stood.
      else if (known !== undefined) this.news.delete(node);
    }
    const moved = [...byObject.values()].flat();
    for (const old of moved) this.olds.delete(old);
    return moved;
  }

  /** Keys that are unique in the document have been followed already. These are unique among siblings. */
  private byKey(): void {
    const { context, parent } = this;
    const olds = byKey(context, parent, this.olds);
    const news = byKey(context, parent, this.news);
    for (const [key, [node, ...twins]] of news) {
      const [old, ...others] = olds.get(key) ?? [];
      if (old === undefined || twins.length + others.length > 0) continue;
      if (!this.named || old.step === node!.step || old.model === node!.model) this.pair(old, node!);
    }
    const keys = new Map([...olds].flatMap(([key, same]) => same.map((old) => [old, key])));
    for (const [key, same] of news) {
      for (const node of same.filter((each) => this.news.has(each))) {
        const home = this.named ? this.homeOf(node) : undefined;
        if (home !== undefined && (keys.get(home) ?? key) === key) continue;
        // With another key than its place had, it may be another object, or have had its key edited.
        if (home !== undefined && !context.identity.wasOnlySet(parent)) this.refuse([node], [home]);
        if (!olds.has(key)) this.news.delete(node);
      }
    }
    if (!this.named) for (const [old, key] of keys) if (!news.has(key)) this.olds.delete(old);
  }

  /** A copy in a member's place is an edit of that member, unless it looks like a sibling that has been swapped in. */
  private byName(): void {
    const { context } = this;
    for (const [node, twins] of lookSwapped(this.olds, this.news)) {
      const home = this.homeOf(node);
      if (home === undefined) continue;
      const twin = twins.find((old) => this.olds.has(old));
      if (context.identity.tracking && twin && !hasUndeclared(context, twin)) this.pair(twin, node);
      else this.refuse([node], [home, ...twins]);
    }
    for (const node of this.news) {
      const home = this.homeOf(node);
      if (home !== undefined) this.pair(home, node);
    }
  }

  /** Equal scalars at either end of a list are the ones that stayed, which keeps each one's spelling and comments with it. */
  private byEnds(): void {
    const olds = this.oldParent.children;
    const news = this.parent.children;
    const stayed = (old: DraftNode | undefined, node: DraftNode | undefined): boolean => {
      if (!old || !node) return false;
      if (node.run !== undefined) return true;
      if (!this.olds.has(old) || !this.news.has(node)) return false;
      if (old.abridged || node.abridged) throw new NeedsFullDrafts();
      if (!isEqual(old, node) || isAtStake(this.context, old)) return false;
      this.pair(old, node);
      return true;
    };
    for (let i = 0; stayed(olds[i], news[i]); i++);
    for (let i = 1; stayed(olds[olds.length - i], news[news.length - i]); i++);
    // An item that was set in place must not take the spelling of an equal one further on.
    if (olds.length !== news.length) return;
    const changed = news.filter((node, i) => !isEqual(olds[i]!, node)).length;
    if (changed * 2 <= news.length + this.parent.skipped) olds.forEach((old, i) => stayed(old, news[i]));
  }

  private byValue(): void {
    const { context } = this;
    // Most edits make no two members alike, and then there is no need to look behind placeholders.
    const texts = new Set([...this.olds].map(({ text }) => text));
    if (this.named && ![...this.news].some(({ text }) => texts.has(text))) return;
    const olds = byContent(this.olds);
    for (const [content, same] of byContent(this.news)) {
      const others = olds.get(content) ?? [];
      const inOrder = !this.named && others.length === same.length;
      if (!inOrder && !areInterchangeable(context, others, same.length)) {
        refuseCopies(context, same, others);
        if (same.length < others.length) refuseLookAlikes(context, same[0]!, others[0]!);
      }
      for (let i = 0; i < same.length && i < others.length; i++) this.pair(others[i]!, same[i]!);
    }
    if (!this.named) refuseReorderedTwins(context, [...olds.values()].flat(), this.parent, this.pairs);
  }

  /** An object under a new name may be one that is gone, renamed and edited. */
  private byRenaming(): void {
    const { context, parent, oldParent } = this;
    const added = groupBy(this.news, (node) => (oldParent.child(node.step) ? undefined : node.model));
    for (const [model, gone] of groupBy(this.olds, (old) => (parent.child(old.step) ? undefined : old.model))) {
      const nodes = added.get(model) ?? [];
      // A transform that makes names out of properties renames a member when one of those is set.
      if (gone.length === 1 && nodes.length === 1 && context.identity.wasOnlySet(parent))
        this.pair(gone[0]!, nodes[0]!);
      else if (nodes.length > 0) refuseRenamed(context, nodes, gone);
    }
  }

  private byPosition(): void {
    const { context } = this;
    const { alignment, identity } = context;
    const [olds, news] = [[...this.olds], [...this.news]];
    const commented = olds.filter((old) => hasComments(context, old));
    const undeclared = olds.some((old) => hasUndeclared(context, old));
    if (
      (undeclared || commented.length > 0) &&
      olds.length === 1 &&
      news.length === 1 &&
      identity.wasOnlySet(this.parent)
    )
      return this.pair(olds[0]!, news[0]!);
    // Position cannot tell an edited copy from a replacement, and only the first may have the old item's data.
    if (undeclared) refuseCopies(context, news, olds);
    const likely = likeliestPairs(olds, news);
    // In a tracked document only what cannot hold a mark is left, and that may go by its place.
    if (commented.length > 0 && identity.tracking === undefined) refuseUnlessEvident(context, commented, likely, news);
    for (const [old, node] of likely) this.pair(old, node);
    // With fewer or more items than there were, position is a guess, and a comment must not end up on another item.
    const unsure = this.olds.size !== this.news.size;
    let next = 0;
    for (const node of this.parent.children) {
      const old = this.oldParent.children[next];
      if (old !== undefined && this.news.has(node) && this.olds.has(old) && !(unsure && alignment.commentsOf(old))) {
        this.pair(old, node);
        this.guessed.push(node);
      }
      next = ((this.pairs.get(node)?.step as number | undefined) ?? next - 1) + 1;
    }
  }
}

function isEqual(old: DraftNode, node: DraftNode): boolean {
  return old.content === node.content || isSameScalar(old, node);
}
