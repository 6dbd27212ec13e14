import { Places } from './places.js';
import { slotAt, type Entries, type Slot, type Value } from './value.js';

/** The members of an object that is being patched. */
export class Members implements Entries {
  readonly places: Places;
  private readonly isNew: boolean;
  /** For each name that has been asked for, what has it now. */
  private readonly byName = new Map<string, Slot | undefined>();
  /** For each entry of the text that has been asked for, its slot, or nothing if it is gone. */
  private readonly byIndex = new Map<number, Slot | undefined>();
  /** The earlier members of the same name that a member hides. */
  private readonly shadowed = new Map<Slot, readonly number[]>();
  private readonly added = new Set<Slot>();
  /** After `keep`, the indexes of each name that it left. All other members of the text are gone. */
  private kept: Map<string, number[]> | undefined = undefined;

  constructor({ node, isNew }: Value) {
    this.places = new Places(node);
    this.isNew = isNew;
  }

  get(name: string): Slot | undefined {
    if (this.byName.has(name)) return this.byName.get(name);
    const indexes = this.kept === undefined ? this.places.named(name) : (this.kept.get(name) ?? []);
    if (indexes.length === 0) return undefined;
    const index = indexes.at(-1)!;
    const slot = slotAt(this.places, index, this.isNew);
    this.byName.set(name, slot);
    this.byIndex.set(index, slot);
    if (indexes.length > 1) this.shadowed.set(slot, indexes.slice(0, -1));
    return slot;
  }

  /** For a member that changes. Its old value would survive in a duplicate, for a reader that takes the first. */
  dropShadowed(slot: Slot): void {
    for (const index of this.shadowed.get(slot) ?? []) this.byIndex.set(index, undefined);
    this.shadowed.delete(slot);
  }

  /** Gives a member a new value, or adds one at the end. */
  put(name: string, value: Value): Slot {
    const slot = this.get(name) ?? { index: undefined, name, value, comments: undefined };
    if (slot.index === undefined) this.added.add(slot);
    this.byName.set(name, slot);
    this.dropShadowed(slot);
    slot.value = value;
    return slot;
  }

  /** Gives whether there was such a member. */
  remove(name: string): boolean {
    const slot = this.get(name);
    if (slot === undefined) return false;
    this.dropShadowed(slot);
    this.byName.set(name, undefined);
    if (slot.index === undefined) this.added.delete(slot);
    else this.byIndex.set(slot.index, undefined);
    return true;
  }

  /** The member keeps its place. Another that had the name goes. */
  rename(slot: Slot, name: string): void {
    this.remove(name);
    this.dropShadowed(slot);
    this.byName.set(slot.name!, undefined);
    this.byName.set(name, slot);
    slot.name = name;
  }

  /** Leaves only the members of the text that have these names. */
  keep(names: readonly string[]): void {
    const kept = new Map<string, number[]>(names.map((name) => [name, []]));
    this.places.each(({ name }, index) => kept.get(name)?.push(index));
    this.places.hold(({ name }, index) => kept.get(name)?.at(-1) === index);
    this.kept = kept;
  }

  each(visit: (entry: Slot | number) => void): void {
    const left = this.kept && Uint32Array.from([...this.kept.values()].flat()).sort();
    for (let at = 0; at < (left?.length ?? this.places.count); at++) {
      const index = left?.[at] ?? at;
      const entry = this.byIndex.has(index) ? this.byIndex.get(index) : index;
      if (entry !== undefined) visit(entry);
    }
    for (const slot of this.added) visit(slot);
  }
}

export function membersOf(object: Value): Members {
  return (object.entries ??= new Members(object)) as Members;
}
