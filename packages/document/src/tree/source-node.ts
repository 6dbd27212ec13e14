import type { Codec, Grammar } from '@wirefit/contract';
import { Source, type EntryPlace } from '@wirefit/core/engine';
import { countBefore } from '../lists/search.js';
import type { Gap } from '../text/gaps.js';
import { ReadLog } from '../trace/read-log.js';

/** A member or an item of the source. */
export interface SourceEntry extends EntryPlace {
  /** The name that the model writes it under, which differs from `name` after an alias or another letter case. */
  readonly modelName: string;
  readonly node: SourceNode;
}

/** A value in the text that was opened, or in a document embedded in it. */
export class SourceNode {
  readonly log: ReadLog;
  readonly start: number;
  readonly end: number;
  /** The container or the string that it is in. */
  readonly parent: SourceNode | undefined;
  /** For the root of an embedded document, what it was encoded with. */
  codec: Codec | undefined = undefined;
  private cached: readonly SourceEntry[] | undefined = undefined;
  private winners: Map<string, SourceEntry> | undefined = undefined;
  private inner: SourceNode | undefined = undefined;
  private opened: SourceNode | undefined = undefined;

  constructor(log: ReadLog, start: number, end: number, parent?: SourceNode) {
    this.parent = parent;
    this.log = log;
    this.start = start;
    this.end = end;
  }

  static root(log: ReadLog, parent?: SourceNode): SourceNode {
    const { text } = log.source;
    return new SourceNode(log, text.length - text.trimStart().length, text.trimEnd().length, parent);
  }

  /** Its first character, which tells its kind. */
  get opener(): string {
    return this.log.source.text[this.start]!;
  }

  get isContainer(): boolean {
    return this.opener === '{' || this.opener === '[';
  }

  /** As strict JSON. */
  get text(): string {
    return this.log.source.text.slice(this.start, this.end);
  }

  get entries(): readonly SourceEntry[] {
    return (this.cached ??= this.scan(0, Infinity).entries);
  }

  /**
   * Makes one entry of the first `head` items of an array and one of those from index `tail` on, so that a long array
   * costs no more than the part of it that changes. Gives the number of items.
   */
  abridge(head: number, tail: number): number {
    const { entries, count } = this.scan(head, tail);
    this.cached = entries;
    return count;
  }

  private scan(head: number, tail: number): { entries: SourceEntry[]; count: number } {
    const { log } = this;
    const entries: SourceEntry[] = [];
    const add = ({ name, start, nameEnd, valueStart }: EntryPlace, end: number): void => {
      const modelName = log.aliases?.get(start)?.name ?? name;
      entries.push({
        name,
        start,
        nameEnd,
        valueStart,
        end,
        modelName,
        node: new SourceNode(log, valueStart, end, this),
      });
    };
    let first: EntryPlace | undefined;
    let end = 0;
    let count = 0;
    log.source.outline.eachEntry(this.start, (entry, index) => {
      const continuesRun = (index > 0 && index < head) || index > tail;
      if (!continuesRun) {
        if (first !== undefined) add(first, end);
        first = entry;
      }
      end = entry.end;
      count++;
    });
    if (first !== undefined) add(first, end);
    return { entries, count };
  }

  /** Where one entry stands for several that are removed, visits the gaps among them whose comments stay. */
  eachGapWithin?(index: number, visit: (gap: Gap) => void): void;

  /** The occurrence of a member that reading took its value from. */
  member(modelName: string): SourceEntry | undefined {
    const { entries, log } = this;
    if (entries.length <= 16 && log.aliases === undefined) {
      for (let i = entries.length - 1; i >= 0; i--) if (entries[i]!.modelName === modelName) return entries[i];
      return undefined;
    }
    if (this.winners === undefined) {
      this.winners = new Map();
      for (const entry of this.entries)
        if (!this.log.aliases?.get(entry.start)?.shadowed) this.winners.set(entry.modelName, entry);
    }
    return this.winners.get(modelName);
  }

  /** The root of the document that was read out of this string under a codec, if one was. */
  inside(codec: Codec | undefined): SourceNode | undefined {
    if (codec === undefined && this.opened !== undefined) return this.opened;
    const logs = this.log.embeddedAt(this.start);
    const log = logs?.get(codec) ?? [...(logs ?? [])].find(([other]) => other?.name === codec?.name)?.[1];
    if (log !== undefined && this.inner?.log !== log) {
      this.inner = SourceNode.root(log, this);
      this.inner.codec = codec;
    }
    return log && this.inner;
  }

  /** Takes a string for a document although no model has read it as one. Its content must be checked before it is used. */
  openString(grammar: Grammar | undefined): SourceNode {
    const value = JSON.parse(this.text) as string;
    const lead = value.startsWith('\ufeff') ? 1 : 0;
    const source = new Source(value.slice(lead), grammar, { parent: this.log.source, at: this.start, lead });
    return (this.opened ??= SourceNode.root(new ReadLog(source), this));
  }

  /** The value that an object was read from, if that is this one or is inside it. */
  find(object: unknown): SourceNode | undefined {
    if (this.opener === '"' && this.content !== this) return this.content.find(object);
    const start = this.log.startOf(object);
    return start !== undefined && start >= this.start && start < this.end ? this.nodeAt(start) : undefined;
  }

  private nodeAt(position: number): SourceNode | undefined {
    if (position === this.start) return this;
    return this.entries[countBefore(this.entries, ({ end }) => end, position)]?.node.nodeAt(position);
  }

  /** The value itself, or the root of the innermost document in it, whatever the codecs. */
  get content(): SourceNode {
    const codecs = this.log.embeddedAt(this.start)?.keys();
    return codecs === undefined ? this : this.inside([...codecs].at(-1))!.content;
  }
}
