import { groupBy } from '../group-by.js';
import type { DraftNode } from '../merge/draft-node.js';
import { areInterchangeable, byContent, byKey, isAtStake, refuseCopies, type Matching } from './matching.js';

/**
 * A copy in the place of a member, or of a tuple's cell, is an edit of it. This finds the exceptions among the `changed`
 * ones: copies of a sibling, which have been renamed or swapped. It tells `identity` what they stand for.
 */
export function matchMembers(
  context: Matching,
  old: DraftNode,
  node: DraftNode,
  changed: ReadonlySet<string | number>,
): void {
  if (changed.size < 2) return;
  const { identity } = context;
  const open = (parent: DraftNode): DraftNode[] =>
    parent.children.filter((child) => changed.has(child.step) && child.isContainer);
  const members = open(node).filter((member) => identity.known(member) === undefined);
  const olds = members.length === 0 ? [] : open(old).filter((member) => identity.survivor(member) === undefined);
  if (!couldHaveMoved(olds, members)) return;
  const matcher = new Matcher(context, olds, members);
  matcher.byKey(modelOf);
  matcher.byKey(({ children }) => JSON.stringify(children.map(({ step }) => step)));
  matcher.byValue();
  matcher.asOnlyReading();
}

function couldHaveMoved(olds: readonly DraftNode[], members: readonly DraftNode[]): boolean {
  return olds.length > 0 && members.length > 0 && [...olds, ...members].some(({ step }) => step !== olds[0]!.step);
}

function modelOf({ values }: DraftNode): unknown {
  return values.at(-1)?.converter;
}

class Matcher {
  private readonly context: Matching;

  private readonly parent: DraftNode;
  /** The members on each side that are still open, by name. */
  private readonly olds: Map<unknown, DraftNode>;
  private readonly members: Map<unknown, DraftNode>;

  constructor(context: Matching, olds: readonly DraftNode[], members: readonly DraftNode[]) {
    this.context = context;

    this.parent = members[0]!.parent!;
    this.olds = new Map(olds.map((old) => [old.step, old]));
    this.members = new Map(members.map((member) => [member.step, member]));
  }

  private pair(old: DraftNode, member: DraftNode): void {
    this.context.identity.adopt(old, member);
    this.olds.delete(old.step);
    this.members.delete(member.step);
  }

  /** Keys are only compared among siblings of one sort: that of an order says nothing about a customer. */
  byKey(sortOf: (node: DraftNode) => unknown): void {
    const { context, parent } = this;
    if (context.keyOf === undefined) return;
    const sorts = groupBy(this.members.values(), sortOf);
    for (const [sort, originals] of groupBy(this.olds.values(), sortOf)) {
      const members = sorts.get(sort) ?? [];
      if (!couldHaveMoved(originals, members)) continue;
      const olds = byKey(context, parent, originals, true);
      for (const [key, same] of byKey(context, parent, members, false)) {
        const others = olds.get(key);
        if (others?.length === 1 && same.length === 1) this.pair(others[0]!, same[0]!);
      }
    }
  }

  byValue(): void {
    const { context } = this;
    // Most edits make no two alike, and then there is no need to look behind placeholders.
    const texts = groupBy(this.olds.values(), ({ text }) => text);
    if (
      ![...this.members.values()].some((member) => couldHaveMoved(texts.get(member.text)?.slice(0, 2) ?? [], [member]))
    )
      return;
    const olds = byContent(this.olds.values());
    for (const [content, same] of this.moved(olds)) {
      const others = olds.get(content)!;
      // Under a name that was there before, it may as well have been edited until it was equal.
      const placed = same.filter(({ step }) => this.olds.has(step));
      const rivals = [...placed.map(({ step }) => this.olds.get(step)!), ...others];
      if (placed.length > 0 && rivals.some((old) => isAtStake(context, old))) refuseCopies(context, placed, rivals);
      const renamed = same.filter(({ step }) => !this.olds.has(step));
      const removed = others.filter(({ step }) => !this.members.has(step));
      if (renamed.length > 0 && !areInterchangeable(context, removed, renamed.length))
        refuseCopies(context, renamed, removed);
      for (let i = 0; i < renamed.length && i < removed.length; i++) this.pair(removed[i]!, renamed[i]!);
    }
  }

  /** A transform that makes names out of properties renames a member when one of those is set. */
  asOnlyReading(): void {
    const [old, ...olds] = this.olds.values();
    const [member, ...members] = this.members.values();
    if (!old || !member || olds.length + members.length > 0 || modelOf(old) !== modelOf(member)) return;
    if (this.context.identity.wasOnlySet(this.parent)) this.pair(old, member);
  }

  /** The members that equal a sibling whose name is gone, or is held by another such member. By content. */
  private moved(olds: Map<unknown, DraftNode[]>): Map<unknown, DraftNode[]> {
    const members = byContent(this.members.values());
    const vacated = new Map([...olds].map(([content, same]) => [content, same.length]));
    const edited = [...members.keys()].filter((content) => !olds.has(content));
    for (const content of edited) {
      for (const { step } of members.get(content) ?? []) {
        const held = this.olds.get(step)?.content;
        if (held !== undefined && vacated.set(held, vacated.get(held)! - 1).get(held) === 0) edited.push(held);
      }
      members.delete(content);
    }
    return members;
  }
}
