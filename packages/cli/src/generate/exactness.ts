import { appliedInPlace, appliedWithin, type Schema } from '../schema/schema.js';

/**
 * The schemas whose models take more than they do, because of something anywhere inside them. Under `not`, `if` or
 * `oneOf`, such a model would make the whole refuse a valid value.
 */
export function widenedSchemas(roots: readonly Schema[]): ReadonlySet<Schema> {
  const users = new Map<Schema, Schema[]>(roots.map((root) => [root, []]));
  // Both loops go on to what they add.
  for (const schema of users.keys()) {
    for (const used of schema.clauses.flatMap((clause) => [...appliedInPlace(clause), ...appliedWithin(clause)])) {
      if (!users.has(used)) users.set(used, []);
      users.get(used)!.push(schema);
    }
  }
  const widened = new Set([...users.keys()].filter(isWidened));
  for (const schema of widened) for (const user of users.get(schema)!) widened.add(user);
  return widened;
}

function isWidened({ clauses, onlyIn }: Schema): boolean {
  return onlyIn !== undefined || clauses.some((clause) => clause.is === 'note' && clause.widens);
}
