import type { Codec, Converter } from '@wirefit/contract';
import type { ReadTrace, Source } from '@wirefit/core/engine';
import { Finder } from '../lists/finder.js';
import { addTo } from '../lists/group-by.js';
import { Tape } from '../lists/tape.js';

/** Searching the log is cheaper than indexing it, for the few arrays that a typical edit passes through. */
const SEARCHES_BEFORE_INDEXING = 6;

/** Values, each with the position where its text starts. */
export class Readings {
  readonly starts = new Tape<number>();
  readonly values = new Tape<unknown>();
  private finder: Finder | undefined = undefined;

  add(start: number, value: unknown): void {
    this.starts.push(start);
    this.values.push(value);
  }

  startOf(object: unknown): number | undefined {
    const index = (this.finder ??= new Finder(this.values)).indexOf(object);
    return index < 0 ? undefined : this.starts.at(index);
  }
}

/** A variant that a union took, and what it read. */
export interface Accepted {
  readonly converter: Converter<unknown, never>;
  readonly value: unknown;
}

/** What reading one document reported: which text gave which value, and which strings hold documents of their own. */
export class ReadLog implements ReadTrace {
  readonly source: Source;
  /** For each copy that a converter made of something it had read, the original. All the logs of an input share it. */
  readonly copies: Map<object, object>;
  /** The containers that the engine made. */
  readonly own = new Readings();
  /** For each of those that is no array, the hash of its members' names, if the reader knew it. */
  readonly names = new Tape<number | undefined>();
  /** What converters made of those, or of a scalar. */
  readonly given = new Readings();
  /** By the position of a name that is written back under another spelling. */
  aliases: Map<number, { readonly name: string; readonly shadowed: boolean }> | undefined = undefined;
  private variants: Map<number, Accepted[]> | undefined = undefined;
  private children: Map<number, Map<Codec | undefined, ReadLog>> | undefined = undefined;
  private index: Map<number, unknown[]> | undefined = undefined;
  private searches = 0;
  private lastStart = -1;
  private lastValue: unknown = undefined;

  constructor(source: Source, copies: Map<object, object> = new Map()) {
    this.source = source;
    this.copies = copies;
  }

  made(start: number, container: object, names?: number): void {
    if (!Array.isArray(container)) this.names.push(names);
    this.own.add((this.lastStart = start), (this.lastValue = container));
  }

  value(start: number, value: unknown): void {
    // Most wrappers pass on what they were given.
    if (start !== this.lastStart || value !== this.lastValue)
      this.given.add((this.lastStart = start), (this.lastValue = value));
  }

  accepted(start: number, converter: Converter<unknown, never>, value: unknown): void {
    addTo((this.variants ??= new Map<number, Accepted[]>()), start, { converter, value });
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

  /** This log, and those of all the documents inside its own. */
  withEmbedded(): ReadLog[] {
    const logs: ReadLog[] = [this];
    for (const log of logs) for (const byCodec of log.children?.values() ?? []) logs.push(...byCodec.values());
    return logs;
  }

  variantsAt(start: number): readonly Accepted[] {
    return this.variants?.get(start) ?? [];
  }

  /** Where the innermost value starts that an object, or what it is a copy of, was read from. */
  startOf(object: unknown): number | undefined {
    return this.own.startOf(this.copies.get(object as object) ?? object) ?? this.given.startOf(object);
  }

  /** For each of these ascending positions, every value that was read there. */
  valuesAt(positions: readonly number[]): (readonly unknown[])[] {
    const index =
      ++this.searches <= SEARCHES_BEFORE_INDEXING
        ? this.collect(new Set(positions), positions[0] ?? 0, positions.at(-1) ?? 0)
        : (this.index ??= this.collect(undefined, 0, Infinity));
    return positions.map((position) => index.get(position) ?? []);
  }

  private collect(wanted: ReadonlySet<number> | undefined, first: number, last: number): Map<number, unknown[]> {
    const found = new Map<number, unknown[]>();
    for (const { starts, values } of [this.own, this.given]) {
      for (let i = 0; i < starts.length; i++) {
        const start = starts.at(i);
        if (start >= first && start <= last && wanted?.has(start) !== false) addTo(found, start, values.at(i));
      }
    }
    return found;
  }
}
