import { editFile, type EditFlags } from '../edit/edit-file.js';
import { readEditedRecords } from '../edit/edited-records.js';
import { Records } from '../edit/records.js';
import { notRecords, refitRecords } from '../edit/refit-records.js';
import { refit } from '../edit/refit.js';
import { openInput, type Input } from '../input/input.js';
import { readValues } from '../input/read.js';
import { needHeapToGrow } from '../memory/heap.js';
import type { Terminal } from '../terminal/terminal.js';
import { openedTree, plainTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';

export interface PackFlags extends EditFlags {
  readonly like: string;
}

export async function pack(path: string, flags: PackFlags, terminal: Terminal): Promise<void> {
  // `--encoding` and `--ndjson` describe the original. This file came from `unpack`, whatever it has been named.
  const openEdited = (): Promise<Input> => openInput(path, { lenient: flags.lenient, json5: flags.json5 }, terminal);

  await editFile(flags.like, flags, terminal, async (file) => {
    if (file instanceof Records) {
      file.check();
      const records = await readEditedRecords(await openEdited());
      if (records === undefined) throw notRecords(file);
      return refitRecords(file, records);
    }
    const original = file.read([], { target: openedTree(file.dialect) });
    return file.patched(refit(original, await readEdited(await openEdited()), [], [], file.dialect));
  });
}

async function readEdited(input: Input): Promise<Tree> {
  const values: Tree[] = [];
  for await (const value of readValues(plainTree, input)) {
    needHeapToGrow(values.length, 8);
    values.push(value);
  }
  return input.ndjson ? values : values[0]!;
}
