import { countBefore } from '../lists/search.js';
import { gapOf } from '../text/gaps.js';
import { SourceNode, type SourceEntry } from '../tree/source-node.js';
import { Places } from './places.js';

/** Entries of a container from index `first` up to `end`, which stay together and as they are. */
export interface KeptRange {
  readonly first: number;
  end: number;
}

/** The entries of a container that are still there after a patch. */
export interface Remaining {
  readonly runs: readonly KeptRange[];
  /** The indexes of those that are in no run. */
  readonly single: ReadonlySet<number>;
}

/** A container's style is learnt from its last entries, so those are never joined. */
const SINGLE_AT_END = 8;

/**
 * A container in which each run of kept or of removed entries counts as one, so that splicing a long one costs no more
 * than the places where it changes. If not told what remains, all of it is one run, which is enough to learn its style.
 */
export class AbridgedNode extends SourceNode {
  private readonly places: Places | undefined;
  private readonly remaining: Remaining | undefined;
  private joined: SourceEntry[] | undefined = undefined;
  /** For each entry, the index in the text of the first one that it stands for. */
  private readonly firsts: number[] = [];

  constructor(
    { log, start, end }: Pick<SourceNode, 'log' | 'start' | 'end'>,
    places?: Places,
    remaining?: Remaining,
  ) {
    super(log, start, end);
    this.places = places;
    this.remaining = remaining;
  }

  override get entries(): readonly SourceEntry[] {
    return (this.joined ??= this.join());
  }

  /** How many of `entries` come before an index of the text. */
  entriesBefore(index: number): number {
    this.joined ??= this.join();
    return countBefore(this.firsts, (first) => first, index);
  }

  private join(): SourceEntry[] {
    const { log } = this;
    const places = this.places ?? new Places(this);
    const { runs, single } = this.remaining ?? { runs: [{ first: 0, end: places.count }], single: new Set() };
    const entries: (SourceEntry & { end: number })[] = [];
    let next = 0;
    let lastRemoved: number | undefined;
    places.each((place, index) => {
      while (next < runs.length && runs[next]!.end <= index) next++;
      const run = runs[next];
      const isInRun = run !== undefined && index >= run.first;
      const isRemoved = !isInRun && !single.has(index);
      // The last of a kept run stands alone too, as the model for an item that is added after it.
      const joins = isInRun
        ? index > run.first && index < run.end - 1
        : isRemoved && lastRemoved === index - 1 && this.canDrop(entries.at(-1)!.end, place.start, index);
      if (isRemoved) lastRemoved = index;
      if (joins && index < places.count - SINGLE_AT_END) {
        entries.at(-1)!.end = place.end;
        return;
      }
      const { name, start, nameEnd, valueStart, end } = place;
      const node = new AbridgedNode({ log, start: valueStart, end });
      entries.push({ name, start, nameEnd, valueStart, end, modelName: name, node });
      this.firsts.push(index);
    });
    return entries;
  }

  /** Whether nothing is needed of the gap between two removed entries. The first gap shows how commas are placed. */
  private canDrop(start: number, end: number, index: number): boolean {
    const { source } = this.log;
    if (index === 1) return false;
    if (!source.grammar?.comments) return true;
    // Comments that stand apart belong to no entry, and stay.
    const { detached } = gapOf(source, source.toOriginal(start, true), source.toOriginal(end), false);
    return detached.start === detached.end;
  }
}
