import { gzipSync } from 'node:zlib';
import { parse, WireError } from '@wirefit/core';
import { badUsage } from '../failure.js';
import { labelOf, readChunks, type Chunks } from '../input/bytes.js';
import { flagsFor, openInput, type Input, type InputFlags } from '../input/input.js';
import { decode } from '../input/lines.js';
import { located, readAll } from '../input/read.js';
import { BadInput, problemsOf } from '../problem.js';
import { printableLines } from '../terminal/printable.js';
import type { Terminal } from '../terminal/terminal.js';
import { treeAlong } from '../tree/along.js';
import { patched, type Editable, type Operation } from './operations.js';
import { openRecords } from './records.js';
import { replaceFile } from './replace-file.js';

/** The flags of a command that changes a file. */
export interface EditFlags extends InputFlags {
  readonly write?: boolean | undefined;
}

type Plan = (file: Editable) => Operation[] | Promise<Operation[]>;

/** Applies the operations that `plan` gives, and prints or saves the file with nothing else changed, compression included. */
export async function editFile(path: string, flags: EditFlags, terminal: Terminal, plan: Plan): Promise<void> {
  if (flags.write && path === '-') throw badUsage('--write needs a file to replace, not standard input');
  const stored = await readAll(readChunks(path, terminal), labelOf(path));
  const input = await openInput(path, flagsFor(path, flags), terminal, once(stored));
  const before = input.gzip ? await readAll(input.chunks, input.label) : stored;
  const file = input.ndjson ? openRecords(before, input) : openDocument(before, input);
  const after = file.patched(await planned(file, plan, input.label));
  const unchanged = before.equals(after);

  if (!flags.write && terminal.out.isTerminal) {
    return terminal.print(printableLines(decode(after, input.options.encoding)!).replace(/\n?$/, '\n'));
  }
  const result = unchanged ? stored : input.gzip ? gzipSync(after) : after;
  if (!flags.write) await terminal.print(result);
  else if (!unchanged) await replaceFile(path, result);
}

/** Planning patches what is under an encoding, which can pass a limit. */
async function planned(file: Editable, plan: Plan, label: string): Promise<Operation[]> {
  try {
    return await plan(file);
  } catch (error) {
    throw error instanceof WireError ? new BadInput(problemsOf(error, label, undefined)) : error;
  }
}

function openDocument(bytes: Uint8Array, input: Input): Editable {
  const { options } = input;
  return {
    dialect: options.dialect,
    read: (steps, peers) =>
      located(input, bytes, () => parse(treeAlong(steps, options.dialect, peers), bytes, options)),
    patched: (operations) => located(input, bytes, () => patched(bytes, operations, options)),
  };
}

async function* once(bytes: Uint8Array): Chunks {
  yield bytes;
}
