import type { Input } from '../input/input.js';
import { readValues } from '../input/read.js';
import { needHeapToGrow } from '../memory/heap.js';
import { openedTree, plainTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';
import { readEditedRecords } from './edited-records.js';
import type { Editable } from './operations.js';
import { Records } from './records.js';
import { notRecords, refitRecords } from './refit-records.js';
import { refit } from './refit.js';

/** A file with the edits that were made to its unpacked form, which is opened once the file has proved to be JSON. */
export async function repack(file: Editable, openEdited: () => Promise<Input>): Promise<Uint8Array> {
  if (file instanceof Records) {
    file.check();
    const records = await readEditedRecords(await openEdited());
    if (records === undefined) throw notRecords(file);
    return refitRecords(file, records);
  }
  const original = file.read([], { target: openedTree(file.dialect) });
  return file.patched(refit(original, await readEdited(await openEdited()), [], [], file.dialect));
}

async function readEdited(input: Input): Promise<Tree> {
  const values: Tree[] = [];
  for await (const value of readValues(plainTree, input)) {
    needHeapToGrow(values.length, 8);
    values.push(value);
  }
  return input.ndjson ? values : values[0]!;
}
