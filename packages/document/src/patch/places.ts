import type { EntryPlace } from '@wirefit/core/engine';
import { groupBy } from '../lists/group-by.js';
import type { SourceNode } from '../tree/source-node.js';

/** A container of up to this many characters is indexed at once. */
const SHORT = 4096;
/** Searching a longer one again takes no memory, and is cheap for the few entries that most patches ask for. */
const SEARCHES_BEFORE_INDEXING = 12;

/** Finds the entries of one container in its text. */
export class Places {
  readonly node: SourceNode;
  readonly count: number;
  private all: EntryPlace[] | undefined = undefined;
  private byName: Map<unknown, number[]> | undefined = undefined;
  private searches = 0;
  private held: Map<number, EntryPlace> | undefined = undefined;

  constructor(node: SourceNode) {
    this.node = node;
    if (node.end - node.start <= SHORT) this.all = this.collect();
    let count = 0;
    this.each(() => count++);
    this.count = count;
  }

  each(visit: (place: EntryPlace, index: number) => void): void {
    if (this.all !== undefined) this.all.forEach(visit);
    else this.node.log.source.outline.eachEntry(this.node.start, visit);
  }

  /** Finds any number of entries in one pass, so that `at` needs no search for them. */
  hold(isWanted: (place: EntryPlace, index: number) => boolean): void {
    const held = new Map<number, EntryPlace>();
    this.each((place, index) => {
      if (isWanted(place, index)) held.set(index, place);
    });
    this.held = held;
  }

  at(index: number): EntryPlace | undefined {
    if (this.held?.has(index)) return this.held.get(index);
    const all = this.indexed();
    if (all !== undefined) return all[index];
    let found: EntryPlace | undefined;
    this.each((place, i) => {
      if (i === index) found = place;
    });
    return found;
  }

  /** The index of each member with this name. The last is the one that counts. */
  named(name: string): readonly number[] {
    const all = this.indexed();
    if (all !== undefined && this.searches > SEARCHES_BEFORE_INDEXING) {
      this.byName ??= groupBy(all.keys(), (index) => all[index]!.name);
      return this.byName.get(name) ?? [];
    }
    const found: number[] = [];
    this.each((place, index) => {
      if (place.name === name) found.push(index);
    });
    return found;
  }

  /** Counts a search, and gives all the entries if they are worth keeping by now. */
  private indexed(): readonly EntryPlace[] | undefined {
    if (++this.searches > SEARCHES_BEFORE_INDEXING) this.all ??= this.collect();
    return this.all;
  }

  private collect(): EntryPlace[] {
    const all: EntryPlace[] = [];
    this.each((place) => all.push(place));
    return all;
  }
}
