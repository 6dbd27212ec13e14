import { flagsFor, isList, openInput, type Input, type InputFlags } from '../input/input.js';
import { readValues } from '../input/read.js';
import { Indenter } from '../show/indenter.js';
import { listedIn } from '../show/listed.js';
import { Listing } from '../show/listing.js';
import type { Terminal } from '../terminal/terminal.js';

export async function unpack(path: string, flags: InputFlags, terminal: Terminal): Promise<void> {
  await printUnpacked(await openInput(path, flagsFor(path, flags), terminal), terminal);
}

/** Prints a whole input. A list of records becomes one array, a record at a time. */
export async function printUnpacked(input: Input, terminal: Terminal): Promise<void> {
  const listing = new Listing(terminal.out.paint);
  const indenter = new Indenter(terminal);
  let count = 0;
  for await (const _ of readValues(listedIn(listing, input.options.dialect), input)) {
    const lead = count++ === 0 ? '[\n' : ',\n';
    await indenter.print(isList(input) ? lead : '', listing.bytes);
    if (terminal.out.closed) return;
  }
  const closing = count === 0 ? '[]' : '\n]';
  await indenter.print(isList(input) ? closing : '', '\n');
  await indenter.flush();
}
