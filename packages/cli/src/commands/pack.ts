import { editFile, type EditFlags } from '../edit/edit-file.js';
import { repack } from '../edit/repack.js';
import type { Input } from '../input/input.js';
import { openInput } from '../input/open.js';
import type { Terminal } from '../terminal/terminal.js';

export interface PackFlags extends EditFlags {
  readonly like: string;
}

export async function pack(path: string, flags: PackFlags, terminal: Terminal): Promise<void> {
  // `--encoding` and `--ndjson` describe the original. This file came from `unpack`, whatever it has been named.
  const openEdited = (): Promise<Input> => openInput(path, { lenient: flags.lenient, json5: flags.json5 }, terminal);

  await editFile(flags.like, flags, terminal, (file) => repack(file, openEdited));
}
