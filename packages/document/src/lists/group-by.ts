/** Groups in order of first appearance. What has the key `undefined` is left out. */
export function groupBy<T>(list: Iterable<T>, keyOf: (each: T) => unknown): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>();
  for (const each of list) {
    const key = keyOf(each);
    if (key !== undefined) addTo(groups, key, each);
  }
  return groups;
}

export function addTo<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [item]);
  else group.push(item);
}
