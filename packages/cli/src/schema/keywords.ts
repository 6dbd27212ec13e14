// The keywords of every draft, as clauses. Each function takes the place of a schema that is an object.
import type { Wrapping } from '../tree/wrappings.js';
import type { Place } from './place.js';
import { ANYTHING, LIMITS, meets, typeClause, widening } from './schema.js';
import type { Clause, Kind, Limit, Schema } from './schema.js';

/** Gives the schema at a place. */
export type SchemaAt = (place: Place) => Schema;

const TYPES = new Map<string, readonly Kind[]>([
  ['object', ['object']],
  ['array', ['array']],
  ['string', ['string']],
  ['number', ['integer', 'fraction']],
  ['integer', ['integer']],
  ['boolean', ['boolean']],
  ['null', ['null']],
]);

const ENCODINGS = new Map<string | undefined, Wrapping>([
  [undefined, 'text'],
  ['base64', 'base64'],
  ['base64url', 'base64url'],
]);

const FOREIGN_PATTERN = 'JavaScript cannot run this pattern';

/** A keyword that came with 2019-09, and is a name without meaning before that. */
export function newer(place: Place, keyword: string): Place | undefined {
  return place.draft === 2020 ? place.at(keyword) : undefined;
}

export function* valueClauses(place: Place): Generator<Clause> {
  const type = place.at('type');
  if (type !== undefined) {
    const kinds = (Array.isArray(type.value) ? type.items() : [type]).flatMap(kindsNamed);
    yield typeClause(place.at('nullable')?.value === true ? [...kinds, 'null'] : kinds);
  }
  const listed = place.at('enum');
  if (listed !== undefined) yield { is: 'values', values: listed.items().map(({ value }) => value) };
  const only = place.at('const');
  if (only !== undefined) yield { is: 'values', values: [only.value] };
  yield* limitClauses(place);
  const format = place.textOf('format');
  if (format !== undefined) yield { is: 'format', format };
  const source = place.at('pattern');
  if (source === undefined) return;
  const pattern = compiled(source.string());
  yield pattern ? { is: 'pattern', pattern } : widening(source, FOREIGN_PATTERN);
}

function kindsNamed(place: Place): readonly Kind[] {
  // In YAML, `null` without quotes is an easy slip.
  const kinds = TYPES.get(place.value === null ? 'null' : place.string());
  return kinds ?? place.fail('There is no such type', `Use one of ${[...TYPES.keys()].join(', ')}.`);
}

function* limitClauses(place: Place): Generator<Clause> {
  for (const keyword of Object.keys(LIMITS) as Limit[]) {
    const limit = place.at(keyword);
    // In draft 4 and OpenAPI 3.0, `exclusiveMinimum` is a switch on `minimum`.
    if (limit === undefined || (keyword.startsWith('exclusive') && typeof limit.value === 'boolean')) continue;
    const amount = LIMITS[keyword] === 'number' ? limit.number() : limit.count();
    if (keyword === 'multipleOf' && amount.compare(0) <= 0) limit.fail('Expected a number above 0');
    const strict = keyword === 'minimum' ? 'exclusiveMinimum' : keyword === 'maximum' ? 'exclusiveMaximum' : undefined;
    const isIdle = LIMITS[keyword] !== 'number' && keyword.startsWith('min') && amount.compare(0) === 0;
    if (!isIdle) yield { is: 'limit', keyword: strict && place.at(strict)?.value === true ? strict : keyword, amount };
  }
}

