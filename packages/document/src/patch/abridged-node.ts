import { countBefore } from '../lists/search.js';
import { SourceNode, type SourceEntry } from '../tree/source-node.js';
import { Places } from './places.js';

/** Entries of a container from index `first` up to `end`, which stay together and as they are. */
export interface KeptRange {
  readonly first: number;
  end: number;
}

/** A container's style is learnt from its last entries, so those are never joined. */
const SINGLE_AT_END = 8;

/**
 * A container in which each run counts as one entry, so that splicing a long one costs no more than the part that
 * changes. With no runs given, all of it is one, which is enough to learn its style from.
 */
export class AbridgedNode extends SourceNode {
  private readonly places: Places | undefined;
  private readonly runs: readonly KeptRange[] | undefined;
  private joined: SourceEntry[] | undefined = undefined;
  /** For each entry, the index in the text of the first one that it stands for. */
  private readonly firsts: number[] = [];

  constructor(
    { log, start, end }: Pick<SourceNode, 'log' | 'start' | 'end'>,
    places?: Places,
    runs?: readonly KeptRange[],
  ) {
    super(log, start, end);
    this.places = places;
    this.runs = runs;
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
    const runs = this.runs ?? [{ first: 0, end: places.count }];
    const entries: (SourceEntry & { end: number })[] = [];
    let next = 0;
    places.each((place, index) => {
      while (next < runs.length && runs[next]!.end <= index) next++;
      const run = runs[next];
      // The last of a run stands alone too, as the model for an item that is added after it.
      if (run !== undefined && index > run.first && index < run.end - 1 && index < places.count - SINGLE_AT_END) {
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
}
