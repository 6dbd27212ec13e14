import type { Model } from '@wirefit/core';
import { flagsFor, isList, type Input, type InputFlags } from '../input/input.js';
import { openInput } from '../input/open.js';
import { readValues } from '../input/read.js';
import { Indenter } from '../show/indenter.js';
import { listedIn } from '../show/listed.js';
import { Listing } from '../show/listing.js';
import { printUnpacked } from '../show/unpacked.js';
import type { Terminal } from '../terminal/terminal.js';
import { treeAlong } from '../tree/along.js';
import { deadEnd, follow, indexOf, stepsOf } from '../tree/pointer.js';
import type { Tree } from '../tree/tree.js';

export interface GetFlags extends InputFlags {
  readonly raw?: boolean | undefined;
}

export async function get(path: string, pointer: string, flags: GetFlags, terminal: Terminal): Promise<void> {
  const steps = stepsOf(pointer);
  const input = await openInput(path, flagsFor(path, flags), terminal);
  if (isList(input) && steps.length === 0) return printUnpacked(input, terminal);
  const listing = new Listing(terminal.out.paint);
  const found = await find(input, steps, listedIn(listing, input.options.dialect));
  if (flags.raw && typeof found === 'string') return terminal.printText(`${found}\n`);
  const indenter = new Indenter(terminal);
  await indenter.print(listing.bytes, '\n');
  await indenter.flush();
}

/** In a list of records the first step is a record's index, and reading stops there. */
async function find(input: Input, steps: readonly string[], target: Model<Tree>): Promise<Tree> {
  const wanted = isList(input) ? indexOf(steps[0]!) : 0;
  const taken = isList(input) ? 1 : 0;
  let count = 0;
  for await (const tree of readValues(treeAlong(steps.slice(taken), input.options.dialect, { target }), input)) {
    if (count++ === wanted) return follow(tree, steps, input.label, taken);
  }
  const list = input.ndjson ? 'NDJSON' : 'a run of values';
  throw deadEnd(input.label, steps.slice(0, 1), `${list}, which counts as an array of length ${count}`);
}
