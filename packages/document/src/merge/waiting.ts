/** Counts the items that are still to be placed before a given one, in logarithmic time: a Fenwick tree. */
export class Waiting {
  private readonly sums: Int32Array;

  constructor(size: number) {
    this.sums = new Int32Array(size + 1);
  }

  change(index: number, by: number): void {
    for (let i = index + 1; i < this.sums.length; i += i & -i) this.sums[i]! += by;
  }

  before(index: number): number {
    let count = 0;
    for (let i = index; i > 0; i -= i & -i) count += this.sums[i]!;
    return count;
  }
}
