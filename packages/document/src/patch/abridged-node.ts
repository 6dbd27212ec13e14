import { countBefore } from '../lists/search.js';
import { gapOf, type Gap } from '../text/gaps.js';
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
  /** For an entry that stands for removed ones, the starts and ends of the gaps among them that matter. */
  private innerGaps: Map<number, number[]> | undefined = undefined;

  constructor({ log, start, end }: Pick<SourceNode, 'log' | 'start' | 'end'>, places?: Places, remaining?: Remaining) {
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
      const joinsKept = isInRun && index > run.first && index < run.end - 1;
      // The gap after the first entry shows how commas are placed.
      const joinsRemoved = isRemoved && lastRemoved === index - 1 && index > 1;
      if (isRemoved) lastRemoved = index;
      if ((joinsKept || joinsRemoved) && index < places.count - SINGLE_AT_END) {
        if (joinsRemoved) this.noteGap(entries.length - 1, entries.at(-1)!.end, place.start);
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

  override eachGapWithin(index: number, visit: (gap: Gap) => void): void {
    const bounds = this.innerGaps?.get(index) ?? [];
    for (let at = 0; at < bounds.length; at += 2) visit(gapOf(this.log.source, bounds[at]!, bounds[at + 1]!, false));
  }

  /** Notes the gap between two removed entries if it has comments that stand apart, since those stay. */
  private noteGap(index: number, before: number, after: number): void {
    const { source } = this.log;
    if (!source.grammar?.comments) return;
    const start = source.toOriginal(before, true);
    const end = source.toOriginal(after);
    const { detached } = gapOf(source, start, end, false);
    if (detached.start === detached.end) return;
    this.innerGaps ??= new Map();
    if (!this.innerGaps.has(index)) this.innerGaps.set(index, []);
    this.innerGaps.get(index)!.push(start, end);
  }
}
