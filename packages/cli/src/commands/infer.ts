import { basename } from 'node:path';
import { badData } from '../failure.js';
import { writeModule } from '../infer/module.js';
import { rootNameFor } from '../infer/root-name.js';
import { Samples } from '../infer/samples.js';
import { labelOf } from '../input/bytes.js';
import { flagsFor, type InputFlags } from '../input/input.js';
import { openInput } from '../input/open.js';
import { readValues } from '../input/read.js';
import { withinLimits } from '../problem.js';
import { draftOf } from '../schema/place.js';
import { printable } from '../terminal/printable.js';
import type { Terminal } from '../terminal/terminal.js';
import { openedTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';

export interface InferFlags extends InputFlags {
  readonly name?: string | undefined;
}

const USE_GENERATE = 'For models of what a JSON Schema or an OpenAPI document describes, use `wirefit generate`.';

export async function infer(paths: readonly string[], flags: InferFlags, terminal: Terminal): Promise<void> {
  const samples = new Samples();
  for (const path of paths) {
    if (/\.ya?ml$/i.test(path)) terminal.tell(printable(`${path}: infer reads samples of JSON. ${USE_GENERATE}`));
    const input = await openInput(path, flagsFor(path, flags), terminal);
    await withinLimits(input.label, async () => {
      for await (const sample of readValues(openedTree(input.options.dialect), input)) {
        samples.add(sample);
        if (!input.ndjson && isSchema(sample))
          terminal.tell(
            printable(`${input.label}: this looks like a schema, and is taken for a sample. ${USE_GENERATE}`),
          );
      }
    });
  }
  const label = paths.map(labelOf).join(', ');
  if (samples.isEmpty) throw badData(label, 'there are no records to infer a model from');
  const name = flags.name ?? rootNameFor(paths.map((path) => basename(path)));
  await terminal.print(await withinLimits(label, () => writeModule(samples.guess(), name)));
}

function isSchema(sample: Tree): boolean {
  if (!(sample instanceof Map)) return false;
  // Config files have a `$schema` too, which names some other schema than JSON Schema's own.
  const declared = sample.get('$schema');
  if (typeof declared === 'string') return draftOf(declared) !== undefined;
  if (sample.has('openapi')) return sample.has('info');
  return sample.get('type') === 'object' && sample.get('properties') instanceof Map;
}
