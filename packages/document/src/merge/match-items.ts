import type { Path } from '@wirefit/contract';
import type { Alignment } from './alignment.js';
import type { DraftNode } from './draft-node.js';
import { editError, NeedsFullDrafts } from './errors.js';
import type { Identity } from './identity.js';

/** What matching needs to know. */
export interface Matching {
  readonly alignment: Alignment;
  readonly identity: Identity;
  /** The key that the user declared for an item of the array at `path`, as it was read or as it is now. */
  readonly keyOf: ((item: object, path: Path, asRead: boolean) => unknown) | undefined;
}

/**
 * For each item of an edited array, the index of the original item that it is, if any. Items are matched by identity,
 * then by key, then by equal value, and by position only where a mistake could misplace nothing.
 */
export function matchItems(context: Matching, oldArray: DraftNode, array: DraftNode): (number | undefined)[] {
  const olds = oldArray.children;
  const items = array.children;
  if (array.is('positional')) return items.map((_, i) => (i < olds.length ? i : undefined));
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
      if (old !== undefined && identity.sameObject(old, item)) this.pair(old, item);
    }
    if (!this.open) return;
    const byObject = groupBy([...this.olds].reverse(), (old) => old.objects[0]?.value);
    for (const item of this.items) {
      const old = byObject.get(item.objects[0]?.value)?.pop();
      if (old !== undefined) this.pair(old, item);
      // It has come from elsewhere in the document, and brings its own source.
      else if (identity.isKnown(item)) this.items.delete(item);
    }
    if (this.open) for (const old of this.olds) if (identity.survives(old)) this.olds.delete(old);
  }

  byKey(): void {
    const { keyOf } = this.context;
    if (keyOf === undefined || !this.open) return;
    const { path } = this.array;
    const keyed = (nodes: Iterable<DraftNode>, asRead: boolean): Map<unknown, DraftNode[]> =>
      groupBy(nodes, ({ objects: [note] }) => note && keyOf(note.value as object, path, asRead));
    const olds = keyed(this.olds, true);
    const items = keyed(this.items, false);
    for (const [key, same] of items) {
      const others = olds.get(key);
      if (others === undefined) for (const item of same) this.items.delete(item);
      else if (others.length === 1 && same.length === 1) this.pair(others[0]!, same[0]!);
    }
    for (const [key, same] of olds) if (!items.has(key)) for (const old of same) this.olds.delete(old);
  }

  byValue(): void {
    if (!this.open) return;
    for (const node of [...this.olds, ...this.items]) if (node.abridged) throw new NeedsFullDrafts();
    this.trimScalars();
    const olds = groupBy(this.olds, ({ text }) => text);
    for (const [text, same] of groupBy(this.items, (item) => item.text)) {
      const others = olds.get(text) ?? [];
      if (others.length !== same.length && others.some((old) => this.atStake(old))) {
        const texts = new Set(others.map((old) => this.context.alignment.sourceOf(old)?.text));
        if (texts.size > 1 || others.length < same.length) this.ambiguous(same[0]!);
      }
      for (let i = 0; i < same.length && i < others.length; i++) this.pair(others[i]!, same[i]!);
    }
  }

  /** Equal scalars at either end are the ones that stayed, which keeps each one's spelling and comments with it. */
  private trimScalars(): void {
    const olds = this.oldArray.children;
    const items = this.array.children;
    const stayed = (old: DraftNode | undefined, item: DraftNode | undefined): boolean => {
      if (!old || !item || !this.olds.has(old) || !this.items.has(item) || old.text !== item.text || this.atStake(old))
        return false;
      this.pair(old, item);
      return true;
    };
    for (let i = 0; stayed(olds[i], items[i]); i++);
    for (let i = 1; stayed(olds[olds.length - i], items[items.length - i]); i++);
    // An item that was set in place must not take the spelling of an equal one further on.
    if (
      olds.length === items.length &&
      items.filter((item, i) => item.text !== olds[i]!.text).length * 2 <= items.length
    ) {
      olds.forEach((old, i) => stayed(old, items[i]));
    }
  }

  byPosition(): void {
    if (!this.open) return;
    // Position cannot tell an edited copy from a replacement, and only the first may have the old item's data.
    if ([...this.olds].some((old) => this.atStake(old))) this.ambiguous([...this.items][0]!);
    let next = 0;
    for (const item of this.array.children) {
      const old = this.oldArray.children[next];
      if (old !== undefined && this.items.has(item) && this.olds.has(old)) this.pair(old, item);
      next = (this.matches[item.step as number] ?? next - 1) + 1;
    }
  }

  private atStake(old: DraftNode): boolean {
    const { alignment } = this.context;
    return alignment.hasUndeclared(old, alignment.sourceOf(old));
  }

  private ambiguous(item: DraftNode): never {
    throw editError(
      'ambiguous_edit',
      'It is not clear which item of the source this one is, and the source has members there that the model does not declare',
      "Change the item in place instead of copying it, or tell open() what identifies an item with its `key` option, such as `key: 'id'`.",
      item.path,
      this.context.alignment.sourceOf(this.oldArray),
    );
  }
}

/** Leaves out the nodes whose key is `undefined`. */
function groupBy(nodes: Iterable<DraftNode>, keyOf: (node: DraftNode) => unknown): Map<unknown, DraftNode[]> {
  const groups = new Map<unknown, DraftNode[]>();
  for (const node of nodes) {
    const key = keyOf(node);
    if (key !== undefined && groups.get(key)?.push(node) === undefined) groups.set(key, [node]);
  }
  return groups;
}
