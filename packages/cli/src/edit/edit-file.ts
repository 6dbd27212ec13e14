import { gzipSync } from 'node:zlib';
import { parse } from '@wirefit/core';
import { badUsage } from '../failure.js';
import { inChunks, labelOf, readChunks } from '../input/bytes.js';
import { flagsFor, openInput, type Input, type InputFlags } from '../input/input.js';
import { decode } from '../input/lines.js';
import { located, readAll, readDocument } from '../input/read.js';
import { freeCopiesOf } from '../memory/heap.js';
import { withinLimits } from '../problem.js';
import { replaceFile } from '../save/replace-file.js';
import { versionOf } from '../save/version.js';
import type { Terminal } from '../terminal/terminal.js';
import { treeAlong } from '../tree/along.js';
import { patched, type Editable } from './operations.js';
import { Records } from './records.js';

/** The flags of a command that changes a file. */
export interface EditFlags extends InputFlags {
  readonly write?: boolean | undefined;
}

/** Gives the new content of a file. */
type Edit = (file: Editable) => Uint8Array | Promise<Uint8Array>;

/** Prints or saves the file as `edit` leaves it, with nothing else changed, compression included. */
export async function editFile(path: string, flags: EditFlags, terminal: Terminal, edit: Edit): Promise<void> {
  if (flags.write && path === '-') throw badUsage('--write needs a file to replace, not standard input');
  // Taken first, so that a change while the file is being read counts too.
  const version = flags.write ? versionOf(path) : undefined;
  const stored = await readAll(readChunks(path, terminal), labelOf(path));
  const input = await openInput(path, flagsFor(path, flags), terminal, inChunks(stored, stored.length));
  const before = input.ndjson ? await readAll(input.chunks, input.label) : await readDocument(input);
  const file = input.ndjson ? new Records(before, input) : openDocument(before, input);
  const after = await withinLimits(input.label, () => edit(file));
  const unchanged = before.equals(after);

  if (!flags.write && terminal.out.isTerminal) {
    const text = decode(after, input.options.encoding)!;
    return terminal.printText(/[\r\n]/.test(text.slice(-1)) ? text : `${text}\n`);
  }
  const result = unchanged ? stored : input.gzip ? gzipSync(after) : after;
  if (!flags.write) await terminal.print(result);
  else if (!unchanged) await replaceFile(path, { version, bytes: stored }, result);
}

function openDocument(bytes: Uint8Array, input: Input): Editable {
  const { options } = input;
  return {
    dialect: options.dialect,
    read: (steps, reach) =>
      located(input, bytes, () => parse(treeAlong(steps, options.dialect, reach), bytes, options)),
    patched(operations) {
      freeCopiesOf(bytes);
      return located(input, bytes, () => patched(bytes, operations, options));
    },
  };
}
