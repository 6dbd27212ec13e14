import { basename } from 'node:path';
import { badData } from '../failure.js';
import { writeModule } from '../infer/module.js';
import { typeName } from '../infer/names.js';
import { Samples } from '../infer/samples.js';
import { labelOf } from '../input/bytes.js';
import { flagsFor, openInput, type InputFlags } from '../input/input.js';
import { readValues } from '../input/read.js';
import { withinLimits } from '../problem.js';
import type { Terminal } from '../terminal/terminal.js';
import { openedTree } from '../tree/model.js';

export interface InferFlags extends InputFlags {
  readonly name?: string | undefined;
}

export async function infer(paths: readonly string[], flags: InferFlags, terminal: Terminal): Promise<void> {
  const samples = new Samples();
  for (const path of paths) {
    const input = await openInput(path, flagsFor(path, flags), terminal);
    await withinLimits(input.label, async () => {
      for await (const sample of readValues(openedTree(input.options.dialect), input)) samples.add(sample);
    });
  }
  const label = paths.map(labelOf).join(', ');
  if (samples.isEmpty) throw badData(label, 'there are no records to infer a model from');
  await terminal.print(await withinLimits(label, () => writeModule(samples.guess(), flags.name ?? nameFor(paths))));
}

/** What the files are all called, numbers and extensions aside. */
function nameFor(paths: readonly string[]): string {
  const names = new Set(paths.map((path) => typeName(basename(path).replace(/\d*\..*/s, ''))));
  return (names.size === 1 && [...names][0]) || 'Root';
}
