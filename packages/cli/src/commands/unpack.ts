import { flagsFor, type InputFlags } from '../input/input.js';
import { openInput } from '../input/open.js';
import { printUnpacked } from '../show/unpacked.js';
import type { Terminal } from '../terminal/terminal.js';

export async function unpack(path: string, flags: InputFlags, terminal: Terminal): Promise<void> {
  await printUnpacked(await openInput(path, flagsFor(path, flags), terminal), terminal);
}