/** Many patterns have escapes such as `\_`, which JavaScript only takes without the `u` flag. */
function compiled(source: string): RegExp | undefined {
  // Without the flag, these would pass for plain letters, which is not what their author meant.
  const isForeign = /\\[AZzpPhHQRGKXea]|\\[ux]\{|\[:\w+:\]/.test(source.replaceAll('\\\\', ''));
  for (const flags of isForeign ? ['u'] : ['u', '']) {
    try {
      return new RegExp(source, flags);
    } catch {
      continue;
    }
  }
  return undefined;
}

export function* contentClauses(place: Place, schemaAt: SchemaAt): Generator<Clause> {
  const content = place.at('contentSchema');
  if (content === undefined) return;
  const wrapping = ENCODINGS.get(place.textOf('contentEncoding')?.toLowerCase());
  const isJson = /[/+]json\s*(;|$)/i.test(place.textOf('contentMediaType') ?? '/json');
  if (isJson && wrapping !== undefined) yield { is: 'content', schema: schemaAt(content), wrapping };
  else
    yield {
      is: 'note',
      note: { place: content, message: 'only JSON, as text or in base64, is opened' },
      widens: false,
    };
}

export function* arrayClauses(place: Place, schemaAt: SchemaAt): Generator<Clause> {
  const items = place.at('items');
  const [prefix, others] = Array.isArray(items?.value)
    ? [items, place.at('additionalItems')]
    : [newer(place, 'prefixItems'), items];
  if (prefix ?? others)
    yield { is: 'items', prefix: prefix?.items().map(schemaAt) ?? [], others: others && schemaAt(others) };
  if (place.at('uniqueItems')?.boolean()) yield { is: 'unique' };
  const wanted = place.at('contains');
  if (wanted === undefined) return;
  const [min, max] = [newer(place, 'minContains')?.count(), newer(place, 'maxContains')?.count()];
  yield { is: 'contains', schema: schemaAt(wanted), min, max, place: wanted };
}

export function* objectClauses(place: Place, schemaAt: SchemaAt): Generator<Clause> {
  yield* membersClauses(place, schemaAt);
  const required = place.at('required');
  if (required !== undefined) yield requiredClause(required);
  const names = place.at('propertyNames');
  if (names !== undefined) yield { is: 'names', schema: schemaAt(names) };
  for (const group of [place.at('dependencies'), newer(place, 'dependentRequired'), newer(place, 'dependentSchemas')]) {
    for (const [name, dependent] of group?.members() ?? []) {
      const schema = Array.isArray(dependent.value) ? { clauses: [requiredClause(dependent)] } : schemaAt(dependent);
      yield { is: 'dependent', name, schema };
    }
  }
}

function requiredClause(place: Place): Clause {
  return { is: 'required', names: place.items().map((name) => name.string()) };
}

function* membersClauses(place: Place, schemaAt: SchemaAt): Generator<Clause> {
  const [named, matched, additional] = ['properties', 'patternProperties', 'additionalProperties'].map((keyword) =>
    place.at(keyword),
  );
  if (!named && !matched && !additional) return;
  const properties = new Map(named?.members().map(([name, member]) => [name, schemaAt(member)]));
  const patterns: [RegExp, Schema][] = [];
  let others = additional && schemaAt(additional);
  for (const [source, member] of matched?.members() ?? []) {
    const pattern = compiled(source);
    if (pattern !== undefined) patterns.push([pattern, schemaAt(member)]);
    else {
      // Any other member may be one that the pattern was meant for.
      others = ANYTHING;
      yield widening(member, FOREIGN_PATTERN);
    }
  }
  yield { is: 'members', properties, patterns, others };
}

export function* logicClauses(place: Place, schemaAt: SchemaAt): Generator<Clause> {
  for (const keyword of ['anyOf', 'oneOf']) {
    const choice = place.at(keyword);
    if (choice === undefined) continue;
    const branches = choice.items().map(schemaAt);
    if (branches.length === 0) choice.fail('Expected at least one schema');
    yield { is: 'choice', exclusive: keyword === 'oneOf', branches, place: choice };
  }
  const excluded = place.at('not');
  if (excluded !== undefined) yield { is: 'not', schema: schemaAt(excluded), place: excluded };
  const [test, ifSo, ifNot] = ['if', 'then', 'else'].map((keyword) => place.at(keyword));
  if (test === undefined) return;
  const outcome = (branch: Place | undefined): Schema => (branch ? schemaAt(branch) : ANYTHING);
  yield { is: 'condition', test: schemaAt(test), ifSo: outcome(ifSo), ifNot: outcome(ifNot), place: test };
}

export function allOfClauses(place: Place, schemaAt: SchemaAt): Clause[] {
  return (place.at('allOf')?.items() ?? []).map((part) => meets(schemaAt(part)));
}
