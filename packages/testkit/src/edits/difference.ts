/** The stretch in which two lists differ, once what they begin and end with is set aside. */
export interface Difference<T> {
  readonly start: number;
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

export function differenceOf<T>(
  before: readonly T[],
  after: readonly T[],
  same: (a: T, b: T) => boolean,
): Difference<T> {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && same(before[head]!, after[head]!)) head++;
  let tail = 0;
  while (head + tail < shorter && same(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++;
  return {
    start: head,
    removed: before.slice(head, before.length - tail),
    added: after.slice(head, after.length - tail),
  };
}
