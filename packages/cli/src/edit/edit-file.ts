import { badUsage } from '../failure.js';
import { inChunks, labelOf } from '../input/bytes.js';
import { flagsFor, inputOf, type InputFlags } from '../input/input.js';
import { decode } from '../input/lines.js';
import { readChunks } from '../input/open.js';
import { readAll } from '../input/read.js';
import { platform } from '../platform/node.js';
import { replaceFile } from '../save/replace-file.js';
import { versionOf } from '../save/version.js';
import type { Terminal } from '../terminal/terminal.js';
import { editInput, type Edit } from './edit-input.js';

/** The flags of a command that changes a file. */
export interface EditFlags extends InputFlags {
  readonly write?: boolean | undefined;
}

/** Prints or saves the file as `edit` leaves it, with nothing else changed, compression included. */
export async function editFile(path: string, flags: EditFlags, terminal: Terminal, edit: Edit): Promise<void> {
  if (flags.write && path === '-') throw badUsage('--write needs a file to replace, not standard input');
  // Taken first, so that a change while the file is being read counts too.
  const version = flags.write ? versionOf(path) : undefined;
  const stored = await readAll(readChunks(path, terminal), labelOf(path));
  const input = await inputOf(inChunks(stored, stored.length), labelOf(path), flagsFor(path, flags));
  const { before, after } = await editInput(input, edit);
  const unchanged = Buffer.compare(before, after) === 0;

  if (!flags.write && terminal.out.isTerminal) {
    const text = decode(after, input.options.encoding)!;
    return terminal.printText(/[\r\n]/.test(text.slice(-1)) ? text : `${text}\n`);
  }
  const result = unchanged ? stored : input.gzip ? platform.gzip(after) : after;
  if (!flags.write) await terminal.print(result);
  else if (!unchanged) await replaceFile(path, { version, bytes: stored }, result);
}
