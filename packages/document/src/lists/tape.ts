/** A list that only grows, in blocks. One long array would be copied as it grew, each time into fresh pages of memory. */
export class Tape<T> {
  length = 0;
  private block: T[] = [];
  private readonly blocks: T[][] = [this.block];

  push(item: T): void {
    const offset = this.length++ & 4095;
    if (offset === 0 && this.length > 1) this.blocks.push((this.block = new Array<T>(4096)));
    this.block[offset] = item;
  }

  /** The first index of an item, or -1. */
  indexOf(item: T): number {
    for (const [i, block] of this.blocks.entries()) {
      const offset = block.indexOf(item);
      if (offset >= 0) return i * 4096 + offset;
    }
    return -1;
  }

  at(index: number): T {
    return this.blocks[index >> 12]![index & 4095]!;
  }
}
