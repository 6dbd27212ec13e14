// What flattened clauses say about one member of an object.
import { clausesOf, flattened, meets, type Clause, type Schema } from '../schema/schema.js';

/** The schemas that the member with this name has to meet. */
export function schemasFor(clauses: readonly Clause[], name: string): Schema[] {
  return clausesOf(clauses, 'members').flatMap(({ properties, patterns, others }) => {
    const matching = patterns.filter(([pattern]) => pattern.test(name)).map(([, schema]) => schema);
    const own = properties.get(name);
    if (own !== undefined) return [own, ...matching];
    return matching.length === 0 && others !== undefined ? [others] : matching;
  });
}

export function clausesFor(clauses: readonly Clause[], name: string): Clause[] {
  return schemasFor(clauses, name).map(meets);
}

export function declaredNames(clauses: readonly Clause[]): string[] {
  return clausesOf(clauses, 'members').flatMap(({ properties }) => [...properties.keys()]);
}

export function requiredNames(clauses: readonly Clause[]): string[] {
  return clausesOf(clauses, 'required').flatMap(({ names }) => names);
}

/** One model reads requests and responses, so it cannot require a member that only one of them has. */
export function neededNames(clauses: readonly Clause[]): string[] {
  return requiredNames(clauses).filter((name) => isAlwaysThere(clauses, name));
}

export function isAlwaysThere(clauses: readonly Clause[], name: string): boolean {
  return onlyIn(clausesFor(clauses, name)) === undefined;
}

export function onlyIn(clauses: readonly Clause[]): Schema['onlyIn'] {
  const marked = flattened(clauses, (schema) => schema.onlyIn !== undefined);
  return clausesOf(marked, 'all')[0]?.schema.onlyIn;
}
