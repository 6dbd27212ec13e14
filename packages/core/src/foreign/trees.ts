import { isPlainObject, setProperty, type Path } from '@wirefit/contract';

/** An array or a plain object, by index or by key. */
export type Container = Record<string | number, unknown>;

/** Hears that one object stands for another. */
export type Copied = (copy: object, original: object) => void;

export function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isPlainObject(value);
}

/** Whether both are arrays or both are plain objects. */
export function sameSort(a: unknown, b: unknown): boolean {
  return isContainer(a) && isContainer(b) && Array.isArray(a) === Array.isArray(b);
}

export function stepsOf(container: Container): (string | number)[] {
  return Array.isArray(container) ? [...container.keys()] : Object.keys(container);
}

export function childOf(value: unknown, step: string | number): unknown {
  return isContainer(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(childOf, root);
}

/** Calls `visit` for everything in a tree that is not a container. The path is only good during the call. */
export function eachLeaf(
  value: unknown,
  visit: (leaf: unknown, path: Path) => void,
  path: (string | number)[] = [],
): void {
  if (!isContainer(value)) return visit(value, path);
  for (const step of stepsOf(value)) {
    path.push(step);
    eachLeaf(value[step], visit, path);
    path.pop();
  }
}

/** A tree with its leaves changed. Only the containers around a change are copied, and `copied` hears of each. */
export function mapLeaves(
  value: unknown,
  change: (leaf: unknown, path: Path) => unknown,
  copied?: Copied,
  path: (string | number)[] = [],
): unknown {
  if (!isContainer(value)) return change(value, path);
  let result: object = value;
  for (const step of stepsOf(value)) {
    path.push(step);
    const child = mapLeaves(value[step], change, copied, path);
    path.pop();
    if (Object.is(child, value[step])) continue;
    if (result === value) result = Array.isArray(value) ? [...value] : { ...value };
    setProperty(result, step, child);
  }
  if (result !== value) copied?.(result, value);
  return result;
}

/** A tree with other leaves at these paths. It is the same tree if there are none. */
export function withLeaves(root: unknown, changes: readonly (readonly [Path, unknown])[], copied?: Copied): unknown {
  if (changes.length === 0) return root;
  const byPath = new Map(changes.map(([path, leaf]) => [JSON.stringify(path), leaf]));
  return mapLeaves(root, (leaf, path) => byPath.get(JSON.stringify(path)) ?? leaf, copied);
}
