import { basename } from 'node:path';
import { badData } from '../failure.js';
import { generateModule } from '../generate/module.js';
import { labelOf } from '../input/bytes.js';
import type { InputFlags } from '../input/input.js';
import { typeName } from '../print/names.js';
import { withinLimits } from '../problem.js';
import { loadSchemas } from '../schema/load.js';
import { printable } from '../terminal/printable.js';
import type { Terminal } from '../terminal/terminal.js';

export interface GenerateFlags extends InputFlags {
  readonly name?: string | undefined;
  readonly only?: readonly string[] | undefined;
  readonly narrow?: boolean | undefined;
}

const USE_INFER = 'For a model of sample data, use `wirefit infer`.';

export async function generate(path: string, flags: GenerateFlags, terminal: Terminal): Promise<void> {
  const label = labelOf(path);
  const { name, only, narrow = false } = flags;
  const { source, notes } = await withinLimits(label, () =>
    withinStack(label, async () => {
      const schemas = await loadSchemas(path, flags, narrow, terminal);
      if (schemas.root === undefined && schemas.definitions.length === 0)
        throw badData(label, 'it has no schemas in components, and no operation with a JSON body');
      if (schemas.root === undefined && name !== undefined)
        terminal.tell(printable(`${label}: --name has no effect, since an OpenAPI document has no root schema`));
      if (schemas.root?.clauses.length === 0 && schemas.definitions.length === 0)
        terminal.tell(printable(`${label}: nothing in this schema limits a value. ${USE_INFER}`));
      const rootName = name ?? nameFor(path, schemas.title);
      return generateModule(schemas, { rootName, chose: name !== undefined, only, narrow });
    }),
  );
  for (const { place, message } of notes)
    terminal.tell(printable(`${place.document.label}${place.pointer}: widened: ${message}`));
  await terminal.print(source);
}

/** What the file is called, unless that says nothing. */
function nameFor(path: string, title: string | undefined): string {
  const stem = typeName(basename(path).replace(/(?<=.)\..*/s, '')).replace(/Schema$/, '');
  return stem || typeName(title ?? '') || 'Root';
}

async function withinStack<T>(label: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw badData(label, 'its schemas are nested, or refer to each other, more deeply than this command can follow');
  }
}
