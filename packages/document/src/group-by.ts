/** Groups in order of first appearance. What has the key `undefined` is left out. */
export function groupBy<T>(list: Iterable<T>, keyOf: (each: T) => unknown): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>();
  for (const each of list) {
    const key = keyOf(each);
    if (key !== undefined && groups.get(key)?.push(each) === undefined) groups.set(key, [each]);
  }
  return groups;
}
