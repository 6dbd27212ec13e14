import { parse, type Model } from '@wirefit/core';
import { raw } from '@wirefit/raw';
import { badData } from '../failure.js';
import type { Input } from '../input/input.js';
import { decode, encodeAscii, isBlank, splitLines } from '../input/lines.js';
import { located } from '../input/read.js';
import { treeAlong } from '../tree/along.js';
import { indexOf } from '../tree/pointer.js';
import type { Tree } from '../tree/tree.js';
import { patched, type Editable, type Operation } from './operations.js';

/** Where one record is in the file's bytes. */
interface RecordLine {
  /** Where the blank lines above it start. */
  readonly above: number;
  readonly start: number;
  readonly end: number;
  /** After its line break, if it has one. */
  readonly next: number;
  /** Both from 1. */
  readonly record: number;
  readonly line: number;
}

/** A record of the result: a line of the file unless it is new, and what is done to it. */
interface Edited {
  readonly old: RecordLine | undefined;
  operations?: Operation[];
}

const anyValue = raw();

/** Opens NDJSON as an array of its records. Each line is a document of its own, and changes only where it is edited. */
export function openRecords(bytes: Buffer, input: Input): Editable {
  const { options } = input;
  const { records, first, newline } = findRecords(bytes, options);
  const within = <T>(record: RecordLine, step: (line: Uint8Array) => T): T => {
    const line = bytes.subarray(record.start, record.end);
    return located(input, line, () => step(line), record);
  };
  const read = <T>(model: Model<T>, record: RecordLine): T => within(record, (line) => parse(model, line, options));

  function lineOf({ old, operations = [] }: Edited): Uint8Array {
    if (old !== undefined) return within(old, (line) => patched(line, operations, options));
    const empty = Buffer.alloc(0);
    return located(input, empty, () => patched(empty, operations, options));
  }

  return {
    dialect: options.dialect,
    read(steps, peers) {
      const model = treeAlong(steps.slice(1), options.dialect, peers);
      const wanted = indexOf(steps[0] ?? '');
      const trees = new Array<Tree>(records.length);
      records.forEach((record, index) => {
        if (steps.length === 0 || index === wanted || index < peers) trees[index] = read(model, record);
        else read(anyValue, record);
      });
      return trees;
    },
    patched(operations) {
      const last = records.at(-1);
      const endsOpen = last !== undefined && last.next === last.end;
      const out = new SplicedBytes(bytes);
      out.copy(0, first);
      distribute(records, operations, input.label).forEach((edited, index, all) => {
        const { old } = edited;
        if (old !== undefined) out.copy(old.above, edited.operations ? old.start : old.end);
        if (edited.operations) out.add(lineOf(edited));
        if (endsOpen && index === all.length - 1) return;
        if (old !== undefined && old.next > old.end) out.copy(old.end, old.next);
        else out.add(newline);
      });
      out.copy(last?.next ?? first, bytes.length);
      return out.finish();
    },
  };
}

function findRecords(
  bytes: Buffer,
  { encoding, dialect }: Input['options'],
): { records: RecordLine[]; first: number; newline: Uint8Array } {
  // The byte-order mark belongs to the file, and must not move or go with the first record.
  const first = [3, 2, 4].find((size) => bytes.length >= size && decode(bytes.subarray(0, size), encoding) === '') ?? 0;
  const records: RecordLine[] = [];
  let newline: Uint8Array | undefined;
  let start = first;
  let line = 1;
  for (const each of splitLines(bytes.subarray(first), encoding)) {
    const end = start + each.bytes.length;
    const next = end + each.end.length;
    const text = decode(each.bytes, encoding);
    if (text === undefined || !isBlank(text, dialect)) {
      records.push({ above: records.at(-1)?.next ?? first, start, end, next, record: records.length + 1, line });
    }
    if (next > end) newline ??= each.end;
    start = next;
    line++;
  }
  return { records, first, newline: newline ?? encodeAscii('\n', encoding) };
}

/** Adds, removes and moves whole records, and hands every other operation to the record that it is in. */
function distribute(records: readonly RecordLine[], operations: readonly Operation[], label: string): Edited[] {
  const list = records.map((old): Edited => ({ old }));
  for (const operation of operations) {
    const [index, ...path] = operation.path;
    if (typeof index !== 'number') throw badData(label, 'it is NDJSON, so its root must be an array of records');
    if (path.length > 0 || operation.op === 'replace') {
      const inner = operation.op === 'move' ? { ...operation, from: operation.from.slice(1) } : operation;
      (list[index]!.operations ??= []).push({ ...inner, path });
    } else if (operation.op === 'move') list.splice(index, 0, ...list.splice(operation.from[0] as number, 1));
    else if (operation.op === 'remove') list.splice(index, 1);
    else list.splice(index, 0, { old: undefined, operations: [{ ...operation, path }] });
  }
  return list;
}

/** New bytes, in which a stretch of untouched lines is one piece however many they are. */
class SplicedBytes {
  private readonly source: Buffer;
  private readonly pieces: (Uint8Array | { readonly start: number; end: number })[] = [];

  constructor(source: Buffer) {
    this.source = source;
  }

  copy(start: number, end: number): void {
    const last = this.pieces.at(-1);
    if (last !== undefined && 'end' in last && last.end === start) last.end = end;
    else this.pieces.push({ start, end });
  }

  add(bytes: Uint8Array): void {
    this.pieces.push(bytes);
  }

  finish(): Buffer {
    return Buffer.concat(
      this.pieces.map((piece) => ('end' in piece ? this.source.subarray(piece.start, piece.end) : piece)),
    );
  }
}
