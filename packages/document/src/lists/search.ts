/** How many items of a list start before a position, given that they are in order of `startOf`. */
export function countBefore<T>(list: readonly T[], startOf: (item: T) => number, position: number): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (startOf(list[middle]!) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
