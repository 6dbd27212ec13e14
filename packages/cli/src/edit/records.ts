import type { Dialect, Model } from '@wirefit/core';
import { prepare, Source } from '@wirefit/core/engine';
import { raw } from '@wirefit/raw';
import type { Input } from '../input/input.js';
import { decode, encodeAscii, Lines, type Line } from '../input/lines.js';
import { located, type RecordPlace } from '../input/read.js';
import { needHeapFor } from '../input/weight.js';
import { NumberList } from '../memory/number-list.js';
import { MOST_PEERS, treeAlong, withLength, type Reach } from '../tree/along.js';
import { indexOf } from '../tree/pointer.js';
import type { Tree } from '../tree/tree.js';
import { patched, type Editable, type Operation } from './operations.js';
import { SplicedBytes } from './spliced-bytes.js';

/** A record of the result: the index of one in the file unless it is new, and what is done to it. */
export interface EditedRecord {
  readonly old: number | undefined;
  readonly operations: readonly Operation[];
}

/** A record of fewer bytes is too small to be worth a look at the heap. */
const SMALL = 4096;

const anyValue = raw();

/**
 * NDJSON as an array of its records. Each line is a document of its own, and changes only where it is edited. A record
 * may be two bytes long, so nothing is kept of one but where it starts.
 */
export class Records implements Editable {
  readonly dialect: Dialect;
  readonly label: string;
  private readonly bytes: Uint8Array;
  private readonly input: Input;
  private readonly lines: Lines;
  private readonly starts = new NumberList(Uint32Array);
  /** After the byte-order mark, which belongs to the file and must not move or go with the first record. */
  private readonly first: number;

  constructor(bytes: Uint8Array, input: Input) {
    const { dialect, encoding } = input.options;
    this.dialect = dialect;
    this.label = input.label;
    this.bytes = bytes;
    this.input = input;
    this.lines = new Lines(bytes, encoding);
    this.first =
      [3, 2, 4].find((size) => bytes.length >= size && decode(bytes.subarray(0, size), encoding) === '') ?? 0;
    for (const line of this.lines.from(this.first)) if (!this.lines.isBlank(line, dialect)) this.starts.add(line.start);
  }

  get length(): number {
    return this.starts.length;
  }

  /** A function that reads the record at an index. */
  readerOf<T>(model: Model<T, never>): (index: number) => T {
    const job = prepare(model, this.input.options);
    const work = { value: false, rewrite: this.dialect !== 'strict' };
    return (index) =>
      this.within(index, (line) => {
        if (line.length > SMALL) needHeapFor(line, work);
        return job.read(new Source(job.decode(line).text, job.options.grammar));
      });
  }

  /** Fails at the first record that is not JSON. */
  check(): void {
    const check = this.readerOf(anyValue);
    for (let index = 0; index < this.length; index++) check(index);
  }

  read([step = '', ...steps]: readonly string[], reach: Reach): Tree {
    const { peer } = reach;
    const check = this.readerOf(anyValue);
    const readWanted = this.readerOf(treeAlong(steps, this.dialect, reach));
    const readPeer = peer && this.readerOf(treeAlong(steps, this.dialect, { target: peer, peer }));
    const wanted = indexOf(step);
    const trees: Tree[] = [];
    for (let index = 0; index < this.length; index++) {
      if (index === wanted) trees[index] = readWanted(index);
      else if (readPeer !== undefined && index < MOST_PEERS) trees[index] = readPeer(index);
      else check(index);
    }
    return withLength(trees, this.length);
  }

  /** For operations that are all in one record, which is a new one if its index is the length. */
  patched(operations: readonly Operation[]): Uint8Array {
    if (operations.length === 0) return this.bytes;
    const target = operations[0]!.path[0] as number;
    const inner = operations.map((operation): Operation => {
      const path = operation.path.slice(1);
      return operation.op === 'move' ? { ...operation, path, from: operation.from.slice(1) } : { ...operation, path };
    });
    return this.rewritten(Math.max(this.length, target + 1), (index) => ({
      old: index < this.length ? index : undefined,
      operations: index === target ? inner : [],
    }));
  }

  /** The file with `count` records, which are asked for one at a time. Each takes the blank lines above it along. */
  rewritten(count: number, recordAt: (index: number) => EditedRecord): Uint8Array {
    const last = this.length > 0 ? this.lineOf(this.length - 1) : undefined;
    const endsOpen = last !== undefined && last.next === last.end;
    const newline = this.newline();
    const out = new SplicedBytes(this.bytes);
    out.copy(0, this.first);
    for (let index = 0; index < count; index++) {
      const { old, operations } = recordAt(index);
      const line = old === undefined ? undefined : this.lineOf(old);
      if (line !== undefined) out.copy(this.above(old!), operations.length > 0 ? line.start : line.end);
      if (operations.length > 0) out.add(this.patchedLine(old, operations));
      if (endsOpen && index === count - 1) break;
      if (line !== undefined && line.next > line.end) out.copy(line.end, line.next);
      else out.add(newline);
    }
    out.copy(last?.next ?? this.first, this.bytes.length);
    return out.finish();
  }

  private patchedLine(old: number | undefined, operations: readonly Operation[]): Uint8Array {
    const { input } = this;
    if (old !== undefined) return this.within(old, (line) => patched(line, operations, input.options));
    const empty = new Uint8Array(0);
    return located(input, empty, () => patched(empty, operations, input.options));
  }

  private within<T>(index: number, step: (line: Uint8Array) => T): T {
    const { start, end } = this.lineOf(index);
    const line = this.bytes.subarray(start, end);
    return located(
      this.input,
      line,
      () => step(line),
      () => this.placeOf(index),
    );
  }

  private placeOf(index: number): RecordPlace {
    const { start, end, next } = this.lineOf(index);
    let line = 1;
    for (let at = this.first; at < start; at = this.lines.at(at).next) line++;
    return { record: index + 1, line, endsWithBreak: next > end };
  }

  private lineOf(index: number): Line {
    return this.lines.at(this.starts.get(index));
  }

  /** Where the blank lines above a record start. */
  private above(index: number): number {
    return index === 0 ? this.first : this.lineOf(index - 1).next;
  }

  private newline(): Uint8Array {
    const { end, next } = this.lines.at(this.first);
    return next > end ? this.bytes.subarray(end, next) : encodeAscii('\n', this.input.options.encoding);
  }
}
