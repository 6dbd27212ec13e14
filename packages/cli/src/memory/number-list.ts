type Numbers = Uint32Array | Float64Array;

/** Numbers that grow at the end, outside the JavaScript heap and with no more bytes each than their kind needs. */
export class NumberList {
  /** Lower it to drop numbers from the end. */
  length = 0;
  private readonly Kind: new (length: number) => Numbers;
  private numbers: Numbers;

  constructor(Kind: new (length: number) => Numbers) {
    this.Kind = Kind;
    this.numbers = new Kind(64);
  }

  add(number: number): void {
    if (this.length === this.numbers.length) {
      const larger = new this.Kind(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.length++] = number;
  }

  get(index: number): number {
    return this.numbers[index]!;
  }

  /** No copy, so it is good only until the list changes. */
  view(start = 0): Numbers {
    return this.numbers.subarray(start, this.length);
  }
}
