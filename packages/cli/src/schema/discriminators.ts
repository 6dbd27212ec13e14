import { Decimal } from '@wirefit/core';
import type { Tree } from '../tree/tree.js';
import type { Place } from './place.js';
import type { SchemaReader } from './reader.js';
import { clausesOf, flattened, isNamed, meets, referredTo, typeClause, type Clause, type Schema } from './schema.js';

/** An OpenAPI discriminator, with the schemas that its `mapping` names. */
interface Discriminator {
  readonly parent: Schema;
  readonly place: Place;
  readonly tag: string;
  readonly mapping: ReadonlyMap<string, Schema>;
}

/** Makes each schema with a discriminator a choice of variants, each of which requires its own tag. */
export async function applyDiscriminators(
  reader: SchemaReader,
  components: ReadonlyMap<string, Schema>,
): Promise<void> {
  const found: Discriminator[] = [];
  for (const [parent, at] of reader.places) {
    const place = at.ignoresSiblings ? undefined : at.at('discriminator');
    if (place === undefined) continue;
    const tag = place.at('propertyName')?.string() ?? place.expected('an object with a `propertyName`');
    const mapping = new Map<string, Schema>();
    for (const [value, target] of place.at('mapping')?.members() ?? [])
      mapping.set(value, components.get(target.string()) ?? (await reader.target(target)));
    await reader.followReferences('fail');
    found.push({ parent, place, tag, mapping });
  }
  // All are looked at first, since each one that is applied changes who inherits from whom.
  const plans = found.map((one) => ({ ...one, heirs: heirsOf(one.parent, components) }));
  for (const { heirs, ...discriminator } of plans) apply(discriminator, heirs);
}

function heirsOf(parent: Schema, components: ReadonlyMap<string, Schema>): Schema[] {
  const inherits = (schema: Schema): boolean => {
    const clauses = flattened(schema.clauses, (other) => other === parent);
    // A schema that adds nothing is another name for the union.
    return clauses.some((clause) => clause.is === 'all') && clauses.length > 1;
  };
  return [...components.values()].filter((schema) => schema !== parent && inherits(schema));
}

function apply({ parent, place, tag, mapping }: Discriminator, heirs: readonly Schema[]): void {
  const [choice] = clausesOf(parent.clauses, 'choice');
  const listed = choice?.branches.map((branch) => referredTo([meets(branch)]) ?? branch) ?? [
    ...new Set([...heirs, ...mapping.values(), parent]),
  ];
  if (choice === undefined && listed.length === 1) return;
  const shared = parent.clauses.filter((clause) => clause !== choice);
  const base: Schema = {
    clauses: shared,
    name: clausesOf(shared, 'members').length > 0 && parent.name ? `${parent.name}Base` : undefined,
  };
  // A variant inherits what all variants have, and not the choice among them.
  for (const variant of listed) if (variant !== parent) redirect(variant, parent, base, new Set());

  const branches = listed.map((variant): Schema => {
    const mapped = [...mapping].filter(([, schema]) => schema === variant).map(([value]) => value);
    const own = variant === parent ? base : variant;
    const values =
      mapped.length > 0 || listsTags(own, base, tag) || variant.name === undefined ? mapped : [variant.name];
    const tagSchema: Schema = {
      clauses: values.length > 0 ? [{ is: 'values', values: values.flatMap(meaningsOf) }] : [],
    };
    const member: Clause = { is: 'members', properties: new Map([[tag, tagSchema]]), patterns: [], others: undefined };
    return { clauses: [meets(own), typeClause(['object']), member, { is: 'required', names: [tag] }] };
  });
  const isTagged = listed.every(isNamed);
  const exclusive = !isTagged && (choice?.exclusive ?? false);
  parent.clauses = [meets(base), { is: 'choice', exclusive, branches, place, tag }];
}

/** The keys of a mapping are strings, also where the tag is a number or a boolean. The tag's own type picks among these. */
function meaningsOf(key: string): Tree[] {
  if (key === 'true' || key === 'false') return [key, key === 'true'];
  return /^-?(0|[1-9]\d*)$/.test(key) ? [key, new Decimal(key)] : [key];
}

function redirect(schema: Schema, from: Schema, to: Schema, seen: Set<Schema>): void {
  if (seen.has(schema)) return;
  seen.add(schema);
  for (const clause of clausesOf(schema.clauses, 'all')) {
    if (clause.schema === from) clause.schema = to;
    else redirect(clause.schema, from, to, seen);
  }
}

/** Whether a variant says which tags it has, which then count instead of its name. */
function listsTags(variant: Schema, base: Schema, tag: string): boolean {
  const listsIn = (schema: Schema): Clause[] =>
    clausesOf(flattened(schema.clauses), 'members').flatMap(({ properties }) =>
      clausesOf(flattened(properties.get(tag)?.clauses ?? []), 'values'),
    );
  const inherited = listsIn(base);
  const own = listsIn(variant).filter((list) => !inherited.includes(list));
  // A list that all variants share tells them apart only if it has their names.
  const lacksName = clausesOf(inherited, 'values').some(({ values }) => !values.includes(variant.name ?? ''));
  return own.length > 0 || (lacksName && variant !== base);
}
