import { editFile, type EditFlags } from '../edit/edit-file.js';
import { refit } from '../edit/refit.js';
import { openInput } from '../input/input.js';
import { readValues } from '../input/read.js';
import type { Terminal } from '../terminal/terminal.js';
import { plainTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';

export interface PackFlags extends EditFlags {
  readonly like: string;
}

export async function pack(path: string, flags: PackFlags, terminal: Terminal): Promise<void> {
  await editFile(flags.like, flags, terminal, async (file) => {
    const original = file.read([], 0);
    return refit(original, await readEdited(path, flags, terminal), [], [], file.dialect);
  });
}

/** `--encoding` and `--ndjson` describe the original. This file came from `unpack`, whatever it has been named. */
async function readEdited(path: string, { lenient }: PackFlags, terminal: Terminal): Promise<Tree> {
  const input = await openInput(path, { lenient }, terminal);
  const values: Tree[] = [];
  for await (const value of readValues(plainTree, input)) values.push(value);
  return input.ndjson ? values : values[0]!;
}
