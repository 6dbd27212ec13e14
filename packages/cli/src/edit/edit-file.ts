import { gzipSync } from 'node:zlib';
import { badUsage } from '../failure.js';
import { labelOf, readChunks, type Chunks } from '../input/bytes.js';
import { flagsFor, openInput, type InputFlags } from '../input/input.js';
import { decode } from '../input/lines.js';
import { located, readAll } from '../input/read.js';
import { printableLines } from '../terminal/printable.js';
import type { Terminal } from '../terminal/terminal.js';
import type { Tree } from '../tree/tree.js';
import { openTree } from './open-tree.js';
import { openRecords, type Editable } from './records.js';
import { replaceFile } from './replace-file.js';

/** The flags of a command that changes a file. */
export interface EditFlags extends InputFlags {
  readonly write?: boolean | undefined;
}

/** Applies a change to a file's value, and prints or saves the file with nothing else changed, compression included. */
export async function editFile(
  path: string,
  flags: EditFlags,
  terminal: Terminal,
  change: (root: Tree) => Tree | Promise<Tree>,
  needsRecord: (index: number) => boolean = () => true,
): Promise<void> {
  if (flags.write && path === '-') throw badUsage('--write needs a file to replace, not standard input');
  const stored = await readAll(readChunks(path, terminal), labelOf(path));
  const input = await openInput(path, flagsFor(path, flags), terminal, once(stored));
  const before = input.gzip ? await readAll(input.chunks, input.label) : stored;
  const editable: Editable = input.ndjson
    ? openRecords(before, input, needsRecord)
    : located(input, before, () => openTree(before, input.options));
  editable.value = await change(editable.value);
  const after = located(input, before, () => editable.bytes());
  const unchanged = before.equals(after);

  if (!flags.write && terminal.out.isTerminal) {
    return terminal.print(printableLines(decode(after, input.options.encoding)!).replace(/\n?$/, '\n'));
  }
  const result = unchanged ? stored : input.gzip ? gzipSync(after) : after;
  if (!flags.write) await terminal.print(result);
  else if (!unchanged) await replaceFile(path, result);
}

async function* once(bytes: Uint8Array): Chunks {
  yield bytes;
}
