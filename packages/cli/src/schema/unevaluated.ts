// `unevaluatedProperties` and `unevaluatedItems` apply to what no other keyword looked at. Which keywords look depends on
// which branches the value fits, so each is restated in keywords that do not depend on their neighbours.
import { nameAt } from './definitions.js';
import { newer } from './keywords.js';
import type { Place } from './place.js';
import type { SchemaReader } from './reader.js';
import {
  ANYTHING,
  appliedInPlace,
  appliedWithin,
  clausesOf,
  flattened,
  isNamed,
  meets,
  typeClause,
  widening,
  type Clause,
  type MembersClause,
  type Schema,
} from './schema.js';

/** A clause that looks at members or items, provided that the value meets `when`. */
interface Look {
  readonly clause: Clause;
  readonly when: readonly Clause[];
}

export function applyUnevaluated({ places, schemaAt }: SchemaReader): void {
  const done = new Set<Schema>();

  /** Inner schemas go first, since what they become is a look at everything. */
  function apply(schema: Schema): void {
    if (done.has(schema)) return;
    done.add(schema);
    const place = places.get(schema);
    const [members, items] = ['unevaluatedProperties', 'unevaluatedItems'].map((name) => place && newer(place, name));
    if (!members && !items) return;
    if (members) nameRepeated(schemaAt(members));
    const restated = (clauses: readonly Clause[]): Clause[] => {
      const looks = [...looksOf({ clauses: [...clauses] }, [], apply)];
      for (const { when } of looks) for (const clause of when) if ('schema' in clause) nameRepeated(clause.schema);
      return [
        ...(members ? otherMembers(looks, schemaAt(members), members) : []),
        ...(items ? otherItems(looks, schemaAt(items), items) : []),
      ];
    };
    // Where only one branch can fit, each can be restated as if it were the only one, which is far plainer.
    const choice = clausesOf(schema.clauses, 'choice').find(({ exclusive, tag }) => exclusive || tag !== undefined);
    if (choice === undefined) {
      schema.clauses = [...schema.clauses, ...restated(schema.clauses)];
      return;
    }
    const others = schema.clauses.filter((clause) => clause !== choice);
    const branches = choice.branches.map((one) => ({ clauses: [meets(one), ...restated([...others, meets(one)])] }));
    schema.clauses = [...others, { ...choice, branches, rivals: choice.branches }];
  }

  /** Written out each time, a schema with others inside it would multiply, or even contain itself. */
  function nameRepeated(schema: Schema): void {
    const place = places.get(schema);
    const isNested = flattened(schema.clauses, isNamed).some(
      (clause) => clause.is !== 'all' && [...appliedInPlace(clause), ...appliedWithin(clause)].length > 0,
    );
    if (place !== undefined && isNested) schema.name ??= `${nameAt(place)} case`;
  }

  for (const schema of places.keys()) apply(schema);
}

function* looksOf(schema: Schema, when: readonly Clause[], prepare: (schema: Schema) => void): Generator<Look> {
  prepare(schema);
  const within = (inner: Schema, ...more: Clause[]): Generator<Look> => looksOf(inner, [...when, ...more], prepare);
  for (const clause of schema.clauses) {
    if (clause.is === 'all') yield* within(clause.schema);
    else if (clause.is === 'dependent')
      yield* within(clause.schema, typeClause(['object']), { is: 'required', names: [clause.name] });
    else if (clause.is === 'choice') for (const branch of clause.branches) yield* within(branch, meets(branch));
    else if (clause.is === 'condition') {
      yield* within(clause.test, meets(clause.test));
      yield* within(clause.ifSo, meets(clause.test));
      yield* within(clause.ifNot, { is: 'not', schema: clause.test, place: clause.place });
    } else yield { clause, when };
  }
}

function otherMembers(looks: readonly Look[], others: Schema, place: Place): Clause[] {
  if (looks.some(isUnknown)) return [dependsOnUnknown(place)];
  const all = looks.flatMap(({ clause, when }) => (clause.is === 'members' ? [{ ...clause, when }] : []));
  const partial = all.filter((look) => look.others === undefined);
  const total = all.filter((look) => look.others !== undefined);
  if (total.some(({ when }) => when.length === 0)) return [];
  const names = new Set(partial.flatMap(({ properties }) => [...properties.keys()]));
  const patterns = partial.flatMap((look) => look.patterns.map(([pattern]) => [pattern, ANYTHING] as const));
  const clauses: Clause[] = [membersClause(new Map([...names].map((name) => [name, ANYTHING])), patterns, others)];
  for (const name of names) {
    const seers = partial.filter((look) => look.properties.has(name) || look.patterns.some(([one]) => one.test(name)));
    if (seers.some(({ when }) => when.length === 0)) continue;
    const unseen = [membersClause(new Map([[name, others]]), [], undefined)];
    const schema = { clauses: [anyOf([...seers.map(({ when }) => when), unseen], place)] };
    clauses.push({ is: 'dependent', name, schema });
  }
  if (partial.some((look) => look.patterns.length > 0 && look.when.length > 0))
    clauses.push(widening(place, 'a pattern in a branch counts even if the value does not fit that branch'));
  return total.length === 0 ? clauses : [anyOf([...total.map(({ when }) => when), clauses], place)];
}

function otherItems(looks: readonly Look[], others: Schema, place: Place): Clause[] {
  if (looks.some(isUnknown)) return [dependsOnUnknown(place)];
  const searches = looks.filter(({ clause }) => clause.is === 'contains');
  const found = clausesOf(
    searches.map(({ clause }) => clause),
    'contains',
  ).map(({ schema }) => schema.clauses);
  const rest = found.length === 0 ? others : { clauses: [anyOf([...found, [meets(others)]], place)] };
  const after = (count: number): Clause => ({ is: 'items', prefix: Array<Schema>(count).fill(ANYTHING), others: rest });
  const spans = looks.flatMap(({ clause, when }) =>
    clause.is === 'items' ? [{ count: clause.others ? Infinity : clause.prefix.length, when }] : [],
  );
  const certain = Math.max(0, ...spans.filter(({ when }) => when.length === 0).map(({ count }) => count));
  if (certain === Infinity) return [];
  // The longest span that applies is the one that counts, and if a shorter one leaves nothing wrong, neither does that.
  const longer = spans
    .filter(({ count }) => count > certain)
    .map(({ count, when }) => (count === Infinity ? when : [...when, after(count)]));
  const clauses = [longer.length === 0 ? after(certain) : anyOf([[after(certain)], ...longer], place)];
  if (searches.some(({ when }) => when.length > 0))
    clauses.push(widening(place, '`contains` in a branch counts even if the value does not fit that branch'));
  return clauses;
}

function isUnknown({ clause }: Look): boolean {
  return clause.is === 'note' && clause.widens;
}

function dependsOnUnknown(place: Place): Clause {
  return widening(place, 'this depends on a part that is not checked');
}

function membersClause(
  properties: MembersClause['properties'],
  patterns: MembersClause['patterns'],
  others: Schema | undefined,
): Clause {
  return { is: 'members', properties, patterns, others };
}

function anyOf(branches: readonly (readonly Clause[])[], place: Place): Clause {
  return {
    is: 'choice',
    exclusive: false,
    branches: branches.map((clauses) => ({ clauses: [...clauses] })),
    place,
    onlyChecked: true,
  };
}
