import { groupBy } from '../lists/group-by.js';
import { hasProperties } from '../lists/values.js';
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

  /** A copy that holds a vanished object's own child is that object, unless it is more like the one whose key or place it has. */
  followChildren(): void {
    const { identity } = this.context;
    const objects = this.vanished.filter((old) => old.opener === '{' && old.isContainer);
    const owners = new Map<unknown, DraftNode>();
    for (const old of objects)
      for (const child of old.children) if (isOwnChild(child)) owners.set(identity.survivor(child), old);
    owners.delete(undefined);
    if (owners.size === 0) return;
    const byKey = groupBy(objects, (old) => this.keyOf(old));
    const found = this.copies.flatMap((copy): [DraftNode, DraftNode][] => {
      if (copy.opener !== '{' || !copy.isContainer) return [];
      const isSameRole = (old: DraftNode | undefined, { step }: DraftNode): boolean =>
        old?.model === copy.model && !!old?.child(step);
      const parents = copy.children.flatMap((child) => {
        const old = owners.get(identity.known(child));
        return isSameRole(old, child) && identity.sameObject(old!.child(child.step)!, child) ? [old!] : [];
      });
      if (parents.length === 0) return [];
      const inPlace = copy.path.reduce<DraftNode | undefined>((old, step) => old?.child(step), identity.before);
      const rivals = [
        ...(byKey.get(this.keyOf(copy)) ?? []).slice(0, 8),
        ...(inPlace && !identity.survivor(inPlace) ? [inPlace] : []),
      ];
      const best = [...rivals, ...parents].reduce((a, b) => (this.likeness(b, copy) > this.likeness(a, copy) ? b : a));
      return parents.includes(best) ? [[copy, best]] : [];
    });
    for (const [copy, old] of found) {
      identity.equate(copy.objects[0]!, old.objects[0]!.value);
      // If the copy has another key, then some other copy may yet have the original's.
      if (this.keyOf(copy) === this.keyOf(old)) this.keyed.delete(old);
      this.keyed.delete(copy);
    }
  }

  /** How many members two objects have in common. A string says more than a number or a flag does. */
  private likeness(old: DraftNode, copy: DraftNode): number {
    const weightOf = (child: DraftNode): number => {
      const other = old.child(child.step);
      if (other === undefined || !this.context.identity.agree(other, child)) return 0;
      return child.opener === '"' ? 2 : 1;
    };
    return copy.children.reduce((sum, child) => sum + weightOf(child), 0);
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

/** A constant that many objects share, or a date that is passed along, says nothing about who holds it. */
function isOwnChild(child: DraftNode): boolean {
  const value = child.objects[0]?.value;
  if (!Array.isArray(value) && !(value instanceof Map) && !(value instanceof Set) && !hasProperties(value))
    return false;
  return child.draft.placesOf(value).every(({ at }) => at >= child.start && at < child.end);
}
