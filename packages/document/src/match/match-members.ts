import { groupBy } from '../lists/group-by.js';
import type { DraftNode } from '../tree/draft-node.js';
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
 * A copy in the place of a member, or of a tuple's cell, is an edit of it. This finds the exceptions among the `changed`
 * ones: copies of a sibling, which have been renamed or swapped. It tells `identity` what they stand for.
 */
export function matchMembers(
  context: Matching,
  old: DraftNode,
  node: DraftNode,
  changed: ReadonlySet<string | number>,
): void {
  if (changed.size < 2 && context.keyOf === undefined) return;
  const { identity } = context;
  const open = (parent: DraftNode): DraftNode[] =>
    parent.children.filter((child) => changed.has(child.step) && (child.isContainer || child.elided));
  const members = open(node).filter((member) => identity.isCopy(member));
  if (members.length === 0) return;
  const byMoved = groupBy(open(old), (member) => identity.survivor(member) !== undefined);
  refuseForks(context, members, byMoved.get(true) ?? []);
  const olds = byMoved.get(false) ?? [];
  if (olds.length === 0) return;
  const matcher = new Matcher(context, olds, members);
  matcher.byKey();
  matcher.byValue();
  matcher.refuseRest();
}

class Matcher {
  private readonly context: Matching;

  private readonly oldParent: DraftNode;
  private readonly parent: DraftNode;
  /** The members on each side that are still open, by name. */
  private readonly olds: Map<unknown, DraftNode>;
  private readonly members: Map<unknown, DraftNode>;

  constructor(context: Matching, olds: readonly DraftNode[], members: readonly DraftNode[]) {
    this.context = context;

    this.oldParent = olds[0]!.parent!;
    this.parent = members[0]!.parent!;
    this.olds = new Map(olds.map((old) => [old.step, old]));
    this.members = new Map(members.map((member) => [member.step, member]));
  }

  private pair(old: DraftNode, member: DraftNode): void {
    this.context.identity.adopt(old, member);
    this.olds.delete(old.step);
    this.members.delete(member.step);
  }

  /** Keys that are unique in the document have been followed already. */
  byKey(): void {
    const { context, parent } = this;
    if (context.keyOf === undefined) return;
    const olds = byKey(context, parent, this.olds.values(), true);
    const members = byKey(context, parent, this.members.values(), false);
    for (const [key, [member, ...more]] of members) {
      const [old, ...others] = olds.get(key) ?? [];
      if (old && more.length + others.length === 0 && (old.step === member!.step || old.model === member!.model))
        this.pair(old, member!);
    }
    const keys = new Map([...olds].flatMap(([key, same]) => same.map((old) => [old, key])));
    for (const [key, same] of members) {
      for (const member of same) {
        const place = this.olds.get(member.step);
        if (!this.members.has(member.step) || (place && (keys.get(place) ?? key) === key)) continue;
        // With another key than before, it may be another object, or have had its key edited.
        if (place && !context.identity.wasOnlySet(parent)) this.refuse([member], [place]);
        if (!olds.has(key)) this.members.delete(member.step);
      }
    }
  }

  private refuse(members: readonly DraftNode[], rivals: readonly DraftNode[]): void {
    if (members.length > 0 && rivals.some((old) => isAtStake(this.context, old)))
      refuseCopies(this.context, members, rivals);
  }

  byValue(): void {
    const { context } = this;
    // Most edits make no two alike, and then there is no need to look behind placeholders.
    const texts = groupBy(this.olds.values(), ({ text }) => text);
    const hasTwin = ({ text, step }: DraftNode): boolean => texts.get(text)?.some((old) => old.step !== step) ?? false;
    if (![...this.members.values()].some(hasTwin)) return;
    const olds = byContent(this.olds.values());
    for (const [content, same] of this.moved(olds)) {
      const others = olds.get(content)!;
      // Under a name that was there before, it may as well have been edited until it was equal.
      const placed = same.filter(({ step }) => this.olds.has(step));
      this.refuse(placed, [...placed.map(({ step }) => this.olds.get(step)!), ...others]);
      const renamed = same.filter(({ step }) => !this.olds.has(step));
      const removed = others.filter(({ step }) => !this.members.has(step));
      if (renamed.length > 0 && !areInterchangeable(context, removed, renamed.length))
        refuseCopies(context, renamed, removed);
      for (let i = 0; i < renamed.length && i < removed.length; i++) this.pair(removed[i]!, renamed[i]!);
    }
  }

  /** An object under a new name may be one that is gone, renamed and edited. */
  refuseRest(): void {
    const { parent, oldParent } = this;
    const hasName = (node: DraftNode, { step }: DraftNode): boolean =>
      (typeof step === 'string' ? node.member(step) : node.children[step]) !== undefined;
    const added = groupBy(this.members.values(), (member) => (hasName(oldParent, member) ? undefined : member.model));
    for (const [model, gone] of groupBy(this.olds.values(), (old) => (hasName(parent, old) ? undefined : old.model))) {
      const members = added.get(model) ?? [];
      // A transform that makes names out of properties renames a member when one of those is set.
      if (gone.length === 1 && members.length === 1 && this.context.identity.wasOnlySet(parent))
        this.pair(gone[0]!, members[0]!);
      else this.refuse(members, gone);
    }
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
