import { parse } from '@wirefit/core';
import type { Document } from '@wirefit/document';
import { raw } from '@wirefit/raw';
import { badData } from '../failure.js';
import type { Input } from '../input/input.js';
import { decode, encodeAscii, isBlank, splitLines, type Line } from '../input/lines.js';
import { located } from '../input/read.js';
import type { Tree } from '../tree/tree.js';
import { Fingerprints } from './fingerprints.js';
import { openTree } from './open-tree.js';
import { pairItems } from './pair-items.js';

/** A value to edit, and the bytes that it makes. */
export interface Editable {
  value: Tree;
  bytes(): Uint8Array;
}

interface RecordLine {
  /** The blank lines above it. */
  readonly above: Uint8Array[];
  readonly line: Line;
  /** Nothing for a record that the edit cannot concern. */
  readonly document: Document<Tree> | undefined;
}

const anyValue = raw();

/**
 * Opens NDJSON as an array of its records. Each line is a document of its own, and changes only where it is edited.
 * Opening is costly, so a record that is not `wanted` is only checked, and has a null in its place that must stay.
 */
export function openRecords(bytes: Buffer, input: Input, wanted: (index: number) => boolean): Editable {
  const { options } = input;
  // The byte-order mark belongs to the file, and must not move or go with the first record.
  const start = [3, 2, 4].find(
    (size) => bytes.length >= size && decode(bytes.subarray(0, size), options.encoding) === '',
  );
  const lines = [...splitLines(bytes.subarray(start ?? 0), options.encoding)];
  const records: RecordLine[] = [];
  let blanks: Uint8Array[] = [];
  lines.forEach((line, index) => {
    const text = decode(line.bytes, options.encoding);
    if (text !== undefined && isBlank(text, options.dialect)) return void blanks.push(line.bytes, line.end);
    const place = { record: records.length + 1, line: index + 1 };
    const read = (): Document<Tree> | undefined =>
      wanted(records.length) ? openTree(line.bytes, options) : void parse(anyValue, line.bytes, options);
    records.push({ above: blanks, line, document: located(input, line.bytes, read, place) });
    blanks = [];
  });
  const originals = records.map(({ document }) => document?.value ?? null);
  const newline = lineBreakOf(lines, options.encoding);
  const endsOpen = records.at(-1)?.line.end.length === 0;

  return {
    value: [...originals],
    bytes() {
      const { value } = this;
      if (!Array.isArray(value)) throw badData(input.label, 'it is NDJSON, so its root must be an array of records');
      const parts = pairItems(originals, value, new Fingerprints()).flatMap((index, i) => {
        const record = records[index ?? -1];
        const end = record?.line.end.length ? record.line.end : newline;
        if (record !== undefined && record.document === undefined) return [...record.above, record.line.bytes, end];
        const document = record?.document ?? openTree(encodeAscii('null', options.encoding), options);
        document.value = value[i]!;
        return [...(record?.above ?? []), document.bytes(), end];
      });
      if (endsOpen) parts.pop();
      return Buffer.concat([bytes.subarray(0, start ?? 0), ...parts, ...blanks]);
    },
  };
}

function lineBreakOf(lines: readonly Line[], encoding: string): Uint8Array {
  return lines[0]?.end.length ? lines[0].end : encodeAscii('\n', encoding);
}
