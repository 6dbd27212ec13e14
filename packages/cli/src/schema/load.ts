import type { InputFlags } from '../input/input.js';
import type { Terminal } from '../terminal/terminal.js';
import { bodiesOf, definitionsOf, isOpenApi, type Definition } from './definitions.js';
import { applyDiscriminators } from './discriminators.js';
import { loadDocument } from './document.js';
import { cutLoops } from './loops.js';
import { rootOf } from './place.js';
import { SchemaReader } from './reader.js';
import { References } from './references.js';
import { referredTo, type Schema } from './schema.js';
import { applyUnevaluated } from './unevaluated.js';

/** The schemas of a document, with every reference followed and no trace left of their drafts. */
export interface Schemas {
  /** An OpenAPI document has none. */
  readonly root: Schema | undefined;
  readonly title: string | undefined;
  /** Each has its name. */
  readonly definitions: readonly Schema[];
}

export async function loadSchemas(
  path: string,
  flags: InputFlags,
  narrow: boolean,
  terminal: Terminal,
): Promise<Schemas> {
  const load = (file: string): ReturnType<typeof loadDocument> => loadDocument(file, flags, terminal);
  const top = rootOf(await load(path));
  const openApi = isOpenApi(top);
  const reader = new SchemaReader(new References(top, load), { isOpenApi: openApi, narrow });
  const root = openApi ? undefined : reader.schemaAt(top);
  await reader.followReferences('fail');

  const read = ([name, place]: Definition): Schema => Object.assign(reader.schemaAt(place), { name });
  const declared = definitionsOf(top, openApi).map(read);
  const bodies = openApi ? [...bodiesOf(top)].map(read) : [];
  // Validators never look at a definition that the root does not use, so published schemas have broken ones.
  await reader.followReferences(root !== undefined && root.clauses.length > 0 ? 'widen' : 'fail');
  const components = withoutStandIns(declared, root);

  if (openApi) await applyDiscriminators(reader, new Map(components.map((schema) => [schema.name!, schema])));
  cutLoops(reader.places);
  applyUnevaluated(reader);
  return { root, title: top.textOf('title'), definitions: [...components, ...bodies] };
}

/** A definition that only gives a name to a schema elsewhere, such as a whole file, hands that name over. */
function withoutStandIns(definitions: readonly Schema[], root: Schema | undefined): Schema[] {
  const claimed = new Set([...definitions, root]);
  return definitions.map((schema) => {
    const target = referredTo(schema.clauses);
    if (target === undefined || claimed.has(target)) return schema;
    claimed.add(target);
    Object.assign(target, { name: schema.name, doc: schema.doc ?? target.doc });
    schema.name = undefined;
    return target;
  });
}
