import { quote } from '@wirefit/contract';
import { badUsage } from '../failure.js';
import { printModule } from '../print/module.js';
import { Names } from '../print/names.js';
import type { Schemas } from '../schema/load.js';
import { referredTo, type Note, type Schema } from '../schema/schema.js';
import { linkBases } from './bases.js';
import { Builder } from './builder.js';
import { nameSchemas, nameShared } from './naming.js';

export interface ModuleOptions {
  /** What to call the root. Unless the user `chose` it, a definition of that name keeps it. */
  readonly rootName: string;
  readonly chose: boolean;
  /** The definitions to print, by their names in the document or in the module. By default all, and the root. */
  readonly only: readonly string[] | undefined;
  readonly narrow: boolean;
}

/** How many names a message lists. */
const NAMES_SHOWN = 20;

/** The module for a document's schemas, and what it does not check. */
export function generateModule(schemas: Schemas, options: ModuleOptions): { source: string; notes: Note[] } {
  const { definitions } = schemas;
  const root = schemas.root && namedRoot(schemas.root, options.rootName);
  const names = new Names();
  const given = new Map<Schema, string>();
  if (root && options.chose) nameSchemas([root], names, given);
  // All are named whatever is printed, so that --only changes no name.
  nameSchemas(definitions, names, given);
  if (root && !given.has(root))
    given.set(root, names.take([...given.values()].includes(root.name!) ? 'Root' : root.name!, ''));

  const offered = [...definitions, ...(root ? [root] : [])];
  const wanted = options.only?.map((name) => find(name, offered, given)) ?? offered;
  const builder = new Builder(wanted, options.narrow);
  nameSchemas([...builder.named.keys()], names, given);
  for (const [schema, declaration] of builder.named) declaration.name = given.get(schema);
  linkBases(builder.bases);
  nameShared([...builder.named.values()], names);

  const roots = wanted.map((schema) => builder.named.get(schema)!);
  const main = root && wanted.includes(root) ? builder.named.get(root) : undefined;
  return { source: printModule(roots, main), notes: [...builder.notes.values()] };
}

/** The root, or the definition of the same name that it is no more than a reference to. */
function namedRoot(root: Schema, name: string): Schema {
  const target = referredTo(root.clauses);
  const named = target?.name?.toLowerCase() === name.toLowerCase() ? target : root;
  named.name = name;
  return named;
}

function find(name: string, offered: readonly Schema[], given: ReadonlyMap<Schema, string>): Schema {
  const found = offered.find((schema) => schema.name === name) ?? offered.find((schema) => given.get(schema) === name);
  if (found !== undefined) return found;
  const shown = offered.slice(0, NAMES_SHOWN).map((schema) => given.get(schema));
  throw badUsage(
    `there is no schema named ${quote(name)}. There are ${shown.join(', ')}${offered.length > shown.length ? ', …' : '.'}`,
  );
}
