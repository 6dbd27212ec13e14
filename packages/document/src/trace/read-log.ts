import type { Codec } from '@wirefit/contract';
import type { ReadTrace, Source } from '@wirefit/core/engine';
import { addTo } from '../lists/group-by.js';
import { Tape } from '../lists/tape.js';

/** Searching the log is cheaper than indexing it, for the few arrays that a typical edit passes through. */
const SEARCHES_BEFORE_INDEXING = 6;

/** What reading one document reported: which text gave which value, and which strings hold documents of their own. */
export class ReadLog implements ReadTrace {
  readonly source: Source;
  /** For each copy that a converter made of something it had read, the original. All the logs of an input share it. */
  readonly copies: Map<object, object>;
  /** By the position of a name that is written back under another spelling. */
  aliases: Map<number, { readonly name: string; readonly shadowed: boolean }> | undefined = undefined;
  /** Each position, followed by a value that was read there. */
  private readonly values = new Tape<unknown>();
  private children: Map<number, Map<Codec | undefined, ReadLog>> | undefined = undefined;
  private index: Map<number, unknown[]> | undefined = undefined;
  private searches = 0;

  constructor(source: Source, copies: Map<object, object> = new Map()) {
    this.source = source;
    this.copies = copies;
  }

  value(start: number, value: unknown): void {
    this.values.push(start);
    this.values.push(value);
  }

  alias(nameStart: number, name: string, shadowed: boolean): void {
    (this.aliases ??= new Map()).set(nameStart, { name, shadowed });
  }

  copy(copy: object, original: object): void {
    this.copies.set(copy, this.copies.get(original) ?? original);
  }

  embedded(source: Source, codec: Codec | undefined): ReadLog {
    const children = (this.children ??= new Map<number, Map<Codec | undefined, ReadLog>>());
    const { at } = source.anchor!;
    const byCodec = children.get(at) ?? new Map<Codec | undefined, ReadLog>();
    // A union may have tried the string more than once, and the grammar of a later try may be the one that took.
    const known = byCodec.get(codec);
    const log = known?.source.text === source.text ? known : new ReadLog(source, this.copies);
    children.set(at, byCodec.set(codec, log));
    return log;
  }

  /** The documents that were read out of the string at `start`, by the codec that they were under. */
  embeddedAt(start: number): ReadonlyMap<Codec | undefined, ReadLog> | undefined {
    return this.children?.get(start);
  }

  /** For each of these ascending positions, every value that was read there, from the innermost converter outwards. */
  valuesAt(positions: readonly number[]): (readonly unknown[])[] {
    const index =
      ++this.searches <= SEARCHES_BEFORE_INDEXING
        ? this.collect(new Set(positions), positions[0] ?? 0, positions.at(-1) ?? 0)
        : (this.index ??= this.collect(undefined, 0, Infinity));
    return positions.map((position) => index.get(position) ?? []);
  }

  private collect(wanted: ReadonlySet<number> | undefined, first: number, last: number): Map<number, unknown[]> {
    const { values } = this;
    const found = new Map<number, unknown[]>();
    for (let i = 0; i < values.length; i += 2) {
      const start = values.at(i) as number;
      if (start < first || start > last || wanted?.has(start) === false) continue;
      addTo(found, start, values.at(i + 1));
    }
    return found;
  }
}
