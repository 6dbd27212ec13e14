import { flagsFor, openInput, type Input, type InputFlags } from '../input/input.js';
import { readValues } from '../input/read.js';
import type { Terminal } from '../terminal/terminal.js';
import { openedTree } from '../tree/model.js';
import { showTree } from '../tree/show-tree.js';

/** Records are printed in batches of about this many characters, since each write is waited for. */
const BATCH = 65_536;

export async function unpack(path: string, flags: InputFlags, terminal: Terminal): Promise<void> {
  await printUnpacked(await openInput(path, flagsFor(path, flags), terminal), terminal);
}

/** Prints a whole input. NDJSON becomes one array, a record at a time. */
export async function printUnpacked(input: Input, terminal: Terminal): Promise<void> {
  const { out } = terminal;
  let text = '';
  let count = 0;
  for await (const tree of readValues(openedTree(input.options.dialect), input)) {
    if (!input.ndjson) return terminal.print(`${showTree(tree, out.paint)}\n`);
    text += `${count++ === 0 ? '[' : ','}\n  ${showTree(tree, out.paint, '  ')}`;
    if (text.length < BATCH) continue;
    // The progress bar takes the line that the cursor is in, so a batch ends with a whole one.
    const cut = text.lastIndexOf('\n') + 1;
    await terminal.print(text.slice(0, cut));
    if (out.closed) return;
    text = text.slice(cut);
  }
  await terminal.print(count === 0 ? '[]\n' : `${text}\n]\n`);
}
