// Json.NET and System.Text.Json write an object in full once, with an `$id`, and as `{"$ref":"1"}` from then on.
import { contentOf, type Members, type Tree } from '../tree/tree.js';

export function isReference(object: Members): boolean {
  return object.size === 1 && typeof object.get('$ref') === 'string';
}

/** Whether an object has an id of the sort that those libraries hand out: a number, or a GUID. */
export function hasSerialId(object: Members): boolean {
  const id = object.get('$id');
  return typeof id === 'string' && /^(\d+|[\da-f-]{32,36})$/i.test(id);
}

/** The object that each reference in the samples stands for. */
export function targetsIn(samples: readonly Tree[]): ReadonlyMap<Members, Members> {
  const targets = new Map<Members, Members>();
  function visit(tree: Tree, byId: Map<Tree | undefined, Members>): void {
    const value = contentOf(tree);
    if (value instanceof Map) {
      const target = isReference(value) ? byId.get(value.get('$ref')) : undefined;
      if (target !== undefined) targets.set(value, target);
      if (value.has('$id')) byId.set(value.get('$id'), value);
    }
    if (value instanceof Map || Array.isArray(value)) for (const part of value.values()) visit(part, byId);
  }
  for (const sample of samples) visit(sample, new Map());
  return targets;
}
