import type { Place } from './place.js';
import { appliedInPlace, widening, type Schema } from './schema.js';

/**
 * Takes out each loop in which a schema applies to the very value that it is checking. Such a check would never end.
 * A loop of nothing but references is an error. One that goes through a choice is only taken by some values.
 */
export function cutLoops(places: ReadonlyMap<Schema, Place>): void {
  const done = new Set<Schema>();
  /** The schemas on the way here, each with the number of choices and conditions before it. */
  const open = new Map<Schema, number>();

  function visit(schema: Schema, choices: number, outer: Place): void {
    if (done.has(schema)) return;
    const place = places.get(schema) ?? outer;
    open.set(schema, choices);
    for (const [index, clause] of schema.clauses.entries()) {
      const count = choices + (clause.is === 'all' ? 0 : 1);
      const applied = appliedInPlace(clause);
      const again = applied.find((other) => open.has(other));
      if (again === undefined) for (const other of applied) visit(other, count, place);
      else if (open.get(again) !== count)
        schema.clauses[index] = widening(place, 'this applies itself to the same value');
      else place.fail('The schema is defined by itself', 'Refer back to it only from a member or an item.');
    }
    open.delete(schema);
    done.add(schema);
  }

  for (const [schema, place] of places) visit(schema, 0, place);
}
