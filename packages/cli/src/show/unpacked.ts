import { isList, type Input } from '../input/input.js';
import { readValues } from '../input/read.js';
import { Indenter, type Printer } from './indenter.js';
import { listedIn } from './listed.js';
import { Listing } from './listing.js';

/** Prints a whole input. A list of records becomes one array, a record at a time. */
export async function printUnpacked(input: Input, printer: Printer): Promise<void> {
  const listing = new Listing(printer.out.paint);
  const indenter = new Indenter(printer);
  let count = 0;
  for await (const _ of readValues(listedIn(listing, input.options.dialect), input)) {
    const lead = count++ === 0 ? '[\n' : ',\n';
    await indenter.print(isList(input) ? lead : '', listing.bytes);
    if (printer.out.closed) return;
  }
  const closing = count === 0 ? '[]' : '\n]';
  await indenter.print(isList(input) ? closing : '', '\n');
  await indenter.flush();
}
